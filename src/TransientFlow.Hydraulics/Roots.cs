namespace TransientFlow.Hydraulics;

internal static class Roots
{
    /// <summary>
    /// Where a rising function of a positive argument reaches zero, or null if it does not between the bounds. Where it jumps over
    /// zero, the answer is the place of the jump: friction laws do that at regime borders, and Math.NET's solvers give up there.
    /// </summary>
    public static double? Crossing(Func<double, double> rising, double low, double high)
    {
        if (!(low < high && rising(low) <= 0 && rising(high) >= 0))
        {
            return null;
        }

        // Halving the logarithm 64 times takes any pair of bounds down to neighbouring doubles.
        for (var pass = 0; pass < 64; pass++)
        {
            var middle = Math.Sqrt(low * high);
            (low, high) = rising(middle) <= 0 ? (middle, high) : (low, middle);
        }

        return low;
    }
}
