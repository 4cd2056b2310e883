using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TransientFlow.Analysis.Signals;

/// <summary>Arithmetic on whole series. These run for every switch, where a query would take several times as long.</summary>
internal static class Arrays
{
    private static int Width => Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Times(this double[] values, double factor)
    {
        var products = new double[values.Length];
        var i = 0;
        for (; i + Width <= products.Length; i += Width)
        {
            (factor * new Vector<double>(values, i)).CopyTo(products, i);
        }

        for (; i < products.Length; i++)
        {
            products[i] = factor * values[i];
        }

        return products;
    }

    /// <param name="per">Divides each difference.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Less(this double[] values, double[] others, double per = 1)
    {
        var differences = new double[values.Length];
        var i = 0;
        for (; i + Width <= differences.Length; i += Width)
        {
            ((new Vector<double>(values, i) - new Vector<double>(others, i)) / per).CopyTo(differences, i);
        }

        for (; i < differences.Length; i++)
        {
            differences[i] = (values[i] - others[i]) / per;
        }

        return differences;
    }

    /// <summary>So many NaNs.</summary>
    public static double[] Unknown(int count)
    {
        var values = GC.AllocateUninitializedArray<double>(count);
        Array.Fill(values, double.NaN);
        return values;
    }

    /// <summary>Values that rise evenly from the first.</summary>
    public static double[] Ramp(double first, double step, int count)
    {
        var ramp = new double[count];
        for (var i = 0; i < count; i++)
        {
            ramp[i] = first + (i * step);
        }

        return ramp;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Total(this ReadOnlySpan<double> values)
    {
        // Four sums run side by side. Their number is fixed, so that every machine adds in the same order.
        var sums = Vector256<double>.Zero;
        foreach (var four in MemoryMarshal.Cast<double, Vector256<double>>(values))
        {
            sums += four;
        }

        var sum = Vector256.Sum(sums);
        foreach (var value in values[^(values.Length % Vector256<double>.Count)..])
        {
            sum += value;
        }

        return sum;
    }
}
