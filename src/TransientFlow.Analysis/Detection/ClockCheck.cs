using TransientFlow.Analysis.Fitting;
using static TransientFlow.Analysis.Criteria.DetectionCriteria;

namespace TransientFlow.Analysis.Detection;

/// <summary>Tells from the waves' arrivals whether a station's clock is out.</summary>
[Experimental(Promise.None)]
public static class ClockCheck
{
    /// <summary>Each event's own view counts for this much beside an arrival. It decides only where all waves ran the same way.</summary>
    private const double WeightOfEventsView = 0.02;

    /// <summary>A warning, with its remedy, for each station whose readings come late or early.</summary>
    public static IReadOnlyList<LineWarning> Warnings(Line line, IReadOnlyList<SwitchEvent> events) =>
    [
        .. from station in line.Stations.Zip(LateS(line, events))
           let finding = station.Second is { } lateS ? Finding(station.First.Id, lateS) : null
           where finding is not null
           let aheadS = Math.Round(station.First.ClockAheadS + station.Second!.Value) + 0
           select new LineWarning(
               events[0].Onset, station.First.Id, DetectionText.DeclareClock(finding, aheadS)),
    ];

    /// <summary>
    /// How late each station's readings come against the first's; null where no wave was timed. One event cannot tell a row of clocks
    /// from the wave speed, but waves that run both ways can, so all arrivals are fitted together.
    /// </summary>
    internal static IReadOnlyList<double?> LateS(Line line, IReadOnlyList<SwitchEvent> events)
    {
        var count = line.Stations.Count;
        var timed = events.Where(found => found.Meters.Select(meter => meter.Station).SequenceEqual(line.Stations.Select(s => s.Id)))
            .ToList();
        double[] views = [.. Enumerable.Range(0, count).Select(i => timed.Median(found => found.Meters[i].LateS ?? double.NaN))];
        if (!views.Any(lateS => Math.Abs(lateS) > NotableLateS / 2))
        {
            return [.. views.Select(lateS => lateS.Known())];
        }

        // The unknowns are each station's lateness, and the time that a wave takes over the whole line.
        var fit = new LeastSquares(count + 1);
        foreach (var found in timed)
        {
            foreach (var (i, meter) in found.Meters.Index().Where(meter => meter.Item is { ArrivalS: not null, DistanceKm: not 0 }))
            {
                var row = new double[count + 1];
                row[i] = 1;
                row[line.IndexOf(found.Station)] = -1;
                row[count] = Math.Abs(meter.DistanceKm) / line.LengthKm;
                fit.Add(row, meter.ArrivalS!.Value);
            }
        }

        for (var i = 0; i < count; i++)
        {
            fit.Add([1], views[i].Known() ?? 0, WeightOfEventsView, first: i);
        }

        var solution = fit.Solve().Coefficients;
        return [.. views.Select((view, i) => double.IsNaN(view) ? (double?)null : solution[i] - solution[0])];
    }

    /// <summary>Null if the meter is about on time.</summary>
    internal static Message? Finding(string station, double lateS) => lateS switch
    {
        > NotableLateS => DetectionText.ClockAhead(station, lateS),
        < -NotableLateS => DetectionText.ClockBehind(station, -lateS),
        _ => null,
    };
}
