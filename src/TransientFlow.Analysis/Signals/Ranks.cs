using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TransientFlow.Analysis.Signals;

/// <summary>Quantiles and medians.</summary>
internal static class Ranks
{
    /// <summary>Counting beats sorting up to about this many values, even where they come in the worst order.</summary>
    private const int FewValues = 200;

    /// <summary>May reorder the values. NaN counts as the lowest, and of none the quantile is 0.</summary>
    public static double Quantile(Span<double> values, double share) =>
        values.IsEmpty ? 0 : At(values, (int)(share * (values.Length - 1)));

    /// <summary>The median of the values that are known; NaN of none.</summary>
    public static double Median(this IEnumerable<double> values) => MedianOf(values.ToArray());

    /// <summary>The same for a value of each of some items.</summary>
    public static double Median<T>(this IReadOnlyList<T> items, Func<T, double> valueOf)
    {
        var values = new double[items.Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = valueOf(items[i]);
        }

        return MedianOf(values);
    }

    /// <summary>The same for values that may be overwritten.</summary>
    public static double MedianOf(Span<double> values)
    {
        var count = 0;
        foreach (var value in values)
        {
            if (double.IsFinite(value))
            {
                values[count++] = value;
            }
        }

        var known = values[..count];
        return count == 0 ? double.NaN
            : count % 2 == 1 ? At(known, count / 2)
            : (At(known, (count / 2) - 1) + At(known, count / 2)) / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double At(Span<double> values, int rank)
    {
        if (values.Length > FewValues)
        {
            values.Sort();
            return values[rank];
        }

        // The answer is the largest value that enough others reach. Each one tried narrows the range, so few need counting.
        var (best, tooHigh, wanted) = (double.NaN, double.NaN, values.Length - rank);
        foreach (var value in values)
        {
            if (!((value <= best) | (value >= tooHigh) | double.IsNaN(value)))
            {
                var reaching = CountReaching(values, value);
                if (reaching == wanted)
                {
                    return value;
                }

                (best, tooHigh) = reaching > wanted ? (value, tooHigh) : (best, value);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long CountReaching(ReadOnlySpan<double> values, double limit)
    {
        var limits = Vector.Create(limit);
        var counts = Vector<long>.Zero;
        foreach (var several in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            // A comparison that holds gives −1.
            counts -= Vector.GreaterThanOrEqual(several, limits);
        }

        var count = Vector.Sum(counts);
        foreach (var value in values[^(values.Length % Vector<double>.Count)..])
        {
            count += value >= limit ? 1 : 0;
        }

        return count;
    }
}
