using TransientFlow.Analysis.Models;

namespace TransientFlow.Analysis.Fitting;

/// <summary>Fits the model of one side to a flow that is known all along it, at evenly spaced sections.</summary>
/// <remarks>
/// The flow is first split along the side into a mean, a slope and a curvature (Legendre's first three polynomials), and the stages
/// are fitted to each. The model's mean then depends on the first part alone, and is that of the flow itself.
/// </remarks>
internal static class FieldFit
{
    /// <summary>The three polynomials, in ascending powers of the share of the length.</summary>
    private static readonly double[][] Shapes = [[1, 0, 0], [-1, 2, 0], [1, -6, 6]];

    /// <summary>The flow changes fast at first and slowly later, so the times fitted grow apart by this share.</summary>
    private const double Widening = 0.02;

    /// <param name="frame">The steady flows, the wave speed, the length and the stages. Its coefficients are not used.</param>
    /// <param name="changeAt">The change of flow at a section, by the time since the onset.</param>
    public static FlowModel Of(FlowModel frame, int sections, Func<int, double, double> changeAt)
    {
        var stages = frame.StagesS;
        var middles = Arrays.Ramp(0.5 / sections, 1.0 / sections, sections);
        var delaysS = middles.Times(frame.LengthKm / frame.WaveSpeedKmS);
        double[][] weights =
        [
            .. Shapes.Select((shape, order) => Array.ConvertAll(middles, middle => ((2 * order) + 1) * shape.At(middle) / sections)),
        ];
        var parts = Array.ConvertAll(Shapes, _ => new List<Observation>(capacity: 160));
        var changes = new double[sections];
        for (var fromS = 0.0; fromS < stages.TotalS;)
        {
            var widthS = Math.Min(stages.TotalS - fromS, Math.Min(2, stages.FirstS / 4) + (Widening * fromS));
            for (var i = 0; i < sections; i++)
            {
                changes[i] = changeAt(i, delaysS[i] + fromS + (widthS / 2));
            }

            for (var order = 0; order < parts.Length; order++)
            {
                parts[order].Add(new Observation(fromS + (widthS / 2), Dot(weights[order], changes), widthS));
            }

            fromS += Math.Max(widthS, 1e-6);
        }

        var steadyChange = frame.FlowAfterM3h - frame.FlowBeforeM3h;
        var fitters = parts.Select((part, order) => new StageFitter(part, 0, order == 0 ? steadyChange : 0, 0, joined: true)).ToList();
        var jumps = WithOneSign([.. fitters.Select(fitter => fitter.Fit(stages).Fit.K * stages.FirstS)]);
        var fits = fitters.Zip(jumps, (fitter, jump) => fitter.FitWithJump(stages, jump)).ToList();
        return frame with
        {
            K = Along(fit => fit.K, 0),
            A = [.. Enumerable.Range(0, 4).Select(power => Along(fit => fit.A[power], power == 0 ? frame.FlowBeforeM3h : 0))],
            B = [.. Enumerable.Range(0, 4).Select(power => Along(fit => fit.B[power], power == 0 ? frame.FlowBeforeM3h : 0))],
        };

        double[] Along(Func<StageFit, double> term, double constant)
        {
            var inShares = Combined([term(fits[0]), term(fits[1]), term(fits[2])]);
            return [constant + inShares[0], inShares[1] / frame.LengthKm, inShares[2] / (frame.LengthKm * frame.LengthKm)];
        }
    }

    /// <summary>
    /// A jump fades with distance but keeps its sign, while the nearest quadratic to a fading curve may dip through zero.
    /// This flattens the quadratic about its mean until it no longer does.
    /// </summary>
    private static double[] WithOneSign(double[] parts)
    {
        const int Points = 200;
        const double Margin = 0.02;
        var mean = parts[0];
        var quadratic = Combined(parts);
        var lowest = double.PositiveInfinity;
        for (var point = 0; point <= Points; point++)
        {
            var share = (double)point / Points;
            lowest = Math.Min(lowest, ((((quadratic[2] * share) + quadratic[1]) * share) + quadratic[0]) / mean);
        }

        var kept = lowest < Margin ? (1 - Margin) / (1 - lowest) : 1;
        return [mean, kept * parts[1], kept * parts[2]];
    }

    /// <summary>The sum of so much of each shape, in ascending powers of the share of the length.</summary>
    private static double[] Combined(double[] parts)
    {
        var sum = new double[Shapes.Length];
        for (var order = 0; order < Shapes.Length; order++)
        {
            for (var power = 0; power < sum.Length; power++)
            {
                sum[power] += Shapes[order][power] * parts[order];
            }
        }

        return sum;
    }

    private static double Dot(double[] weights, double[] values)
    {
        var sum = 0.0;
        for (var i = 0; i < values.Length; i++)
        {
            sum += weights[i] * values[i];
        }

        return sum;
    }
}
