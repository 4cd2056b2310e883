using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;
using TransientFlow.Analysis.Simulation;
using TransientFlow.Analysis.SteadyState;
using TransientFlow.Import.Lines;

namespace TransientFlow.Benchmarks.Service;

/// <summary>A simulated line of five noisy meters at 1 Hz, on which a pump starts or stops every two hours, without end.</summary>
internal static class Trunk
{
    public const int FirstSwitchS = 3600;
    public const int BetweenSwitchesS = 7200;

    private const int CycleS = 2 * BetweenSwitchesS;

    private static readonly Instant Start = Instant.FromUtc(2024, 1, 1, 0, 0);

    private static readonly Recording Cycle = new Recorder(
        new Simulator(
            RunningPumps.Parse(LineFile.Parse(Yaml("cycle"), "cycle"), "PS1=1,PS3=1"),
            [new(FirstSwitchS, "PS2", SwitchKind.Start), new(FirstSwitchS + BetweenSwitchesS, "PS2", SwitchKind.Stop)]),
        Start).RecordUntil(At(CycleS)).Samples;

    public static string Yaml(string id) => $$"""
        id: {{id}}
        timeZone: UTC
        simulated: true
        innerDiameterMm: 702
        waveSpeedKmS: 1.1
        roughnessMm: 0.2
        inletHeadM: 45
        outletHeadM: 133
        oil: { densityKgM3: 870, viscosityCSt: 18 }
        pump: { shutoffHeadM: 290, droopMPerM3h2: 7.5e-6, runUpS: 30, runDownS: 12 }
        stations:
          - { id: PS1, km: 0 }
          - { id: PS2, km: 100 }
          - { id: PS3, km: 196 }
          - { id: PS4, km: 293 }
          - { id: END, km: 394, pumps: false }
        """;

    public static Instant At(int seconds) => Start + Duration.FromSeconds(seconds);

    /// <param name="reading">What a meter makes of a flow; two decimals if null.</param>
    /// <param name="jitterMs">Timestamps are late by up to this.</param>
    public static Recording Samples(Line line, int fromS, int toS, Func<double, double>? reading = null, int jitterMs = 0)
    {
        var (random, startMs) = (new Random(fromS), Start.ToUnixTimeMilliseconds());
        return new Recording(line, [.. Cycle.Channels.Select(cycle =>
        {
            var samples = new SeriesBuilder(toS - fromS);
            for (var second = fromS; second < toS; second++)
            {
                // Three even draws add up to nearly normal noise, of 4 m³/h.
                var flow = cycle.Values[second % CycleS] + (8 * (random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5));
                samples.Add(startMs + (second * 1000L) + random.Next(jitterMs), reading?.Invoke(flow) ?? Math.Round(flow, 2));
            }

            return samples.View();
        })]);
    }
}
