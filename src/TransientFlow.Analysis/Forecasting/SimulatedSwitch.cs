using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Models;
using TransientFlow.Analysis.Refitting;
using TransientFlow.Analysis.Simulation;
using TransientFlow.Analysis.SteadyState;

namespace TransientFlow.Analysis.Forecasting;

/// <summary>A forecast from the simulator: one switch, run until the line has settled, and the stages fitted to the result.</summary>
internal sealed class SimulatedSwitch
{
    // Evenly spaced sections, so that the model's length mean is that of the flow wherever the stations stand.
    private const int SectionsOnSide = 10;
    private const int LongestS = 6 * 3600;
    private const double MostNodeSteps = 3e8;

    private readonly Line line;
    private readonly int origin;
    private readonly Pump pump;
    private readonly Simulator simulator;
    private readonly OperatingPoint after;
    private readonly Transient transient;
    private readonly TrueFlow field;
    private readonly List<double>[] stations;
    private readonly (double DistanceKm, List<double> Flows)[] sections;

    private SimulatedSwitch(RunningPumps running, int origin, SwitchKind kind)
    {
        (line, this.origin) = (running.Line, origin);
        simulator = new Simulator(running, [new PlannedSwitch(0, Origin.Id, kind)]);
        pump = new HydraulicLine(line).PumpAt(origin);
        after = OperatingPoint.Solve(running.After(Origin.Id, kind));
        transient = new Transient(kind, simulator.Initial.FlowM3h, after.FlowM3h, line.WaveSpeedKmS!.Value);
        field = new TrueFlow(line, 1);
        stations = [.. line.Stations.Select(_ => new List<double>())];
        sections =
        [
            .. from end in new[] { line.Stations[0], line.Stations[^1] }
               where end != Origin
               from i in Enumerable.Range(0, SectionsOnSide)
               select ((end.Km - Origin.Km) * (i + 0.5) / SectionsOnSide, new List<double>()),
        ];
    }

    private Station Origin => line.Stations[origin];

    private double CrossingS => line.LengthKm / transient.WaveSpeedKmS;

    public static SwitchForecast Forecast(RunningPumps running, int origin, SwitchKind kind) => new SimulatedSwitch(running, origin, kind).Forecast();

    private SwitchForecast Forecast()
    {
        var settled = RunUntilSettled();
        var meters = line.Stations.Select((station, i) => transient.At(station.Id, station.Km - Origin.Km, stations[i]))
            .Select(meter => settled ? meter : meter with { SettleS = null }).ToList();
        var (stepS, lastS) = (Transient.StepS(stations[0].Count), stations[0].Count - 1);
        var stages = StagesOf(meters, settled ? meters.Max(meter => meter.SettleS!.Value - meter.ArrivalS) : lastS - CrossingS);
        while (stations[0].Count < stages.TotalS + CrossingS + 2)
        {
            Look();
        }

        var model = new LineModel(SideModel(stages, line.Stations[^1]), SideModel(stages, line.Stations[0]));
        var unsettled = $"The flow has not settled after {lastS / 60} minutes, where the forecast ends.";
        return new SwitchForecast
        {
            Source = ForecastSource.Simulator,
            Kind = transient.Kind,
            Station = Origin.Id,
            FlowBeforeM3h = transient.FlowBeforeM3h,
            FlowAfterM3h = transient.FlowAfterM3h,
            WaveSpeedKmS = transient.WaveSpeedKmS,
            StagesS = stages,
            Flags = settled ? transient.RestFlags : [.. transient.RestFlags, EventFlag.Unsettled],
            Warnings = [.. simulator.Initial.Warnings.Union(simulator.Warnings).Union(after.Warnings).Union(settled ? [] : [unsettled])],
            Averages = ForecastAverages.Of(transient, model, (direction, durationS) =>
                field.MeanM3h(direction > 0 ? origin : 0, direction < 0 ? origin : stations.Length - 1, 0, durationS)),
            StepS = stepS,
            Meters = meters,
        };
    }

    // Calm counts once it has outlasted a wave's way along the line and the pump's own change of speed.
    private bool RunUntilSettled()
    {
        var calmS = CrossingS + Math.Max(pump.RunUpS, 3 * pump.RunDownS);
        var longestS = Math.Min(LongestS, MostNodeSteps * simulator.StepS / simulator.Pipes.Sum(pipe => pipe.Reaches));
        for (var (second, calmFrom) = (0, 0); second < longestS; second++)
        {
            Look();
            calmFrom = Array.TrueForAll(stations, flows => transient.IsSettled(flows[^1])) ? calmFrom : second;
            if (second - calmFrom > calmS)
            {
                return true;
            }
        }

        return false;
    }

    private void Look()
    {
        simulator.AdvanceTo(stations[0].Count);
        field.Add(simulator);
        for (var i = 0; i < stations.Length; i++)
        {
            stations[i].Add(simulator.FlowM3h(i));
        }

        foreach (var (distanceKm, flows) in sections)
        {
            flows.Add(simulator.FlowAtKm(Origin.Km + distanceKm));
        }
    }

    // Stage 1 is the pump's change of speed. The flow changes fastest after it, so stage 2 is the shorter of the other two.
    private Stages StagesOf(List<StationForecast> meters, double totalS)
    {
        var changeS = transient.Kind == SwitchKind.Start ? pump.RunUpS : 3 * pump.RunDownS;
        var firstS = Math.Clamp(Math.Min(changeS, meters[origin].PeakAtS), 1, Math.Max(1, totalS / 2));
        var restS = Math.Max(firstS, totalS - firstS);
        return new Stages(firstS, Math.Ceiling(restS / 3), Math.Ceiling(restS * 2 / 3));
    }

    private FlowModel? SideModel(Stages stages, Station end)
    {
        var (before, reachKm) = (transient.FlowBeforeM3h, end.Km - Origin.Km);
        var rows = sections.Where(section => section.DistanceKm * reachKm > 0).Select(section => SectionFit.Of(
            section.DistanceKm, stages, transient.ChangeM3h, time =>
            {
                var second = time + (Math.Abs(section.DistanceKm) / transient.WaveSpeedKmS);
                return double.Lerp(section.Flows[(int)second], section.Flows[(int)second + 1], second % 1) - before;
            })).OfType<SectionFit>().Select(fit => (fit, 0.0)).ToList();
        var frame = new FlowModel(before, transient.FlowAfterM3h, transient.WaveSpeedKmS, Math.Abs(reachKm), stages, [], [], []);
        return rows.Count == 0 ? null : SideFit.Of(rows).Changes.Above(before, frame);
    }
}
