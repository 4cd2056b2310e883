using BenchmarkDotNet.Attributes;
using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Forecasting;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Refitting;
using TransientFlow.Analysis.Simulation;
using TransientFlow.Analysis.SteadyState;

namespace TransientFlow.Benchmarks.Simulation;

/// <summary>The solver on a 400 km line. The two inner loops report the time of one node-step, friction included.</summary>
[MemoryDiagnoser]
public class SolverBenchmarks
{
    private const int Reaches = 727;
    private const int Steps = 1000;

    private static readonly Line Line = new(
        "trunk", DateTimeZone.Utc, [new("PS1", 0), new("PS2", 100), new("PS3", 200), new("PS4", 300), new("END", 400) { HasPumps = false }])
    {
        InnerDiameterMm = 702,
        WaveSpeedKmS = 1.1,
        DensityKgM3 = 870,
        Hydraulics = new LineHydraulics(0.2, 18, 45, 133, new Pump(290, 7.5e-6, 30, 12)),
    };

    private readonly RunningPumps running = RunningPumps.Parse(Line, "PS1=1,PS3=1");
    private readonly PipeGrid pipe = new(Reaches, 0.08, new HydraulicLine(Line).LossPerKm.Times(400), 600, 1100);

    [Benchmark(Baseline = true, OperationsPerInvoke = Reaches * Steps)]
    public void ScalarNodeStep()
    {
        for (var step = 0; step < Steps; step++)
        {
            pipe.StepScalar(Surge(step), Surge(step));
        }
    }

    [Benchmark(OperationsPerInvoke = Reaches * Steps)]
    public void VectorNodeStep()
    {
        for (var step = 0; step < Steps; step++)
        {
            pipe.Step(Surge(step), Surge(step));
        }
    }

    [Benchmark]
    public double SimulatedHour()
    {
        var simulator = new Simulator(running, [new PlannedSwitch(60, "PS2", SwitchKind.Start)]);
        simulator.AdvanceTo(3600);
        return simulator.FlowM3h(0);
    }

    [Benchmark]
    public ForecastPair Forecast() => ForecastPair.Of(Line, "PS2", SwitchKind.Start, running, CoefficientSet.Published);

    private static double Surge(int step) => 1000 + (step % 200);
}
