using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Refitting;
using TransientFlow.Analysis.Simulation;
using TransientFlow.Analysis.Tests.Simulation;

namespace TransientFlow.Analysis.Tests.Refitting;

/// <summary>Switches at PS2 under several loads, each simulated, read through noisy meters and analysed on a day of its own.</summary>
internal static class Campaign
{
    public const double OnsetS = 1200;

    private const double LengthS = 5400;

    private static readonly string[] Loads = ["PS1=1", "PS1=1,PS3=1", "PS1=2,PS3=1", "PS1=2,PS3=2"];
    private static readonly Lazy<Trial[]> Starts = new(() => On(TrunkLine.Line, SwitchKind.Start, Loads.Length));
    private static readonly Lazy<Trial[]> Stops = new(() => On(TrunkLine.Line, SwitchKind.Stop, Loads.Length));

    /// <summary>In order of load.</summary>
    public static Trial[] Of(SwitchKind kind) => (kind == SwitchKind.Start ? Starts : Stops).Value;

    public static Trial[] On(Line line, SwitchKind kind, int loads) =>
        [.. Loads[..loads].Select((pumps, day) => Run(kind == SwitchKind.Start ? pumps : $"{pumps},PS2=1", kind, day, line))];

    public static RefitResult Fit(IEnumerable<Trial> trials, RefitOptions options = null) =>
        new Refitter(trials.First().Line, options ?? new("PS2", trials.First().Observed.Event.Kind)).Fit(trials.Select(t => t.Observed));

    public static Trial Run(string pumps, SwitchKind kind, int day, Line line = null, MeterModel meters = null)
    {
        Simulator Simulate() => new(TrunkLine.Running(pumps, line), [new(OnsetS, "PS2", kind)]);
        var start = TrunkLine.Start + Duration.FromDays(day);
        var recorder = new Recorder(Simulate(), start, meters ?? new MeterModel { NoiseM3h = 4, LagS = 2, BiasPercent = 0.4, Seed = day });
        var samples = recorder.RecordUntil(start + Duration.FromSeconds(LengthS)).Samples;
        var found = new Analyser(samples.Line).Analyse(samples);
        var observed = new ObservedEvent(Assert.Single(found.Events), samples, found.MeterFaults);
        return new Trial(samples.Line, observed, new(() => TrueFlow.Of(Simulate(), LengthS)));
    }
}

internal sealed record Trial(Line Line, ObservedEvent Observed, Lazy<TrueFlow> Truth);
