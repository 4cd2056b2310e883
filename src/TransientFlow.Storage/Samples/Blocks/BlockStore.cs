using Microsoft.EntityFrameworkCore;
using NodaTime;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;
using TransientFlow.Storage.Schema;

namespace TransientFlow.Storage.Samples.Blocks;

/// <summary>Samples packed in blocks beside the records, so that one transaction holds both.</summary>
internal sealed class BlockStore(Database database, Arrivals arrivals) : SampleStore
{
    internal override Task WriteAsync(IReadOnlyList<Recording> recordings, CancellationToken cancellation) => database.WriteAsync(
        async db =>
        {
            using var blocks = new BlockTable(db);
            await arrivals.NoteAsync(db, recordings, (channel, series) => blocks.MergeAsync(channel, series, cancellation), cancellation);
        },
        cancellation);

    internal override Task DeleteBeforeAsync(
        Line line, Channel channel, Instant time, CancellationToken cancellation) => database.WriteAsync(
        async db =>
        {
            using var channels = new ChannelTable(db);
            using var blocks = new BlockTable(db);
            var locked = await channels.AdvanceAsync(line.Id, channel.Key, Series.Empty, cancellation);
            await blocks.DeleteBeforeAsync(locked, time.Ms(), cancellation);
        },
        cancellation);

    private protected override async Task<Recording> ReadRangeAsync(Line line, Interval period, CancellationToken cancellation)
    {
        await using var db = database.Open();
        await db.Database.OpenConnectionAsync(cancellation);
        var ids = await db.Channels.Where(row => row.LineId == line.Id).Select(row => new { row.Key, row.Id })
            .ToDictionaryAsync(row => row.Key, row => row.Id, cancellation);
        using var blocks = new BlockTable(db);
        var channels = new List<Series>();
        foreach (var channel in line.Channels)
        {
            channels.Add(ids.TryGetValue(channel.Key, out var id)
                ? (await blocks.ReadAsync(id, period.Start.Ms(), period.End.Ms(), cancellation)).Around(period)
                : Series.Empty);
        }

        return new Recording(line, channels);
    }
}
