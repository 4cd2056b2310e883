using Microsoft.EntityFrameworkCore;
using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Storage.Schema;

namespace TransientFlow.Storage.Events;

/// <summary>What the analysis found beside events, in time order.</summary>
public sealed class FaultStore(Database database)
{
    /// <summary>The meter faults that overlap a period, whole.</summary>
    public async Task<IReadOnlyList<MeterFault>> FaultsAsync(string lineId, Interval period, CancellationToken cancellation = default)
    {
        await using var db = database.Open();
        var (from, to) = (period.Start, period.End);
        return MeterFault.Join(await db.Faults.Where(row => row.LineId == lineId && row.To > from && row.From < to)
            .Select(row => new MeterFault(row.Station, row.Kind, row.From, row.To)).ToListAsync(cancellation));
    }

    public async Task<IReadOnlyList<LineWarning>> WarningsAsync(string lineId, Interval period, CancellationToken cancellation = default)
    {
        await using var db = database.Open();
        var (from, to) = (period.Start, period.End);
        return await db.Warnings.Where(row => row.LineId == lineId && row.Time >= from && row.Time < to)
            .OrderBy(row => row.Time).ThenBy(row => row.Id).Select(row => new LineWarning(row.Time, row.Station, row.Text)).ToListAsync(cancellation);
    }
}
