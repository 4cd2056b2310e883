using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using NodaTime;
using TransientFlow.Analysis.Lines;
using TransientFlow.Storage.Schema;

namespace TransientFlow.App.Ingestion.Following;

/// <summary>How far a follower has come. It is saved only after the samples, so a crash repeats some and loses none.</summary>
internal sealed class Positions
{
    private readonly Database database;
    private readonly string name;
    private readonly Dictionary<string, Instant> times;

    private Positions(Database database, string name, Dictionary<string, Instant> times) =>
        (this.database, this.name, this.times) = (database, name, times);

    /// <summary>The end of the last period that was asked for.</summary>
    public Instant Asked
    {
        get => times[name];
        set => times[name] = value;
    }

    /// <summary>The channel's last sample, or where the search for its first began.</summary>
    public Instant this[Channel channel]
    {
        get => times.TryAdd(KeyOf(channel), Asked) ? Asked : times[KeyOf(channel)];
        set => times[KeyOf(channel)] = value;
    }

    /// <summary>A changed mapping gets a new name, and so reads its history again. A new address or password does not.</summary>
    public static string NameOf(FollowSettings settings)
    {
        object?[] mapping =
        [
            settings.Influx.Database, settings.RetentionPolicy, settings.Measurement, settings.Tag, settings.Field, settings.BackfillDays,
            new SortedDictionary<string, string>(settings.Where, StringComparer.Ordinal),
        ];
        return $"follow/{settings.Line}/{Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(mapping)))[..12]}";
    }

    public static async Task<Positions> ReadAsync(Database database, string name, Instant start, CancellationToken cancellation)
    {
        await using var db = database.Open();
        var times = await db.Checkpoints.Where(row => row.Name.StartsWith(name))
            .ToDictionaryAsync(row => row.Name, row => row.Position, cancellation);
        times.TryAdd(name, start);
        return new Positions(database, name, times);
    }

    public Task SaveAsync(CancellationToken cancellation) => database.WriteAsync(
        async db =>
        {
            await db.Checkpoints.Where(row => row.Name.StartsWith(name)).ExecuteDeleteAsync(cancellation);
            db.Checkpoints.AddRange(times.Select(pair => new CheckpointRow { Name = pair.Key, Position = pair.Value }));
        },
        cancellation);

    private string KeyOf(Channel channel) => $"{name}/{channel.Tag}";
}
