using TransientFlow.Analysis.Fitting;
using static TransientFlow.Analysis.Criteria.PressureCriteria;
using static TransientFlow.Analysis.Criteria.WaveCriteria;

namespace TransientFlow.Analysis.Pressures;

/// <summary>A <see cref="PressureModel"/> from the line file and the mean readings alone, from which the fit starts.</summary>
internal static class FirstGuess
{
    /// <summary>A drop that is further from the law's than this factor holds a wrong height, not friction.</summary>
    private const double MostLossFactor = 2.5;

    /// <summary>Laminar friction is all linear. A trace of the square keeps the same formulas in use.</summary>
    private const double MostLinearShare = 0.99;

    public static PressureModel Of(GaugedHeads gauged)
    {
        var line = gauged.Line;
        var pipes = gauged.Pipes;
        double[] dropsM = [.. gauged.Inlets.Zip(gauged.Outlets, (inlet, outlet) => inlet.Less(outlet).KnownMean())];
        var leastM3h = 3600 * LeastSpeedMS * pipes[0].AreaM2;
        var meanM3h = gauged.HasMeters ? gauged.Flows.Median(flows => flows.KnownMean()) : FlowByLaw(pipes, dropsM, leastM3h);
        var flowM3h = Math.Max(meanM3h, leastM3h);
        var model = new PressureModel(
            line.WaveSpeedKmS ?? UsualWaveSpeedKmS,
            flowM3h,
            [.. pipes.Select(pipe => pipe.Correction * pipe.LawLossM(flowM3h))],
            new double[pipes.Count],
            new double[pipes.Count],
            [.. line.Stations.Select(station => station.MeterDampingS ?? 0)],
            [.. line.Stations.Select(_ => 1.0)])
        {
            // The loss then grows with the same power of the flow as by the law.
            LinearShare = Math.Min(MostLinearShare, 2 - Math.Log(pipes[0].LawLossM(1.1 * flowM3h) / pipes[0].LawLossM(flowM3h), 1.1)),
        };
        for (var i = 0; i < pipes.Count; i++)
        {
            var share = NearestFlows(gauged, i)?.Select(model.ShareOfLoss).KnownMean() ?? model.ShareOfLoss(meanM3h);
            if (gauged.HasMeters && IsSurveyed(line) && share > StandingShare && double.IsFinite(dropsM[i]))
            {
                model.LossesM[i] = Math.Clamp(dropsM[i] / share, model.LossesM[i] / MostLossFactor, model.LossesM[i] * MostLossFactor);
            }

            model.OffsetsM[i] = (dropsM[i] - (share * model.LossesM[i])).Known() ?? 0;
        }

        return model;
    }

    public static bool IsSurveyed(Line line) => line.Stations.Any(station => station.ElevationM != 0);

    /// <summary>The readings of the meter that is nearest to a segment's inlet, with no offtake between if that can be.</summary>
    private static double[]? NearestFlows(GaugedHeads gauged, int segment) => gauged.Flows.Index()
        .Where(meter => meter.Item.AsSpan().ContainsAnyExcept(double.NaN))
        .OrderBy(
            meter => gauged.Line.Stations.Take((Math.Min(meter.Index, segment) + 1)..(Math.Max(meter.Index, segment) + 1))
                .Any(s => s.HasOfftake))
        .ThenBy(meter => Math.Abs(meter.Index - segment))
        .Select(meter => meter.Item).FirstOrDefault();

    private static double FlowByLaw(List<GaugedPipe> pipes, double[] dropsM, double leastM3h)
    {
        var known = pipes.Zip(dropsM).Where(pipe => double.IsFinite(pipe.Second)).ToList();
        return Search.Least(
            flowM3h => Math.Abs(known.Sum(pipe => (pipe.First.Correction * pipe.First.LawLossM(flowM3h)) - pipe.Second)),
            0, 20 * leastM3h, tries: 20, tolerance: leastM3h / 1000);
    }
}
