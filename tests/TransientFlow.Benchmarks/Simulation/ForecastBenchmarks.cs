using BenchmarkDotNet.Attributes;
using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Forecasting;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Refitting;
using TransientFlow.Analysis.Simulation;
using TransientFlow.Analysis.SteadyState;

namespace TransientFlow.Benchmarks.Simulation;

/// <summary>Whole runs on a 400 km line, with its stations and pumps.</summary>
[MemoryDiagnoser]
public class ForecastBenchmarks
{
    internal static readonly Line Line = new(
        "trunk",
        DateTimeZone.Utc,
        [new("PS1", 0), new("PS2", 100), new("PS3", 200), new("PS4", 300), new("END", 400) { HasPumps = false }])
    {
        InnerDiameterMm = 702,
        WaveSpeedKmS = 1.1,
        DensityKgM3 = 870,
        Hydraulics = new LineHydraulics(0.2, 18, 45, 133, new Pump(290, 7.5e-6, 30, 12)),
    };

    private readonly RunningPumps running = RunningPumps.Parse(Line, "PS1=1,PS3=1");

    [Benchmark]
    public double SimulatedHour()
    {
        var simulator = new Simulator(running, [new PlannedSwitch(60, "PS2", SwitchKind.Start)]);
        simulator.AdvanceTo(3600);
        return simulator.FlowM3h(0);
    }

    [Benchmark]
    public ForecastPair Forecast() => ForecastPair.Of(Line, "PS2", SwitchKind.Start, running, CoefficientSet.Published);
}
