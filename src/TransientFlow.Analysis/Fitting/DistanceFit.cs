using MathNet.Numerics.LinearAlgebra.Double;
using TransientFlow.Analysis.Averaging;
using TransientFlow.Analysis.Models;

namespace TransientFlow.Analysis.Fitting;

/// <summary>Fits each coefficient of the meters' stages as a polynomial in the distance from the station.</summary>
internal static class DistanceFit
{
    /// <param name="meters">From the station outwards. Each gain scales a meter's fit to the same steady flows.</param>
    public static FlowModel Of(IReadOnlyList<(double DistanceKm, StageFit Fit, double Gain)> meters, double waveSpeedKmS)
    {
        var (lengthKm, terms) = (meters[^1].DistanceKm, Math.Min(3, meters.Count));
        var shares = AlongLine.Shares([.. meters.Select(meter => meter.DistanceKm)]);
        var (_, origin, gain) = meters[0];
        var design = DenseMatrix.Create(meters.Count, terms, (i, power) => Math.Sqrt(shares[i]) * Math.Pow(meters[i].DistanceKm / lengthKm, power)).QR();
        return new FlowModel(
            origin.FlowBeforeM3h * gain,
            origin.FlowAfterM3h * gain,
            waveSpeedKmS,
            lengthKm,
            origin.StagesS,
            Along(fit => fit.K),
            [.. Enumerable.Range(0, 4).Select(power => Along(fit => fit.A[power]))],
            [.. Enumerable.Range(0, 4).Select(power => Along(fit => fit.B[power]))]);

        IReadOnlyList<double> Along(Func<StageFit, double> coefficient)
        {
            var solution = design.Solve(DenseVector.Create(meters.Count, i => Math.Sqrt(shares[i]) * meters[i].Gain * coefficient(meters[i].Fit)));
            return [.. solution.Select((value, power) => value / Math.Pow(lengthKm, power))];
        }
    }
}
