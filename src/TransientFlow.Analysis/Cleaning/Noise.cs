namespace TransientFlow.Analysis.Cleaning;

/// <summary>Measures of a meter's scatter. Each looks only near the place asked about, and is not misled by a transient.</summary>
internal static class Noise
{
    /// <summary>How far from a place its surroundings are looked at.</summary>
    public const double ReachS = 4500;

    private const double MedianOfNormal = 0.6745;

    /// <summary>The standard deviation before a time, or after it where little came before. Slow wander is included.</summary>
    /// <param name="stepS">The interval between samples.</param>
    public static double Before(Trace trace, double time, double stepS)
    {
        const double ShortestLagS = 10;
        const int Enough = 12;
        var lag = Math.Max(stepS, ShortestLagS);
        Span<double> bends = stackalloc double[48];
        var count = 0;
        for (var direction = -1; direction <= 1 && count < Enough; direction += 2)
        {
            var (near, middle) = (trace.At(time), trace.At(time + (direction * lag)));
            for (var k = 2; k * lag <= ReachS && k < 2 * bends.Length && count < bends.Length; k++)
            {
                var far = trace.At(time + (direction * k * lag));
                if (Math.Abs(near - (2 * middle) + far) is >= 0 and var bend)
                {
                    bends[count++] = bend;
                }

                (near, middle) = (middle, far);
            }
        }

        // The second difference of independent samples has six times their variance.
        return Quantile(bends[..count], 0.5) / MedianOfNormal / Math.Sqrt(6);
    }

    /// <summary>Whether a change is at least five times as large as most of those that led up to an index.</summary>
    public static bool IsExceeded(ReadOnlySpan<double> values, int index, double stepS, double change)
    {
        const int Changes = 128;
        const int TooMany = Changes / 4;
        var samples = (int)Math.Min(ReachS / stepS, 600);

        // At the very start of the data, what follows has to stand in for what came before.
        var last = index < Math.Min(TooMany, samples) ? Math.Min(values.Length - 1, Math.Min(Changes, samples)) : index;
        var (seen, alike, bar) = (0, 0, Math.Abs(change) / 5);
        for (var i = last; i > Math.Max(0, last - samples) && seen < Changes && alike < TooMany; i--)
        {
            var size = Math.Abs(values[i] - values[i - 1]);
            seen += size > 0 ? 1 : 0;
            alike += size > bar ? 1 : 0;
        }

        return alike < Math.Max(5, seen / 4);
    }

    /// <summary>The share of samples at which the flow turns round. Noise makes it a half or more; a smooth curve, almost none.</summary>
    public static double Restlessness(ReadOnlySpan<double> values)
    {
        var (turns, direction) = (0, 0.0);
        for (var i = 1; i < values.Length; i++)
        {
            if (values[i] - values[i - 1] is (> 0 or < 0) and var change)
            {
                turns += change * direction < 0 ? 1 : 0;
                direction = change;
            }
        }

        return turns / Math.Max(8.0, values.Length);
    }

    /// <summary>Sorts the values in place. Of none, the quantile is 0.</summary>
    public static double Quantile(Span<double> values, double share)
    {
        values.Sort();
        return values.IsEmpty ? 0 : values[(int)(share * (values.Length - 1))];
    }
}
