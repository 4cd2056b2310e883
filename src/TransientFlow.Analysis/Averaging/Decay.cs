using TransientFlow.Analysis.Fitting;
using static TransientFlow.Analysis.Criteria.AveragingCriteria;

namespace TransientFlow.Analysis.Averaging;

/// <summary>
/// The late part of a transient. Once the fronts have faded, only the line's slowest mode is left, so every meter comes to its new
/// flow by the same exponential: level + excess·exp(−blocks/τ). Times are counted in blocks.
/// </summary>
/// <param name="First">The block from which the fit holds.</param>
/// <param name="Levels">Each meter's new flow; NaN for one that was out.</param>
/// <param name="Excesses">How far each meter was from that at the first block.</param>
/// <param name="Scatter">The root mean square of the residuals.</param>
internal sealed record Decay(int First, double TimeConstant, double[] Levels, double[] Excesses, double Scatter)
{
    private const int FewestBlocks = 3;

    /// <summary>Fits as much of the decay as one exponential describes, from the last half to the last five sixths.</summary>
    /// <param name="blocks">Each meter's mean flow in blocks of time, NaN where it is not known.</param>
    public static Decay Of(IReadOnlyList<double[]> blocks, int count)
    {
        var late = From(blocks, count / 2, count);
        return ((int[])[count / 6, count / 3]).Select(first => From(blocks, first, count))
            .FirstOrDefault(longer => longer.Scatter <= WorseFit * late.Scatter) ?? late;
    }

    public double ExcessAt(int meter, double block) => Excesses[meter] * Math.Exp((First - block) / TimeConstant);

    private static Decay From(IReadOnlyList<double[]> blocks, int first, int end)
    {
        var flat = With(blocks, first, end, timeConstant: null);
        var longest = LongestDecayShare * (end - first);
        if (end - first < 2 * FewestBlocks)
        {
            return flat;
        }

        var best = Search.Least(log => With(blocks, first, end, Math.Exp(log)).Scatter, 0, Math.Log(longest), tries: 5, tolerance: 0.04);
        var decaying = With(blocks, first, end, Math.Exp(best));

        // A decay that the noise alone could give must not be extrapolated.
        return flat.Scatter > Math.Sqrt(WorseFit) * decaying.Scatter ? decaying : flat;
    }

    private static Decay With(IReadOnlyList<double[]> blocks, int first, int end, double? timeConstant)
    {
        var levels = new double[blocks.Count];
        var excesses = new double[blocks.Count];
        var squares = 0.0;
        var known = 0;
        var fading = timeConstant is { } blocksLong ? Math.Exp(-1 / blocksLong) : 1;
        for (var meter = 0; meter < blocks.Count; meter++)
        {
            var line = StraightLine.AgainstPowers(fading, blocks[meter].AsSpan(first..end));

            // A meter that saw only a part of the decay cannot tell its shape.
            var (level, excess, misfit) = timeConstant is not null && 2 * line.Count >= end - first ? line.Fit() : line.Level();
            levels[meter] = level;
            excesses[meter] = excess;
            squares += misfit;
            known += line.Count;
        }

        return new Decay(first, timeConstant ?? 1, levels, excesses, Math.Sqrt(squares / Math.Max(1, known)));
    }
}
