using TransientFlow.Analysis.Cleaning;
using TransientFlow.Analysis.Detection;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Signals;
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

        var shifts = cores.Map(times, ShiftAt).OfType<Shift>().ToList();
        return
        [
            .. shifts.Where(
                shift => shift == shifts.Where(other => Math.Abs(other.Time - shift.Time) <= ReachS).MaxBy(other => other.Share))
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
    private Shift? ShiftAt(double time)
    {
        var next = known.Changes.TakeWhile(change => change.Step.Start <= time).Count();
        var end = Math.Min(time + ReachS, next < known.Changes.Count ? known.Changes[next].Step.Start : double.MaxValue);
        if (end < time + SteadyS || (next > 0 && IsSettling(next - 1, time)))
        {
            return null;
        }

        // Most times fail this cheap look at two moments.
        var moved = meters.Select(meter => Math.Abs(meter.Trace.At(end - MinuteS) - meter.Trace.At(time))).Median();
        var leastM3h = options.LeastJumpM3h(meters.Select(meter => meter.Trace.At(time)).Median());
        if (!(moved > leastM3h / 3))
        {
            return null;
        }

        var seen = meters.Select(meter => new Shift(
                meter, time, end, meter.Trace.Mean(time - (2 * SteadyS), time), meter.Trace.Mean(end - ((end - time) / 3), end)))
            .Where(shift => double.IsFinite(shift.After - shift.Before)).OrderBy(shift => shift.After - shift.Before).ToList();

        // The middle meter speaks for the line. Of two in the middle, both must agree.
        var middle = seen.Count == 0 ? null : seen[(seen.Count - 1) / 2] is { Size: > 0 } rise ? rise : seen[seen.Count / 2];
        return middle is not null && Math.Abs(middle.Size) > leastM3h && middle.Size * seen[(seen.Count - 1) / 2].Size > 0
            && Math.Abs(middle.Size) > Noises * NoiseOf(middle) && Math.Abs(middle.Size) > options.LeastJumpM3h(UsualFlowM3h(middle))
            ? middle
            : null;
    }

    private double UsualFlowM3h(Shift shift) => Episode.UsualFlowM3h(meters, StepOf(shift, shift.Time));

    private static double NoiseOf(Shift shift) => Noise.OfChanges(shift.Meter.Trace, shift.Time) / 2;

    private bool IsSettling(int change, double time) =>
        time < known.Changes[change].Step.End + SwellS
        || (time < known.Changes[change].Onset + (2 * known.LongestWindowS) && time < known.SettlingOf(change).WatchedUntil);

    /// <summary>The swell begins at the minute that lies farthest behind the chord from the old level to half of the change.</summary>
    private static Change ChangeOf(Shift shift)
    {
        var trace = shift.Meter.Trace;
        var first = shift.Time - SteadyS;
        var shares = trace.MeansOver(first, MinuteS, (int)((shift.End - first) / MinuteS))
            .Select(flow => (flow - shift.Before) / shift.Size).ToList();
        var half = Math.Max(1, shares.FindIndex(share => share > 0.5));
        var knee = Enumerable.Range(0, half).MaxBy(minute => (0.5 * minute / half) - (shares[minute].Known() ?? 1));
        var onset = first + ((knee + 0.5) * MinuteS);
        var decision = new Decision
        {
            Time = onset.ToInstant(),
            Station = shift.Meter.Station.Id,
            Rule = DecisionRule.Swell,
            FlowChangeM3h = shift.Size,
            Grounds = DetectionText.Swell(Words.Flow(shift.Before), Words.Flow(shift.After)),
        };
        return new Change(shift.Meter, onset, StepOf(shift, onset), decision);
    }

    private static Step StepOf(Shift shift, double onset)
    {
        var intervalS = shift.Meter.Trace.IntervalAfter(shift.Meter.Trace.IndexAt(onset));
        return new Step(onset, onset, shift.End, shift.Before, shift.Size, Steepness: 0, intervalS, SwellS, NoiseOf(shift));
    }

    private sealed record Shift(Meter Meter, double Time, double End, double Before, double After)
    {
        public double Size => After - Before;

        public double Share => Math.Abs(Size) / Math.Max(Math.Abs(Before), Math.Abs(After));
    }
}
