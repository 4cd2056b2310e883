using TransientFlow.Analysis.Detection;
using static TransientFlow.Analysis.Criteria.AveragingCriteria;
using static TransientFlow.Analysis.Criteria.DetectionCriteria;

namespace TransientFlow.Analysis.Averaging;

/// <summary>Finds where a settled line comes to a new flow with no front, as when something is changed beyond its meters.</summary>
internal sealed class Swells(IReadOnlyList<Meter> meters, Timeline known, DetectionOptions options, Cores cores)
{
    private const double MinuteS = 60;

    /// <summary>The new level is read up to this long after the old one.</summary>
    private const double ReachS = SwellS + (2 * SteadyS);

    public List<Change> Between(double from, double to)
    {
        var times = new List<double>();
        for (var time = Math.Floor((from - ReachS) / SteadyS) * SteadyS; time < to + ReachS; time = NextLook(time))
        {
            times.Add(time);
        }

        var found = cores.Map(times, LevelChangeAt).OfType<LevelChange>().ToList();
        return
        [
            .. found.Where(
                moved => moved == found.Where(other => Math.Abs(other.Time - moved.Time) <= ReachS).MaxBy(other => other.Share))
                .Select(ChangeOf),
        ];
    }

    /// <summary>A silence may last for years, and nothing moves in it.</summary>
    private double NextLook(double time)
    {
        var next = meters.Min(
            meter => meter.Trace.IndexAt(time) is var i && i < meter.Trace.Count ? meter.Trace.Times[i] : double.MaxValue);
        return Math.Max(time + SteadyS, Math.Floor((next - ReachS) / SteadyS) * SteadyS);
    }

    /// <summary>
    /// Compares the flow before a time with that 20 to 30 minutes later, or just before the next change if that is sooner.
    /// </summary>
    private LevelChange? LevelChangeAt(double time)
    {
        var next = known.CountBegunBy(time);
        var end = Math.Min(time + ReachS, next < known.Changes.Count ? known.Changes[next].Step.Start : double.MaxValue);
        if (end < time + SteadyS || (next > 0 && IsSettling(next - 1, time)))
        {
            return null;
        }

        // Most times fail this cheap look at two moments.
        var moved = meters.Median(meter => Math.Abs(meter.Trace.At(end - MinuteS) - meter.Trace.At(time)));
        var leastM3h = options.LeastJumpM3h(meters.Median(meter => meter.Trace.At(time)));
        if (!(moved > leastM3h / 3))
        {
            return null;
        }

        var seen = meters.Select(meter => new LevelChange(
                meter, time, end, meter.Trace.Mean(time - (2 * SteadyS), time), meter.Trace.Mean(end - ((end - time) / 3), end)))
            .Where(moved => double.IsFinite(moved.After - moved.Before)).OrderBy(moved => moved.After - moved.Before).ToList();

        // The middle meter speaks for the line. Of two in the middle, both must agree.
        var middle = seen.Count == 0 ? null : seen[(seen.Count - 1) / 2] is { Size: > 0 } rise ? rise : seen[seen.Count / 2];
        return middle is not null && Math.Abs(middle.Size) > leastM3h && middle.Size * seen[(seen.Count - 1) / 2].Size > 0
            && Math.Abs(middle.Size) > Noises * NoiseOf(middle) && Math.Abs(middle.Size) > options.LeastJumpM3h(UsualFlowM3h(middle))
            ? middle
            : null;
    }

    private double UsualFlowM3h(LevelChange moved) => Episode.UsualFlowM3h(meters, StepOf(moved, moved.Time));

    private static double NoiseOf(LevelChange moved) => Noise.OfChanges(moved.Meter.Trace, moved.Time) / 2;

    private bool IsSettling(int change, double time) =>
        time < known.Changes[change].Step.End + SwellS
        || (time < known.Changes[change].Onset + (2 * known.LongestWindowS) && time < known.SettlingOf(change).WatchedUntil);

    /// <summary>The swell begins at the minute that lies farthest behind the chord from the old level to half of the change.</summary>
    private static Change ChangeOf(LevelChange moved)
    {
        var trace = moved.Meter.Trace;
        var first = moved.Time - SteadyS;
        var shares = trace.MeansOver(first, MinuteS, (int)((moved.End - first) / MinuteS))
            .Select(flow => (flow - moved.Before) / moved.Size).ToList();
        var half = Math.Max(1, shares.FindIndex(share => share > 0.5));
        var knee = Enumerable.Range(0, half).MaxBy(minute => (0.5 * minute / half) - (shares[minute].Known() ?? 1));
        var onset = first + ((knee + 0.5) * MinuteS);
        var decision = new Decision
        {
            Time = onset.ToInstant(),
            Station = moved.Meter.Station.Id,
            Rule = DecisionRule.Swell,
            FlowChangeM3h = moved.Size,
            Grounds = DetectionText.Swell(Words.Flow(moved.Before), Words.Flow(moved.After)),
        };
        return new Change(moved.Meter, onset, StepOf(moved, onset), decision);
    }

    private static Step StepOf(LevelChange moved, double onset)
    {
        var intervalS = moved.Meter.Trace.IntervalAfter(moved.Meter.Trace.IndexAt(onset));
        return new Step(onset, onset, moved.End, moved.Before, moved.Size, Steepness: 0, intervalS, SwellS, NoiseOf(moved));
    }

    private sealed record LevelChange(Meter Meter, double Time, double End, double Before, double After)
    {
        public double Size => After - Before;

        public double Share => Math.Abs(Size) / Math.Max(Math.Abs(Before), Math.Abs(After));
    }
}
