using System.Runtime.CompilerServices;

namespace TransientFlow.Analysis.Fitting;

/// <param name="Intercept">The value at x = 0.</param>
/// <param name="Misfit">The sum of squared residuals.</param>
internal readonly record struct FittedLine(double Intercept, double Slope, double Misfit);

/// <summary>The least-squares line through points that come one at a time. It allocates nothing, for use inside searches.</summary>
internal struct StraightLine
{
    // The sums count from the first point, so that a large flow does not drown its small changes.
    private double firstX;
    private double firstY;
    private double sumX;
    private double sumY;
    private double sumXx;
    private double sumXy;
    private double sumYy;

    public int Count { get; private set; }

    public static FittedLine Through(IEnumerable<double> xs, IEnumerable<double> ys)
    {
        var line = new StraightLine();
        foreach (var (x, y) in xs.Zip(ys))
        {
            line.Add(x, y);
        }

        return line.Fit();
    }

    /// <summary>The points of some values against 1, a ratio, its square, and so on.</summary>
    public static StraightLine AgainstPowers(double ratio, ReadOnlySpan<double> ys)
    {
        var line = new StraightLine();
        var power = 1.0;
        foreach (var y in ys)
        {
            line.Add(power, y);
            power *= ratio;
        }

        return line;
    }

    /// <summary>A point whose value is NaN is passed over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double x, double y)
    {
        if (double.IsNaN(y))
        {
            return;
        }

        if (Count++ == 0)
        {
            (firstX, firstY) = (x, y);
        }

        var dx = x - firstX;
        var dy = y - firstY;
        sumX += dx;
        sumY += dy;
        sumXx += dx * dx;
        sumXy += dx * dy;
        sumYy += dy * dy;
    }

    public readonly FittedLine Fit()
    {
        var (meanY, _, yy) = Level();
        var meanX = firstX + (sumX / Count);
        var xx = sumXx - (sumX * sumX / Count);
        var xy = sumXy - (sumX * sumY / Count);
        return xx > 0 ? new(meanY - (xy / xx * meanX), xy / xx, Math.Max(0, yy - (xy * xy / xx))) : Level();
    }

    /// <summary>The best level line. Without points, its value is NaN.</summary>
    public readonly FittedLine Level() =>
        Count == 0 ? new(double.NaN, 0, 0) : new(firstY + (sumY / Count), 0, Math.Max(0, sumYy - (sumY * sumY / Count)));
}
