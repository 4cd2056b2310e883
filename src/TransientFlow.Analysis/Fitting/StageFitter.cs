using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;
using TransientFlow.Analysis.Models;

namespace TransientFlow.Analysis.Fitting;

/// <summary>A sample in seconds since the wave's arrival, and the time that it stands for.</summary>
internal readonly record struct Observation(double S, double Flow, double WeightS);

internal sealed record FittedStages(StageFit Fit, double ResidualRmsM3h);

/// <summary>Fits the three stages at one meter.</summary>
/// <remarks>
/// Each cubic is written as its two end values and two bulges that vanish at both ends.
/// Joining the stages then only means that neighbours share an end value.
/// </remarks>
internal sealed class StageFitter(List<Observation> observations, double beforeM3h, double afterM3h, double delayS, bool joined)
{
    /// <summary>Finds the lengths of stages 1 and 2 that fit all meters best, within a known total.</summary>
    /// <param name="jumpS">About how long the jump took at the station.</param>
    public static Stages BestStages(IReadOnlyList<StageFitter> meters, double jumpS, double totalS)
    {
        var thinned = meters.Select(meter => meter.Thinned()).ToList();
        var first = Math.Clamp(jumpS, 2, totalS / 4);
        var second = BestSecond(first);
        first = Math.Round(Search.Least(s => Misfit(s, second), 0.5 * first, 1.5 * first, tries: 4, tolerance: 0.4), 1);
        return new Stages(first, second, Math.Round(totalS - first - second, 3));

        double BestSecond(double firstS) =>
            Math.Round(Math.Exp(Search.Least(
                log => Misfit(firstS, Math.Exp(log)), Math.Log(totalS / 16), Math.Log(totalS * 0.55), tries: 6, tolerance: 0.04)));

        double Misfit(double firstS, double secondS) =>
            thinned.Sum(meter => meter.Equations(new Stages(firstS, secondS, totalS - firstS - secondS)).Solve().Misfit);
    }

    /// <summary>The best stages whose first one makes a given jump.</summary>
    public StageFit FitWithJump(Stages stages, double jumpM3h)
    {
        // One observation that outweighs all the others.
        var equations = Equations(stages);
        equations.Add([1], jumpM3h, weight: 1e6 * stages.TotalS);
        return StagesOf(equations.Solve().Coefficients, stages);
    }

    public FittedStages Fit(Stages stages)
    {
        var equations = Equations(stages);
        var (unknowns, misfit) = equations.Solve();
        return new(StagesOf(unknowns, stages), Math.Sqrt(misfit / equations.Weight));
    }

    /// <summary>The variance of each of the fit's terms, for observations of unit variance. Null if some are not determined.</summary>
    public Vector<double>? TermVariances(Stages stages)
    {
        if (Equations(stages).Covariance() is not { } covariance)
        {
            return null;
        }

        // The terms are linear in the unknowns, so each column of the map is the effect of one unknown.
        var origin = TermsOf(StagesOf(new double[covariance.RowCount], stages));
        var identity = Matrix<double>.Build.DenseIdentity(covariance.RowCount).ToColumnArrays();
        var map = Matrix<double>.Build.DenseOfColumnVectors(identity.Select(unit => TermsOf(StagesOf(unit, stages)) - origin));
        return (map * covariance).TransposeAndMultiply(map).Diagonal();
    }

    /// <summary>K, then A and B in ascending powers of the time.</summary>
    public static Vector<double> TermsOf(StageFit fit) => Vector<double>.Build.Dense([fit.K, .. fit.A, .. fit.B]);

    private StageFit StagesOf(double[] unknowns, Stages stages)
    {
        var second = Cubic(joined ? unknowns[0..4] : unknowns[1..5], stages.SecondS);
        var third = Cubic(joined ? [.. unknowns[3..6], afterM3h - beforeM3h] : unknowns[5..9], stages.ThirdS);
        return new StageFit(beforeM3h, afterM3h, delayS, stages, unknowns[0] / stages.FirstS, second, third);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LeastSquares Equations(Stages stages)
    {
        var fit = new LeastSquares(joined ? 6 : 9);
        var (secondStart, thirdStart) = (stages.FirstS, stages.FirstS + stages.SecondS);
        var (second, third) = (new FourTerms(), new FourTerms());

        // Joined stages end at the new steady flow, so the last term is known and its part is taken off the value.
        var knownEnd = joined ? afterM3h - beforeM3h : 0;
        foreach (var (s, flow, weight) in CollectionsMarshal.AsSpan(observations))
        {
            if (s < secondStart)
            {
                fit.Add([s / stages.FirstS], flow - beforeM3h, weight);
            }
            else if (s < thirdStart)
            {
                var u = (s - secondStart) / stages.SecondS;
                second.Add(1 - u, u * (1 - u), u * u * (1 - u), u, flow - beforeM3h, weight);
            }
            else
            {
                var u = (s - thirdStart) / stages.ThirdS;
                third.Add(1 - u, u * (1 - u), u * u * (1 - u), u, flow - beforeM3h - (u * knownEnd), weight);
            }
        }

        fit.Add(second, first: joined ? 0 : 1);
        fit.Add(third, first: joined ? 3 : 5);
        return fit;
    }

    private double[] Cubic(double[] shape, double lengthS)
    {
        var start = shape[0];
        var bulge = shape[1];
        var lateBulge = shape[2];
        var end = shape[3];
        return
        [
            beforeM3h + start,
            (end - start + bulge) / lengthS,
            (lateBulge - bulge) / Math.Pow(lengthS, 2),
            -lateBulge / Math.Pow(lengthS, 3),
        ];
    }

    /// <summary>Means over bins that widen as the flow calms. A tenth of the points then give the same stage lengths.</summary>
    private StageFitter Thinned()
    {
        var bins = new List<Observation>(capacity: 128);
        var s = 0.0;
        var flow = 0.0;
        var weight = 0.0;
        foreach (var next in CollectionsMarshal.AsSpan(observations))
        {
            s = s + (next.S * next.WeightS);
            flow = flow + (next.Flow * next.WeightS);
            weight = weight + next.WeightS;
            if (20 * (weight - 2) >= next.S)
            {
                bins.Add(new Observation(s / weight, flow / weight, weight));
                s = 0;
                flow = 0;
                weight = 0;
            }
        }

        return new StageFitter(bins, beforeM3h, afterM3h, delayS, joined);
    }
}
