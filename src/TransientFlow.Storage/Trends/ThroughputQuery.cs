using Microsoft.EntityFrameworkCore;
using NodaTime;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;
using TransientFlow.Storage.Events;
using TransientFlow.Storage.Samples;
using TransientFlow.Storage.Schema;

namespace TransientFlow.Storage.Trends;

public sealed class ThroughputQuery(Database database, SampleStore samples, FaultStore faults)
{
    /// <summary>
    /// What passed each meter in any period: whole hours from the rollups, and the ends from the samples.
    /// Time that is not yet analysed counts as not covered, and so does part of an hour whose samples have expired.
    /// </summary>
    public async Task<IReadOnlyList<MeterTotal>> MeasureAsync(Line line, Interval period, CancellationToken cancellation = default)
    {
        await using var db = database.Open();
        var (from, to) = (period.Start.CeilingHour(), period.End.FloorHour());
        var parts = await db.Rollups.Where(row => row.LineId == line.Id && row.Hour >= from && row.Hour < to).GroupBy(row => row.Station)
            .Select(hours => new MeterTotal(hours.Key, hours.Sum(row => row.VolumeM3), hours.Sum(row => row.CoveredS), 0))
            .ToListAsync(cancellation);

        var progress = await db.Progress.AsNoTracking().SingleOrDefaultAsync(row => row.LineId == line.Id, cancellation);
        if (progress is { From: { } first, To: { } last } && Periods.Between(progress.ExpiredBefore ?? first, last) is { } analysed)
        {
            Interval[] ends = from <= to ? [new(period.Start, from), new(to, period.End)] : [period];
            foreach (var end in ends.Select(end => end.Overlap(analysed)).OfType<Interval>())
            {
                var read = (await samples.ReadAsync(line, end, cancellation)).Within(new Interval(first, last));
                parts.AddRange(MeterTotal.Measure(read, await faults.FaultsAsync(line.Id, end, cancellation), end));
            }
        }

        var byStation = parts.ToLookup(part => part.Station);
        return [.. line.Stations.Select(station => Sum(station.Id, [.. byStation[station.Id]], period))];
    }

    private static MeterTotal Sum(string station, List<MeterTotal> parts, Interval period)
    {
        var covered = parts.Sum(part => part.CoveredS);
        return new MeterTotal(station, covered > 0 ? parts.Sum(part => part.VolumeM3) : null, covered, period.Duration.TotalSeconds);
    }
}
