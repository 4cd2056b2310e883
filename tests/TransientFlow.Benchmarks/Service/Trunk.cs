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
            RunningPumps.Parse(LineFile.Parse(Yaml("cycle", pressures: true), "cycle"), "PS1=1,PS3=1"),
            [new(FirstSwitchS, "PS2", SwitchKind.Start), new(FirstSwitchS + BetweenSwitchesS, "PS2", SwitchKind.Stop)]),
        Start).RecordUntil(At(CycleS)).Samples;

    public static string Yaml(string id, bool pressures = false) => $$"""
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
        {{(pressures ? "pressureUnit: MPa" : "")}}
        stations:
          - { id: PS1, km: 0{{Tags("PS1", pressures)}} }
          - { id: PS2, km: 100{{Tags("PS2", pressures)}} }
          - { id: PS3, km: 196{{Tags("PS3", pressures)}} }
          - { id: PS4, km: 293{{Tags("PS4", pressures)}} }
          - { id: END, km: 394, pumps: false{{(pressures ? ", suctionTag: END.P" : "")}} }
        """;

    private static string Tags(string station, bool pressures) =>
        pressures ? $", suctionTag: {station}.Pin, dischargeTag: {station}.Pout" : "";

    public static Instant At(int seconds) => Start + Duration.FromSeconds(seconds);

    /// <param name="reading">What a meter makes of a flow; two decimals if null.</param>
    /// <param name="jitterMs">Timestamps are late by up to this.</param>
    public static Recording Samples(Line line, int fromS, int toS, Func<double, double>? reading = null, int jitterMs = 0)
    {
        var (random, startMs) = (new Random(fromS), Start.ToUnixTimeMilliseconds());
        return new Recording(line, [.. line.Channels.Select(channel =>
        {
            var cycle = Cycle.Of(channel.Key);
            var samples = new SeriesBuilder(toS - fromS);
            for (var second = fromS; second < toS; second++)
            {
                // Three even draws add up to nearly normal noise, of 4 m³/h or 2 kPa.
                var noise = 8 * (random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5);
                var flow = cycle.Values[second % CycleS] + (channel.IsPressure ? noise / 2000 : noise);
                samples.Add(
                    startMs + (second * 1000L) + random.Next(jitterMs),
                    reading?.Invoke(flow) ?? Math.Round(flow, channel.IsPressure ? 3 : 2));
            }

            return samples.View();
        })]);
    }
}
