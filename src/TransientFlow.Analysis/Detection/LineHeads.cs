using TransientFlow.Analysis.Cleaning;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Recall;
using TransientFlow.Analysis.Signals;
using TransientFlow.Analysis.Waves;
using static TransientFlow.Analysis.Criteria.DetectionCriteria;
using static TransientFlow.Analysis.Criteria.WaveCriteria;

namespace TransientFlow.Analysis.Detection;

/// <summary>The heads at every place of a line through one episode.</summary>
internal sealed record LineHeads(Route Route, PipeModel Pipe, IReadOnlyList<StationHead> Stations)
{
    /// <summary>The last moment that the heads cover.</summary>
    public double End => Stations[0].Across.End;

    /// <summary>Calibrates the line on an episode's own waves, and solves the heads from the flows.</summary>
    public static LineHeads FromFlows(
        Line line, IReadOnlyList<Place> places, Episode episode, DetectionOptions options, Memo<PipeModel>? calibrations)
    {
        var from = episode.Start - BalanceS - WarmUpS;
        var to = Math.Max(episode.End, episode.Largest.Step.Start) + CalibratedS + BalanceS;
        List<Meter> meters = [.. places.Select(place => place.BestMeter(episode.Start - BalanceS, episode.Start + CalibratedS))];
        to = Math.Min(to, meters.Max(meter => meter.Trace.End));
        var route = new Route(line, [.. meters.Select(meter => meter.Index)]);
        var grid = TimeGrid.Through(episode.Largest.Step.Steepest, from, to, GridStepS);
        var metered = MeteredFlows.Of(route, meters, grid);

        var flowM3h = Episode.UsualFlowM3h(meters, episode.Largest.Step);
        var expected = new PipeModel(options.ExpectedWaveSpeedKmS, UsualFrictionRate, flowM3h, new double[meters.Count]);
        var fitFrom = episode.Start - (2 * JumpS);
        var waves = metered.Within(fitFrom - WarmUpS, episode.Largest.Step.Start + CalibratedS);
        var pipe = calibrations?.Get(fitFrom, waves.Fingerprint().Add(flowM3h), Calibrate) ?? Calibrate();

        var solved = metered.Solve(pipe);
        var wasCalm = !meters.Exists(meter => meter.Steps.Exists(step => step.Overlaps(from, episode.Start - JumpS)));
        var driftUntil = wasCalm ? episode.Start : to;
        var times = Arrays.Ramp(grid.Start, grid.StepS, grid.Count);
        return new LineHeads(route, pipe, [.. places.Select((place, i) => HeadAt(i))]);

        PipeModel Calibrate() => Calibration.Fit(waves, expected, options.IsWaveSpeedGiven, fitFrom);

        StationHead HeadAt(int i)
        {
            var impedance = (i > 0 ? route.Impedances[i - 1] : 0) + (i < route.Segments ? route.Impedances[i] : 0);
            var suction = WithoutDrift(solved.Suction[i], grid, driftUntil);
            var discharge = WithoutDrift(solved.Discharge[i], grid, driftUntil);
            var across = discharge.Less(suction);
            var drive = solved.Flows[i].Times(impedance).Less(across);
            var acrossTrace = new Trace(times, across);
            var intervalS = meters[i].Trace.IntervalAfter(meters[i].Trace.IndexAt(episode.Largest.Step.Steepest));
            var least = new LeastStep(Share: 0, impedance * options.LeastMovement.At(flowM3h), options.Settings.JumpWithinS);
            return new StationHead(
                places[i],
                meters[i],
                new Trace(times, solved.Flows[i]),
                acrossTrace,
                i > 0 ? new Trace(times, suction) : null,
                i < route.Segments ? new Trace(times, discharge) : null,
                new Trace(times, drive),
                impedance,
                pipe.LateS[i])
            {
                Steps = new StepFinder(acrossTrace, least, intervalS).Find(),
            };
        }
    }

    /// <summary>The time that a wave takes between two places.</summary>
    public double TravelS(int place, int other) => Math.Abs(Route.Stations[place].Km - Route.Stations[other].Km) / Pipe.WaveSpeedKmS;

    /// <summary>The places on both sides of one.</summary>
    public IEnumerable<int> Beside(int place) => ((int[])[place - 1, place + 1]).Where(other => other >= 0 && other < Stations.Count);

    /// <summary>A head in metres, where the bore is known.</summary>
    public double? InMetres(double headM3h) =>
        headM3h / 3600 * Pipe.WaveSpeedKmS * 1000 / (Hydraulics.Standard.Gravity * Math.PI / 4 * Route.BoreMm * Route.BoreMm / 1e6);

    /// <summary>Meters that disagree, or an offtake that is open, make a solved head drift evenly. Its median is taken out.</summary>
    private static double[] WithoutDrift(double[] heads, TimeGrid grid, double until)
    {
        var stride = (int)(2 * JumpS / grid.StepS);
        var end = grid.IndexOf(until);
        var rises = end > stride ? heads[stride..end].Less(heads) : [];
        var drift = Ranks.MedianOf(rises).Known() / stride ?? 0;
        return heads.Less(Arrays.Ramp(0, drift, heads.Length));
    }
}
