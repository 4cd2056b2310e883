using TransientFlow.Analysis.Fitting;
using static TransientFlow.Analysis.Criteria.CleaningCriteria;

namespace TransientFlow.Analysis.Signals;

/// <summary>Measures of a meter's scatter. Each looks only near the place asked about, and is not misled by a transient.</summary>
internal static class Noise
{
    /// <summary>The median size of a standard normal value.</summary>
    private const double MedianOfNormal = 0.6745;

    /// <summary>Meters are damped by at most this. Noise that lasts longer is the flow's own wander.</summary>
    private const double MostDampingS = 20;

    /// <summary>The standard deviation before a time, or after it where little came before. Slow wander is included.</summary>
    /// <param name="intervalS">The interval between samples.</param>
    public static double Before(Trace trace, double time, double intervalS)
    {
        var lag = Math.Max(intervalS, NoiseLagS);
        Span<double> bends = stackalloc double[NoiseDifferences];
        var count = 0;
        var point = trace.IndexAt(time);
        for (var direction = -1; direction <= 1 && count < bends.Length / 4; direction += 2)
        {
            var near = trace.At(time);
            var middle = trace.At(time + (direction * lag));
            for (var k = 2; k * lag <= ReachS && k < 2 * bends.Length && count < bends.Length; k++)
            {
                var far = trace.At(time + (direction * k * lag), point);
                var bend = Math.Abs(near - (2 * middle) + far);
                if (!double.IsNaN(bend))
                {
                    bends[count++] = bend;
                }

                near = middle;
                middle = far;
            }
        }

        // The second difference of independent samples has six times their variance.
        return Ranks.Quantile(bends[..count], 0.5) / MedianOfNormal / Math.Sqrt(6);
    }

    /// <summary>
    /// The time constant with which the noise of a period dies away. Noise that lasts differs less over a few seconds than over half a
    /// minute. NaN if the samples are too sparse to show that.
    /// </summary>
    public static double MemoryS(Trace trace, double from, double to, double intervalS)
    {
        const double ShortS = 5;
        const int Longer = 6;
        var values = trace.At(Arrays.Ramp(from, ShortS, (int)((to - from) / ShortS)));
        var ratio = Math.Pow(Bend(1) / Bend(Longer), 2);
        return intervalS > ShortS || !double.IsFinite(ratio) ? double.NaN : Search.Least(
            memoryS => Math.Abs((Variance(ShortS / memoryS) / Variance(Longer * ShortS / memoryS)) - ratio), 1, MostDampingS, 10, 0.5);

        double Bend(int lag)
        {
            var bends = new double[Math.Max(0, values.Length - (2 * lag))];
            for (var i = 0; i < bends.Length; i++)
            {
                bends[i] = Math.Abs(values[i + (2 * lag)] - (2 * values[i + lag]) + values[i]);
            }

            return Ranks.MedianOf(bends);
        }

        // That of a second difference, whose points lie so many time constants apart.
        static double Variance(double apart) => 6 - (8 * Math.Exp(-apart)) + (2 * Math.Exp(-2 * apart));
    }

    /// <summary>How far to either side of its time <see cref="Before"/> may look.</summary>
    public static double ReachAt(double intervalS) => 2 * NoiseDifferences * Math.Max(intervalS, NoiseLagS);

    /// <summary>
    /// The standard deviation that the changes from sample to sample imply. It sees a deadband, which lines between samples hide.
    /// </summary>
    public static double OfChanges(Trace trace, double time)
    {
        var values = trace.Values;
        var last = Math.Min(trace.Count - 1, trace.IndexAt(time));
        Span<double> changes = stackalloc double[NoiseDifferences];
        var count = 0;
        for (var i = last; i > Math.Max(0, last - SurroundingSamples) && count < changes.Length && trace.Times[i] > time - ReachS; i--)
        {
            if (Math.Abs(values[i] - values[i - 1]) is > 0 and var change)
            {
                changes[count++] = change;
            }
        }

        return count < FewestSamplesOfDeadband ? 0 : Ranks.Quantile(changes[..count], 0.5) / MedianOfNormal / Math.Sqrt(2);
    }

    /// <summary>Whether a change stands out from those that led up to an index.</summary>
    public static bool IsExceeded(ReadOnlySpan<double> values, int index, double intervalS, double change)
    {
        const int Changes = 128;
        const int Quarter = Changes / 4;
        const int AlwaysAllowed = 4;
        var samples = (int)Math.Min(ReachS / intervalS, 3 * SurroundingSamples);

        // At the very start of the data, what follows has to stand in for what came before.
        var last = index < Math.Min(Quarter, samples) ? Math.Min(values.Length - 1, Math.Min(Changes, samples)) : index;
        var bar = Math.Abs(change) / StandOutFactor;
        var seen = 0;
        var alike = 0;
        for (var i = last; i > Math.Max(0, last - samples) && seen < Changes && alike < Quarter; i--)
        {
            var size = Math.Abs(values[i] - values[i - 1]);
            seen += size > 0 ? 1 : 0;
            alike += size > bar ? 1 : 0;
        }

        return alike <= AlwaysAllowed || alike < seen / 4;
    }

    /// <summary>The share of samples at which the flow turns round. Noise makes it a half or more; a smooth curve, almost none.</summary>
    public static double TurningPointRate(ReadOnlySpan<double> values)
    {
        var turns = 0;
        var direction = 0.0;
        for (var i = 1; i < values.Length; i++)
        {
            if (values[i] - values[i - 1] is (> 0 or < 0) and var change)
            {
                turns += change * direction < 0 ? 1 : 0;
                direction = change;
            }
        }

        return turns / (double)Math.Max(FewestSamplesOfDeadband, values.Length);
    }
}
