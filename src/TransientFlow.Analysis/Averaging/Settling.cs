using TransientFlow.Analysis.Cleaning;

namespace TransientFlow.Analysis.Averaging;

/// <summary>Tells when the line has settled, from each meter's mean flow in blocks of time since the wave's arrival.</summary>
internal sealed class Settling(Window window, IReadOnlyList<Meter> meters, double blockS, double longestS)
{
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
            if (verdicts.All(stays => stays) && verdicts.Any())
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
