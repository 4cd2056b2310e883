using TransientFlow.Analysis.Cleaning;

namespace TransientFlow.Analysis.Averaging;

/// <summary>Tells when the line has settled, from each meter's mean flow in blocks of time since the wave's arrival.</summary>
internal sealed class Settling(Window window, IReadOnlyList<Meter> meters, double blockS, double longestS)
{
    /// <summary>Of the change in steady flow: how far apart the line's two ends may still be when it counts as settled.</summary>
    private const double ApartShare = 0.2;

    private readonly double[][] blocks =
        [.. meters.Select(_ => Enumerable.Repeat(double.PositiveInfinity, (int)(longestS / blockS) + 3).ToArray())];

    /// <summary>When the flow begins to stay put at every meter, counted from the wave's arrival there; null if not by a limit.</summary>
    public double? TimeS(double latestS, double holdS, double roomS)
    {
        var earliestS = Math.Max(Window.ShortestS, 2 * (window.Switch.Front.End - window.Switch.Front.Start));
        for (var first = (int)Math.Ceiling(earliestS / blockS); first * blockS <= latestS; first++)
        {
            var end = (int)((Math.Min((first * blockS) + holdS, roomS) / blockS) + 1e-6);
            var verdicts = meters.Select(meter => StaysPut(meter, first - 1, end)).OfType<bool>();
            if (verdicts.All(stays => stays) && verdicts.Any() && !IsEveningOut(first - 1, end))
            {
                return first * blockS;
            }
        }

        return null;
    }

    /// <summary>Whether the blocks neither stray nor drift by more than noise would make them; null for a blind meter.</summary>
    private bool? StaysPut(Meter meter, int first, int end)
    {
        var (older, newer) = (MeanOf(meter, first, (first + end) / 2), MeanOf(meter, (first + end) / 2, end));
        var (level, scatter) = ((older + newer) / 2, window.NoiseAt(meter));
        if (double.IsNaN(level))
        {
            return null;
        }

        var scale = Math.Max(Math.Abs(level), Math.Abs(window.Switch.Front.Level));
        var averaged = Math.Clamp(Math.Sqrt(10 * window.Switch.Front.StepS / blockS), 0.8, 3);
        return Math.Abs(newer - older) <= Math.Max(averaged * scatter, 0.003 * scale)
            && Enumerable.Range(first, end - first).All(k => !(Math.Abs(Block(meter, k) - level) > Math.Max(3 * scatter, 0.006 * scale)));
    }

    /// <summary>
    /// A long line creeps to its new flow too slowly for one meter to show it. Its ends then still lie far apart, and by another
    /// amount than at half the time; an offtake or a meter's error would keep them apart by the same.
    /// </summary>
    private bool IsEveningOut(int first, int end)
    {
        var sighted = meters.Where(meter => !double.IsNaN(MeanOf(meter, first, end) + Before(meter))).ToList();
        if (sighted is not [var head, .., var tail])
        {
            return false;
        }

        double Apart(int from, int to) => MeanOf(head, from, to) - MeanOf(tail, from, to);
        var (now, usual) = (Apart(first, end), Before(head) - Before(tail));
        var step = sighted.Average(meter => MeanOf(meter, first, end) - Before(meter));
        var least = Math.Max(ApartShare * Math.Abs(step), 3 * Math.Max(window.NoiseAt(head), window.NoiseAt(tail)));
        return Math.Min(Math.Abs(now), Math.Abs(now - usual)) > least
            && Math.Abs(Apart(first / 2, end / 2) - now) > 0.1 * Math.Abs(now - usual);
    }

    private double Before(Meter meter) => meter.Trace.Mean(window.Onset - Window.HoldS, window.Onset - window.Switch.Front.StepS);

    /// <summary>Whether the flow had nearly stopped changing when the window was cut off.</summary>
    public bool IsNear(double roomS)
    {
        var (end, half) = ((int)(roomS / blockS), Math.Max(1, (int)(Window.HoldS / 2 / blockS)));
        return meters.All(meter =>
            !(Math.Abs(MeanOf(meter, end - half, end) - MeanOf(meter, end - (2 * half), end - half))
                > Math.Max(2 * window.NoiseAt(meter), 0.015 * window.Switch.Front.Size)));
    }

    private double MeanOf(Meter meter, int first, int end)
    {
        var (sum, count) = (0.0, 0);
        for (var k = first; k < end; k++)
        {
            (sum, count) = Block(meter, k) is var mean && double.IsNaN(mean) ? (sum, count) : (sum + mean, count + 1);
        }

        return sum / count;
    }

    /// <summary>The mean flow in the k-th block since the wave's arrival, worked out when first asked for.</summary>
    private double Block(Meter meter, int k)
    {
        ref var mean = ref blocks[meter.Index][k];
        var from = window.Onset + window.DelayS(meter) + (k * blockS);
        return double.IsPositiveInfinity(mean) ? mean = meter.Trace.Mean(from, from + blockS) : mean;
    }
}
