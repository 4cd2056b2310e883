using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransientFlow.Analysis.Fitting;

/// <summary>
/// The sums of many rows that have the same four terms, on their way into a <see cref="LeastSquares"/>. A row costs a few vector
/// operations here, and several times as much there.
/// </summary>
internal struct FourTerms
{
    private Vector256<double> first;
    private Vector256<double> second;
    private Vector256<double> third;
    private Vector256<double> fourth;
    private Vector256<double> right;

    public double Squares { get; private set; }

    public double Weight { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double a, double b, double c, double d, double value, double weight)
    {
        var row = Vector256.Create(a, b, c, d);
        first += weight * a * row;
        second += weight * b * row;
        third += weight * c * row;
        fourth += weight * d * row;
        right += weight * row * value;
        Squares += weight * value * value;
        Weight += weight;
    }

    /// <summary>Writes the weighted sums of products: of each term with the four terms, and last of the value with them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void CopyTo(Span<double> sums)
    {
        first.CopyTo(sums);
        second.CopyTo(sums[4..]);
        third.CopyTo(sums[8..]);
        fourth.CopyTo(sums[12..]);
        right.CopyTo(sums[16..]);
    }
}
