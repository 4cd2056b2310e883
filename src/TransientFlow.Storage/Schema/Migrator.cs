namespace TransientFlow.Storage.Schema;

internal static class Migrator
{
    public static async Task RunAsync(Database database, CancellationToken cancellation)
    {
        if (database.FilePath is { } path)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        }

        await using var db = database.Open();
        await db.Database.EnsureCreatedAsync(cancellation);
    }
}
