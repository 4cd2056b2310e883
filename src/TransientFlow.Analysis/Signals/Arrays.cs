namespace TransientFlow.Analysis.Signals;

/// <summary>Arithmetic on whole series. These run for every switch, where a query would take several times as long.</summary>
internal static class Arrays
{
    public static double[] Times(this double[] values, double factor)
    {
        var products = new double[values.Length];
        for (var i = 0; i < products.Length; i++)
        {
            products[i] = factor * values[i];
        }

        return products;
    }

    public static double[] Less(this double[] values, double[] others)
    {
        var differences = new double[values.Length];
        for (var i = 0; i < differences.Length; i++)
        {
            differences[i] = values[i] - others[i];
        }

        return differences;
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

    public static double Total(this ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum;
    }
}
