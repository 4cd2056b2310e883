using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using TransientFlow.Storage.Lines;
using TransientFlow.Storage.Schema;
using TransientFlow.Testing;

namespace TransientFlow.Storage.Tests;

public sealed class SqliteSchema() : SchemaContract(Setup.Sqlite)
{
    [Fact]
    public async Task A_first_start_that_was_killed_leaves_no_lock()
    {
        var folder = Directory.CreateDirectory(Path.Combine(DataFolder, "new")).FullName;
        var node = NewNode(dataFolder: folder);
        await using (var db = node.GetRequiredService<Database>().Open())
        {
            await db.Database.ExecuteSqlAsync(
                $"CREATE TABLE __EFMigrationsLock (Id INTEGER PRIMARY KEY, Timestamp TEXT); INSERT INTO __EFMigrationsLock VALUES (1, '')",
                Cancellation);
        }

        await node.GetRequiredService<Stores>().OpenAsync(Cancellation).WaitAsync(TimeSpan.FromMinutes(2), Cancellation);

        Assert.Empty(await node.GetRequiredService<LineStore>().VersionsAsync(Cancellation));
    }
}

public sealed class PostgresSchema() : SchemaContract(Setup.Postgres);

public abstract class SchemaContract(Setup setup) : TestStores(setup)
{
    [Fact]
    public async Task The_migrations_give_the_model()
    {
        await using var db = Get<Database>().Open();

        Assert.False(db.Database.HasPendingModelChanges(), "Run src/TransientFlow.Storage/Migrations/add NAME.");
    }

    [Fact]
    public async Task Several_first_starts_at_once_all_succeed()
    {
        var server = await TestContext.Current.GetFixture<PostgresServer>();
        var empty = Settings with { Postgres = Settings.UsesPostgres ? await server.NewDatabaseAsync() : null };
        var nodes = Enumerable.Range(0, 3).Select(_ => NewNode(empty, Path.Combine(DataFolder, "new"))).ToList();

        await Task.WhenAll(nodes.Select(node => Task.Run(() => node.GetRequiredService<Stores>().OpenAsync(Cancellation))));

        Assert.Empty(await nodes[0].GetRequiredService<LineStore>().VersionsAsync(Cancellation));
    }

    [Fact]
    public async Task A_schema_from_a_later_version_is_refused()
    {
        await Get<Database>().WriteAsync(
            db => db.Database.ExecuteSqlAsync(
                $"""INSERT INTO "__EFMigrationsHistory" VALUES ('29990101000000_Later', '99')""", Cancellation),
            Cancellation);

        var refusal = await Assert.ThrowsAsync<InputException>(() => NewNode().GetRequiredService<Stores>().OpenAsync(Cancellation));

        Assert.Contains("later TransientFlow", refusal.Message);
    }
}
