using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TransientFlow.Analysis.Signals;

/// <summary>The area under straight lines between points. Every mean of a trace comes down to this.</summary>
internal static class Trapezoids
{
    /// <summary>It is fixed, and not the processor's own, so that every machine adds in the same order.</summary>
    private const int Width = 4;

    /// <summary>Twice the area, and the time that it covers. A line to or from a NaN counts in neither.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double TwiceArea, double CoveredS) Under(ReadOnlySpan<double> times, ReadOnlySpan<double> values)
    {
        var (i, twiceArea, coveredS) = times.Length > 2 * Width ? UnderMost(times, values) : (1, 0, 0);
        for (; i < times.Length; i++)
        {
            if (values[i - 1] + values[i] is var both and not double.NaN)
            {
                twiceArea += both * (times[i] - times[i - 1]);
                coveredS += times[i] - times[i - 1];
            }
        }

        return (twiceArea, coveredS);
    }

    /// <summary>The same for as many lines as fill whole vectors, and the point that ends the first line left over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Next, double TwiceArea, double CoveredS) UnderMost(ReadOnlySpan<double> times, ReadOnlySpan<double> values)
    {
        var (twiceAreas, coveredS) = (Vector256<double>.Zero, Vector256<double>.Zero);
        var i = 1;
        for (; i + Width <= Math.Min(times.Length, values.Length); i += Width)
        {
            var both = At(values, i - 1) + At(values, i);
            var lengthsS = At(times, i) - At(times, i - 1);
            var isKnown = Vector256.Equals(both, both);
            twiceAreas += isKnown & (both * lengthsS);
            coveredS += isKnown & lengthsS;
        }

        return (i, Vector256.Sum(twiceAreas), Vector256.Sum(coveredS));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> At(ReadOnlySpan<double> values, int i) =>
        Vector256.LoadUnsafe(in MemoryMarshal.GetReference(values), (nuint)i);
}
