using TransientFlow.Analysis.Cleaning;

namespace TransientFlow.Analysis.Detection;

/// <summary>Finds the fronts at one meter.</summary>
internal sealed class Fronts(Meter meter, Thresholds thresholds)
{
    /// <summary>A wave doubles at the end of the line, so one of half a jump's size must be seen too.</summary>
    private const double SmallShare = 0.45;

    private readonly Trace trace = meter.Trace;
    private readonly List<Front> found = [];

    public List<Front> Find()
    {
        var times = trace.Times;
        var values = trace.Values;
        var (share, floor) = (SmallShare * thresholds.JumpShareOfFlow, SmallShare * thresholds.JumpFloorM3h);
        var (within, samples) = thresholds.JumpWithinS is { } set ? (set, 1) : (Thresholds.UsualJumpS, Thresholds.JumpSamples);
        var run = new List<Change>();
        for (int to = 1, from = 0; to < values.Length; to++)
        {
            from = double.IsNaN(values[to - 1]) ? to : from;
            while (from + samples < to && times[from + 1] <= times[to] - within)
            {
                from++;
            }

            var size = values[to] - values[from];
            var moves = Math.Abs(size) > floor + (share * Math.Abs(values[from]));
            if (run.Count > 0 && (!moves || size * run[0].Size < 0))
            {
                Examine(run);
                run.Clear();
            }

            if (moves)
            {
                run.Add(new Change(from, to, size));
            }
        }

        Examine(run);
        return found;
    }

    /// <summary>Each peak in a run of changes of one sign may be a front.</summary>
    private void Examine(List<Change> run)
    {
        var times = trace.Times;
        for (var peak = 0; peak < run.Count; peak++)
        {
            var (from, to, size) = run[peak];
            var (first, last) = (peak, peak);
            while (last + 1 < run.Count && run[last + 1].From <= to && run[last + 1].Size / size <= 1)
            {
                last++;
            }

            if (last + 1 < run.Count && run[last + 1].From <= to)
            {
                peak = last;
                continue;
            }

            var isHighest = true;
            for (; first > 0 && run[first - 1].Size / size >= 0.6 && isHighest; first--)
            {
                isHighest = run[first - 1].Size / size <= 1;
            }

            if (isHighest && Noise.IsExceeded(trace.Values, run[first].From, (times[to] - times[from]) / (to - from), size))
            {
                for (last = peak; last + 1 < run.Count && run[last + 1].Size / size is >= 0.6 and <= 1;)
                {
                    last++;
                }

                Measure(run[first].From, run[last].To, size);
            }

            peak = Math.Max(peak, last);
        }
    }

    private void Measure(int first, int last, double change)
    {
        var times = trace.Times;
        var values = trace.Values;
        var (sign, half) = (Math.Sign(change), first + 1);
        while (half < last && (values[half] - values[first]) / change < 0.5)
        {
            half++;
        }

        var stepS = Math.Min(trace.StepAfter(half - 1), times[half] - times[half - 1] is var own && own > 0.01 ? 2 * own : double.MaxValue);
        var withinS = thresholds.WithinS(stepS);
        var knee = Knee(Math.Min(first, trace.IndexAt(times[first] - (withinS / 2))), half, sign);
        var (start, top) = (times[knee], half);
        for (var i = half; i <= last && times[i] <= times[half] + (4 * withinS); i++)
        {
            top = sign * (values[i] - values[top]) > 0 ? i : top;
        }

        var end = half;
        while (end < top && (values[end] - values[knee]) / (values[top] - values[knee]) < 0.95)
        {
            end++;
        }

        var (older, newer) = (trace.Mean(start - withinS, start - (withinS / 2)), trace.Mean(start - (withinS / 2), start, 0.2));
        var trend = double.IsNaN(older) ? 0 : Math.Max(0, sign * (newer - older)) / (withinS / 2);
        var level = trend > 0 ? newer + (sign * trend * withinS / 4) : (newer + values[knee]) / 2;
        var after = trace.Mean(times[end], times[end] + Math.Max(stepS, withinS / 10), 0.1).Known() ?? values[end];
        var noise = Noise.Before(trace, start, stepS);
        var moved = sign * (after - newer);
        var size = trend * withinS > 4 * noise ? (sign * (after - level)) - (trend * (times[end] - start)) : moved;
        var least = thresholds.MinJump(newer, noise);

        // A slow rise that runs into a much larger jump is a front of its own, not the same one seen twice.
        var isKnown = found is [.., var previous] && previous.Sign == sign && start < previous.End
            && (size < 2 * previous.Size || start < previous.Start + (withinS / 2));
        if (size >= SmallShare * least && size > 0 && !isKnown)
        {
            found.Add(new Front(meter, sign, start, times[end], newer, size, stepS, withinS, noise, size >= least)
            {
                IsInstant = Edge.At(trace, half) is { IsInstant: true } edge && Math.Abs(edge.Size) > 0.6 * Math.Abs(change),
            });
        }
    }

    /// <summary>The point that lies farthest behind the chord from the old trend to the middle of the front.</summary>
    private int Knee(int earliest, int half, int sign)
    {
        var times = trace.Times;
        var values = trace.Values;
        var first = half - 1;
        while (first > earliest && !double.IsNaN(values[first - 1]))
        {
            first--;
        }

        var slope = (values[half] - values[first]) / (times[half] - times[first]);
        var (knee, deepest) = (first, 0.0);
        for (var i = first + 1; i < half; i++)
        {
            var depth = sign * (values[first] + (slope * (times[i] - times[first])) - values[i]);
            (knee, deepest) = depth > deepest ? (i, depth) : (knee, deepest);
        }

        return knee;
    }

    private readonly record struct Change(int From, int To, double Size);
}
