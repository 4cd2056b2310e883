using System.Runtime.InteropServices;
using static TransientFlow.Analysis.Criteria.DetectionCriteria;

namespace TransientFlow.Analysis.Signals;

/// <summary>A stretch in which a trace keeps one direction, with its steepness at even looks. It may hold several steps.</summary>
/// <param name="origin">A moment within it.</param>
/// <param name="halfS">Half the time of a jump.</param>
internal sealed class Ramp(Trace trace, LeastStep least, double origin, int sign, double halfS)
{
    /// <summary>Steepness is worked out this many times in half a jump.</summary>
    public const int Looks = 3;

    /// <summary>A mean over less than this share of its time is not trusted.</summary>
    private const double LeastShare = 0.1;

    private readonly List<double> steepness = new(capacity: 8);
    private readonly int originPoint = trace.IndexAt(origin);

    /// <summary>
    /// The last few means, each in the place that its look gives. The half after one look is the half before a later one.
    /// </summary>
    private readonly (int? Look, double Mean)[] halves = new (int?, double)[8];

    /// <summary>How many looks after the origin the first one lies.</summary>
    private int firstLook;

    /// <summary>The time within which a step must be made.</summary>
    public required double SpanS { get; init; }

    /// <summary>Between the samples.</summary>
    public required double IntervalS { get; init; }

    public required double Noise { get; init; }

    /// <summary>All that it has been followed for. No step within it is larger.</summary>
    public double Rise => Arrays.Total(CollectionsMarshal.AsSpan(steepness)) / Looks;

    private double LookS => halfS / Looks;

    public static double SteepnessAt(Trace trace, int point, double halfS)
    {
        var time = trace.Times[point];
        return trace.Mean(time, time + halfS, LeastShare, point) - trace.Mean(time - halfS, time, LeastShare, point);
    }

    /// <summary>Follows a move both ways for as long as it keeps its direction, and gives the time at which it ends.</summary>
    public double Follow(double floor, double notBefore)
    {
        var mostLooks = (int)(UsualFlowS / LookS) + (2 * Looks);
        do
        {
            firstLook--;
            steepness.Add(SteepnessAtLook(firstLook));
        }
        while (steepness[^1] > floor && TimeAt(0) > notBefore && steepness.Count < mostLooks);

        steepness.Reverse();
        do
        {
            steepness.Add(SteepnessAtLook(firstLook + steepness.Count));
        }
        while (steepness[^1] > floor && steepness.Count < 2 * mostLooks);

        return TimeAt(steepness.Count - 1);
    }

    /// <summary>A new step begins wherever the steepness rises anew from a low, by a factor and beyond the noise.</summary>
    public IEnumerable<Step> Split(double leastRise)
    {
        var steps = new List<Step?>();
        var first = 0;
        var peak = 0;
        var low = 0;
        for (var i = 1; i < steepness.Count; i++)
        {
            // The low is either the least since the last peak, or the end of a stretch that was evenly steep a jump ago.
            var even = i - (2 * Looks);
            var wasEven = even - (2 * Looks) > first && Math.Abs(steepness[even] - steepness[even - (2 * Looks)]) < steepness[even] / 2;
            var from = steepness[peak] - steepness[low] > leastRise / 2 ? low : wasEven ? even : i;
            if (steepness[i] > Math.Max(SteepnessBreak * steepness[from], steepness[from] + leastRise))
            {
                steps.Add(Measure(first, from));
                first = from;
                peak = low = i;
            }
            else if (steepness[i] > steepness[peak])
            {
                peak = low = i;
            }
            else if (steepness[i] < steepness[low])
            {
                low = i;
            }
        }

        steps.Add(Measure(first, steepness.Count - 1));
        return steps.OfType<Step>();
    }

    private double SteepnessAtLook(int look) => Math.Max(0, (sign * (HalfFrom(look) - HalfFrom(look - Looks))).Known() ?? 0);

    /// <summary>The mean over half a jump from a look on.</summary>
    private double HalfFrom(int look)
    {
        ref var half = ref halves[look & (halves.Length - 1)];
        if (half.Look != look)
        {
            var time = origin + (look * LookS);
            half = (look, trace.Mean(time, time + halfS, LeastShare, originPoint));
        }

        return half.Mean;
    }

    /// <summary>Null for a move that is too small, too slow or lost in the noise.</summary>
    private Step? Measure(int earliest, int latest)
    {
        var peak = earliest;
        for (var i = earliest; i <= latest; i++)
        {
            peak = steepness[i] > steepness[peak] ? i : peak;
        }

        var first = peak;
        while (first > earliest && steepness[first] > double.Lerp(steepness[earliest], steepness[peak], EndSteepness / 2))
        {
            first--;
        }

        var last = peak;
        while (last < latest && steepness[last] > EndSteepness * steepness[peak])
        {
            last++;
        }

        // Steepness summed over a span is the change over that span.
        var looks = (int)Math.Round(SpanS / LookS);
        var quickSize = 0.0;
        for (var from = first; from <= Math.Max(first, last + 1 - looks); from++)
        {
            var within = CollectionsMarshal.AsSpan(steepness)[from..Math.Min(last + 1, from + looks)];
            quickSize = Math.Max(quickSize, within.Total() / Looks);
        }

        var level = LevelNear(TimeAt(first), towards: +1);
        var size = LevelNear(TimeAt(last), towards: -1) - level;
        var step = new Step(TimeAt(first), TimeAt(peak), TimeAt(last), level, size, steepness[peak], IntervalS, halfS, Noise)
        {
            QuickSize = Math.Min(quickSize, Math.Abs(size)),
        };
        return Math.Min(quickSize, sign * size) > Math.Max(least.At(level), Noises * Noise) ? step : null;
    }

    /// <summary>The value around a time or, where the trace is broken there, a little way towards the step.</summary>
    private double LevelNear(double time, int towards) =>
        trace.Mean(time - LookS, time + LookS, 0).Known()
        ?? trace.Mean(time + ((towards - 1) * Looks * LookS), time + ((towards + 1) * Looks * LookS), 0);

    private double TimeAt(int index) => origin + ((firstLook + index) * LookS);
}
