using MathNet.Numerics.LinearAlgebra;
using TransientFlow.Analysis.Models;

namespace TransientFlow.Analysis.Refitting;

/// <summary>Joined stages of given lengths, fitted to the change of flow at one section and ending at the new steady flow.</summary>
/// <param name="Terms">In the order of <see cref="Coefficients"/>, as changes from the flow before.</param>
/// <param name="Variances">Of each term, from the residuals.</param>
internal sealed record SectionFit(double DistanceKm, Vector<double> Terms, Vector<double> Variances)
{
    private const int Points = 1000;
    private const int Unknowns = 6;
    private const double LeastCoverage = 0.6;

    /// <param name="changeAt">The change of flow by the time since the wave arrived; NaN where it is not known.</param>
    /// <returns>Null if too much of a cubic stage is not known.</returns>
    public static SectionFit? Of(double distanceKm, Stages stages, double steadyChangeM3h, Func<double, double> changeAt)
    {
        var points = Enumerable.Range(0, Points)
            .Select(i => (i + 0.5) * stages.TotalS / Points)
            .Select(time => (Weights: WeightsAt(stages, time), Change: changeAt(time), Late: time >= stages.TotalS - stages.ThirdS))
            .ToList();
        var covered = points.GroupBy(point => point.Late)
            .Count(stage => stage.Count(point => !double.IsNaN(point.Change)) > Math.Max(8, LeastCoverage * stage.Count()));
        if (covered < 2)
        {
            return null;
        }

        points.RemoveAll(point => double.IsNaN(point.Change));
        var design = Matrix<double>.Build.Dense(points.Count, Unknowns, (row, column) => points[row].Weights[column]);
        var target =
            Vector<double>.Build.Dense(points.Count, row => points[row].Change - (points[row].Weights[Unknowns] * steadyChangeM3h));
        var normal = design.TransposeThisAndMultiply(design);
        if (normal.ConditionNumber() is not < 1e8)
        {
            return null;
        }

        var inverse = normal.Inverse();
        var controls = inverse * design.TransposeThisAndMultiply(target);
        var toTerms = ControlsToTerms(stages);
        var free = toTerms.RemoveColumn(Unknowns);
        var variances = (free * inverse).TransposeAndMultiply(free).Diagonal() * LongRunVariance(target - (design * controls));
        return new SectionFit(Math.Abs(distanceKm), (free * controls) + (toTerms.Column(Unknowns) * steadyChangeM3h), variances);
    }

    // The unknowns are the control points of two cubic Bézier curves that share their ends, so the stages meet whatever their values.
    private static double[] WeightsAt(Stages stages, double timeS)
    {
        var (second, third) = (timeS - stages.FirstS, timeS - stages.FirstS - stages.SecondS);
        var s = third < 0 ? second / stages.SecondS : third / stages.ThirdS;
        var r = 1 - s;
        return second < 0 ? [timeS / stages.FirstS, 0, 0, 0, 0, 0, 0]
            : third < 0 ? [r * r * r, 3 * r * r * s, 3 * r * s * s, s * s * s, 0, 0, 0]
            : [0, 0, 0, r * r * r, 3 * r * r * s, 3 * r * s * s, s * s * s];
    }

    private static Matrix<double> ControlsToTerms(Stages stages)
    {
        double[][] bezier = [[1, 0, 0, 0], [-3, 3, 0, 0], [3, -6, 3, 0], [-1, 3, -3, 1]];
        Matrix<double> Cubic(double lengthS) =>
            Matrix<double>.Build.Dense(4, 4, (power, point) => bezier[power][point] / Math.Pow(lengthS, power));

        var map = Matrix<double>.Build.Dense(Coefficients.Terms, Unknowns + 1);
        map[0, 0] = 1 / stages.FirstS;
        map.SetSubMatrix(1, 0, Cubic(stages.SecondS));
        map.SetSubMatrix(5, 3, Cubic(stages.ThirdS));
        return map;
    }

    // Neighbouring residuals are alike, and so count for less than their number: (1 + ρ)/(1 − ρ) of them make one.
    private static double LongRunVariance(Vector<double> residuals)
    {
        var (count, squares) = (residuals.Count, residuals * residuals);
        var likeness = squares > 0 ? Math.Max(0, residuals.SubVector(1, count - 1) * residuals.SubVector(0, count - 1) / squares) : 0;
        return squares / (count - Unknowns) * Math.Min((1 + likeness) / (1 - likeness), (double)count / Unknowns);
    }
}
