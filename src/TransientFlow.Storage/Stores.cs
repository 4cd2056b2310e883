using Microsoft.EntityFrameworkCore;
using TransientFlow.Storage.Samples;
using TransientFlow.Storage.Schema;

namespace TransientFlow.Storage;

/// <summary>The stores as a whole. Both calls throw <see cref="StoreUnavailableException"/> while one is down.</summary>
public sealed class Stores(Database database, SampleStore samples)
{
    /// <summary>Creates the schema of the records, or brings it up to date. Several nodes may do so at once.</summary>
    public Task OpenAsync(CancellationToken cancellation = default) => Classified(async () =>
    {
        await Migrator.RunAsync(database, cancellation);
        await samples.OpenAsync(cancellation);
    });

    /// <summary>Returns if every store answers.</summary>
    public Task CheckAsync(CancellationToken cancellation = default) => Classified(async () =>
    {
        await using var db = database.Open();
        await db.Lines.AnyAsync(cancellation);
        await samples.CheckAsync(cancellation);
    });

    private static async Task Classified(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception failure) when (failure is not StoreUnavailableException && StoreUnavailableException.From(failure) is { } outage)
        {
            throw outage;
        }
    }
}
