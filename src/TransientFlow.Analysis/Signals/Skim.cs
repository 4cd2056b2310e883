using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TransientFlow.Analysis.Signals;

/// <summary>
/// Finds the next sample that is out of the ordinary, or else gives the length. Nearly all are ordinary, so each search skips them
/// a vector at a time, and then goes on singly. A search that compares with the sample before starts at 1 or later.
/// </summary>
internal static class Skim
{
    private static int Width => Vector<double>.Count;

    /// <summary>A value that differs from the last by more than a share of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int NextLeap(ReadOnlySpan<double> values, int i, double share)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(i);
        while (i + Width <= values.Length
            && !Vector.GreaterThanAny(Vector.Abs(At(values, i) - At(values, i - 1)), share * Vector.Abs(At(values, i - 1))))
        {
            i += Width;
        }

        while (i < values.Length && !(Math.Abs(values[i] - values[i - 1]) > share * Math.Abs(values[i - 1])))
        {
            i++;
        }

        return i;
    }

    /// <summary>A value whose size is over a limit, or over a multiple of the last one's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int NextOutsize(ReadOnlySpan<double> values, int i, double limit, double factor)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(i);
        while (i + Width <= values.Length && Vector.Abs(At(values, i)) is var sizes
            && !Vector.GreaterThanAny(sizes, Vector.Create(limit)) && !Vector.GreaterThanAny(sizes, factor * Vector.Abs(At(values, i - 1))))
        {
            i += Width;
        }

        while (i < values.Length && Math.Abs(values[i]) is var size && !(size > limit || size > factor * Math.Abs(values[i - 1])))
        {
            i++;
        }

        return i;
    }

    /// <summary>A value that equals the last, as one of the next two does. Noise often repeats a rounded value once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int NextRepeats(ReadOnlySpan<double> values, int i)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(i);
        for (; i + Width + 2 <= values.Length; i += Width)
        {
            var (own, next) = (At(values, i), At(values, i + 1));
            var found = Vector.Equals(own, At(values, i - 1)) & (Vector.Equals(next, own) | Vector.Equals(At(values, i + 2), next));
            if (found != Vector<long>.Zero)
            {
                break;
            }
        }

        while (i < values.Length && !(Repeats(values, i) && (Repeats(values, i + 1) || Repeats(values, i + 2))))
        {
            i++;
        }

        return i;

        static bool Repeats(ReadOnlySpan<double> values, int i) => i < values.Length && values[i] == values[i - 1];
    }

    /// <summary>A value that is under a limit, or is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int NextLow(ReadOnlySpan<double> values, int i, double limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(i);
        while (i + Width <= values.Length && Vector.GreaterThanOrEqualAll(At(values, i), Vector.Create(limit)))
        {
            i += Width;
        }

        while (i < values.Length && values[i] >= limit)
        {
            i++;
        }

        return i;
    }

    /// <summary>A time that ends an interval of another length than a usual one, give or take a third.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int NextUneven(ReadOnlySpan<long> times, int i, long usual)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(i);
        var (expected, slack) = (Vector.Create(usual), Vector.Create(usual / 3));
        while (i + Width <= times.Length && Vector.LessThanOrEqualAll(Vector.Abs(At(times, i) - At(times, i - 1) - expected), slack))
        {
            i += Width;
        }

        while (i < times.Length && Math.Abs(times[i] - times[i - 1] - usual) <= usual / 3)
        {
            i++;
        }

        return i;
    }

    /// <summary>
    /// How far two points can both move on, by whole vectors, while they stay just a time apart and differ little in value.
    /// </summary>
    /// <param name="share">Of the earlier value. With the fixed amount, it is the most by which the two may differ.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CalmAfter(Trace trace, int earlier, int later, double apartS, double share, double amount)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)earlier, (uint)later);
        var times = trace.Times;
        var values = trace.Values;
        var (from, to) = (earlier + 1, later + 1);
        for (; to + Width <= values.Length; from += Width, to += Width)
        {
            var start = At(times, to) - Vector.Create(apartS);
            var isApart = Vector.LessThanOrEqual(At(times, from), start) & Vector.GreaterThan(At(times, from + 1), start);
            var most = Vector.Create(amount) + (share * Vector.Abs(At(values, from)));
            if (!Vector.AllWhereAllBitsSet(isApart & Vector.LessThanOrEqual(Vector.Abs(At(values, to) - At(values, from)), most)))
            {
                break;
            }
        }

        return to - later - 1;
    }

    /// <summary>Each loop's own condition keeps its loads within the samples. Checking them again would double its time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> At<T>(ReadOnlySpan<T> values, int i) => Vector.LoadUnsafe(in MemoryMarshal.GetReference(values), (nuint)i);
}
