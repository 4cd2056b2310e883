using BenchmarkDotNet.Attributes;
using TransientFlow.Analysis.Averaging;
using TransientFlow.Analysis.Cleaning;
using TransientFlow.Analysis.Detection;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Tests.Accuracy;

namespace TransientFlow.Benchmarks.Analysing;

/// <summary>The steps of the analysis, on a simulated day of meters at 1 Hz with 28 switches.</summary>
[MemoryDiagnoser]
public class AnalysisBenchmarks
{
    private readonly RandomRun day = new(seed: 1, Conditions.Clean, switches: 28);
    private readonly List<Meter> meters;
    private readonly Switch first;

    public AnalysisBenchmarks()
    {
        meters = Cleaned();
        first = Switches()[0];
        Console.WriteLine($"// {meters.Count} meters, {day.Samples.Count} samples");
    }

    [Benchmark]
    public void Clean() => Cleaned().ForEach(meter => meter.Dispose());

    [Benchmark]
    public int Detect() => Switches().Count;

    [Benchmark]
    public SwitchEvent FitOneEvent()
    {
        var window = new Window(first, meters, first.WaveSpeedKmS ?? 1.1, fixedStages: null, first.Onset + 2700, limitIsSwitch: false);
        return new Transient(window, earlier: null, meters, new()).ToEvent();
    }

    [Benchmark]
    public AnalysisResult WholeDay() => day.Analyse();

    private List<Switch> Switches() => new Switches(new LineFronts(meters, new Thresholds(new(), null))).Between(0, double.MaxValue);

    private List<Meter> Cleaned() =>
        [.. day.Line.Stations.Select((_, i) =>
            new Meter(day.Samples, i, new(), RandomRun.Start.Seconds(), day.Samples.Last!.Value.Seconds()))];
}
