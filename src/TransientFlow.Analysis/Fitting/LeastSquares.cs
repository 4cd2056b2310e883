using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace TransientFlow.Analysis.Fitting;

/// <summary>
/// The linear fit of the whole analysis. It takes a row at a time, and has Math.NET solve the normal equations, so keep the terms at
/// about 0..1. <see cref="StraightLine"/> is its case of two terms.
/// </summary>
internal sealed class LeastSquares(int terms)
{
    private const double WorstCondition = 1e10;

    /// <summary>By columns. The matrix is symmetric, so only its lower half is filled.</summary>
    private readonly double[] normal = new double[terms * terms];
    private readonly double[] right = new double[terms];
    private double squares;

    /// <summary>Of all the rows together.</summary>
    public double Weight { get; private set; }

    /// <param name="row">The terms from <paramref name="first"/> on; the others are 0.</param>
    public void Add(ReadOnlySpan<double> row, double value, double weight = 1, int first = 0)
    {
        for (var i = 0; i < row.Length; i++)
        {
            if (row[i] == 0)
            {
                continue;
            }

            var weighted = weight * row[i];
            var rest = row[i..];
            var column = normal.AsSpan((first + i) * (terms + 1), rest.Length);
            for (var j = 0; j < rest.Length; j++)
            {
                column[j] += weighted * rest[j];
            }

            right[first + i] += weighted * value;
        }

        squares += weight * value * value;
        Weight += weight;
    }

    /// <summary>
    /// Adds rows that are summed already. Their terms are those from <paramref name="first"/> on, as far as the fit has any.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in FourTerms rows, int first)
    {
        Span<double> sums = stackalloc double[5 * 4];
        rows.CopyTo(sums);
        var count = Math.Min(4, terms - first);
        for (var i = 0; i < count; i++)
        {
            for (var j = i; j < count; j++)
            {
                normal[((first + i) * terms) + first + j] += sums[(4 * i) + j];
            }

            right[first + i] += sums[(4 * 4) + i];
        }

        squares += rows.Squares;
        Weight += rows.Weight;
    }

    /// <summary>The coefficients and the weighted sum of squared residuals. A term that no row determines comes out as 0.</summary>
    public (double[] Coefficients, double Misfit) Solve()
    {
        var solution = Solved(Factored(), [.. right]) ?? new double[terms];
        var explained = 0.0;
        for (var i = 0; i < terms; i++)
        {
            explained += solution[i] * right[i];
        }

        return (solution, Math.Max(0, squares - explained));
    }

    /// <summary>How far each coefficient moves for a unit of one row's value. Many series can then be fitted over the same rows.</summary>
    public double[] InfluenceOf(ReadOnlySpan<double> row) => Solved(Factored(), [.. row]) ?? new double[terms];

    /// <summary>Of each coefficient, if the weights were the inverses of the rows' variances.</summary>
    public double[] StandardErrors()
    {
        var factor = Factored();
        var errors = new double[terms];
        for (var i = 0; i < terms; i++)
        {
            var unit = new double[terms];
            unit[i] = 1;
            errors[i] = Solved(factor, unit) is { } ofInverse ? Math.Sqrt(ofInverse[i]) : double.MaxValue;
        }

        return errors;
    }

    /// <summary>Of the coefficients, for rows of unit variance. Null if the rows leave some of them all but undetermined.</summary>
    public Matrix<double>? Covariance()
    {
        var matrix = DenseMatrix.Create(terms, terms, (i, j) => normal[(Math.Min(i, j) * terms) + Math.Max(i, j)]);
        return matrix.ConditionNumber() < WorstCondition ? matrix.Inverse() : null;
    }

    /// <summary>Cholesky's factor; null where the rows are of such different sizes that rounding leaves nothing to solve.</summary>
    /// <remarks>Math.NET is given bare arrays, since its matrices cost more to build than one of this size does to solve.</remarks>
    private double[]? Factored()
    {
        double[] factor = [.. normal];
        for (var diagonal = 0; diagonal < factor.Length; diagonal += terms + 1)
        {
            factor[diagonal] = (factor[diagonal] * (1 + 1e-12)) + 1e-200;
        }

        try
        {
            ManagedLinearAlgebraProvider.Instance.CholeskyFactor(factor, terms);
            return factor;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    /// <summary>Turns a right side into its solution.</summary>
    private double[]? Solved(double[]? factor, double[] side)
    {
        if (factor is null)
        {
            return null;
        }

        ManagedLinearAlgebraProvider.Instance.CholeskySolveFactored(factor, terms, side, columnsB: 1);
        return side;
    }
}
