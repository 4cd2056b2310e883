using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace TransientFlow.Storage.Schema;

/// <summary>The database of records, in SQLite or PostgreSQL.</summary>
public sealed class Database : IDisposable
{
    public const string FileName = "transientflow.db";

    private readonly DbContextOptions options;
    private readonly NpgsqlDataSource? postgres;
    private readonly string? sqlite;

    // SQLite has one writer, and those who wait for it poll. Queueing here keeps ingestion from starving the analysis.
    private readonly SemaphoreSlim writers;

    public Database(string dataFolder, StorageSettings settings)
    {
        var builder = new DbContextOptionsBuilder();
        if (settings.UsesPostgres)
        {
            postgres = NpgsqlDataSource.Create(PostgresRecords.WithDefaults(settings.Postgres!));
            builder.UseNpgsql(postgres);
        }
        else
        {
            FilePath = Path.GetFullPath(Path.Combine(dataFolder, FileName));
            sqlite = new SqliteConnectionStringBuilder { DataSource = FilePath }.ToString();
            builder.UseSqlite(sqlite).AddInterceptors(SqliteRecords.Pragmas);
        }

        options = builder.Options;
        writers = new SemaphoreSlim(settings.UsesPostgres ? 16 : 1);
    }

    /// <summary>The SQLite file; null with PostgreSQL.</summary>
    internal string? FilePath { get; }

    /// <summary>A context for one unit of work. The caller disposes of it.</summary>
    public RecordsDb Open() => postgres is null ? new SqliteRecords(options) : new PostgresRecords(options);

    /// <summary>Runs work and saves its changes in one transaction, which is on disk when this returns. Calls must not nest.</summary>
    public async Task<T> WriteAsync<T>(Func<RecordsDb, Task<T>> work, CancellationToken cancellation = default)
    {
        await writers.WaitAsync(cancellation);
        try
        {
            await using var db = Open();
            await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
            var result = await work(db);
            await db.SaveChangesAsync(cancellation);
            await transaction.CommitAsync(cancellation);
            return result;
        }
        finally
        {
            writers.Release();
        }
    }

    /// <inheritdoc cref="WriteAsync{T}"/>
    public Task WriteAsync(Func<RecordsDb, Task> work, CancellationToken cancellation = default) => WriteAsync(
        async db =>
        {
            await work(db);
            return true;
        },
        cancellation);

    public void Dispose()
    {
        postgres?.Dispose();
        if (sqlite is not null)
        {
            // Closing the last connection folds the write-ahead log into the file.
            using var connection = new SqliteConnection(sqlite);
            SqliteConnection.ClearPool(connection);
        }
    }
}
