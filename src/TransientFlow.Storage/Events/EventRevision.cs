using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Storage.Schema;

namespace TransientFlow.Storage.Events;

/// <summary>Puts a span's new events in place of the stored ones, and gives each the id of the one that it continues.</summary>
/// <param name="saved">Events that are known to be stored as they are.</param>
internal sealed class EventRevision(RecordsDb db, string lineId, Instant now, IReadOnlyList<SwitchEvent> saved)
{
    /// <summary>How far more samples may move an onset: a wave's time over the longest stretch between two meters.</summary>
    private static readonly Duration Reach = Duration.FromMinutes(5);

    /// <param name="unsettled">Spans that are still to be analysed. An onset may have moved here from one of them.</param>
    public async Task ReplaceAsync(
        Interval span, IReadOnlyList<SwitchEvent> found, List<Interval> unsettled, CancellationToken cancellation)
    {
        var (from, to) = (span.Start - Reach, span.End + Reach);
        // Naming both values of Withdrawn lets the index go straight to the period, and not through all of the line's events.
        var stored = await db.Events.FromSql(
            $"""
            SELECT * FROM "Events"
            WHERE "LineId" = {lineId} AND "Withdrawn" IN (FALSE, TRUE) AND "Onset" >= {from.Ms()} AND "Onset" < {to.Ms()}
            """).ToListAsync(cancellation);
        stored.RemoveAll(row => !row.Withdrawn && !span.Contains(row.Onset) && !unsettled.Exists(other => other.Contains(row.Onset)));
        var matches = Match(found, stored);

        foreach (var gone in stored.Except(matches).OfType<EventRow>().Where(row => !row.Withdrawn && span.Contains(row.Onset)))
        {
            (gone.Withdrawn, gone.ChangedAt) = (true, now);
        }

        foreach (var (switched, match) in found.Zip(matches))
        {
            var row = match ?? await AddAsync(switched, cancellation);
            var isSaved = match is { Withdrawn: false } && match.Onset == switched.Onset && saved.Contains(switched);
            if (!isSaved && EventBody.Write(row, switched))
            {
                row.ChangedAt = now;
            }
        }
    }

    /// <summary>Pairs the likeliest first. The station may differ, as when the meter at the true origin reports late.</summary>
    private static EventRow?[] Match(IReadOnlyList<SwitchEvent> found, List<EventRow> stored)
    {
        var pairs =
            from next in found.Index()
            from row in stored
            let shift = Duration.Max(next.Item.Onset - row.Onset, row.Onset - next.Item.Onset)
            let moved = row.Station != next.Item.Station
            where row.Kind == next.Item.Kind && shift <= Reach && !(moved && row.Withdrawn)
            orderby moved, shift, row.Withdrawn
            select (next.Index, row);
        var (matches, taken) = (new EventRow?[found.Count], new HashSet<EventRow>());
        foreach (var (index, row) in pairs)
        {
            if (matches[index] is null && taken.Add(row))
            {
                matches[index] = row;
            }
        }

        return matches;
    }

    /// <summary>The id comes from the event as first seen, so the same file gives the same ids in any store.</summary>
    private async Task<EventRow> AddAsync(SwitchEvent switched, CancellationToken cancellation)
    {
        for (var attempt = 0; ; attempt++)
        {
            var seed = Encoding.UTF8.GetBytes($"{lineId}\n{switched.Station}\n{switched.Kind}\n{switched.Onset.Ms()}\n{attempt}");
            var id = Convert.ToHexStringLower(SHA256.HashData(seed), 0, 8);
            if (await db.Events.FindAsync([id], cancellation) is null)
            {
                return db.Events.Add(new EventRow { Id = id, LineId = lineId, Station = "", Flags = "", Body = "", FoundAt = now }).Entity;
            }
        }
    }
}
