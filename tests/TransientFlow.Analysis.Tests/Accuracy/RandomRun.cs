using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;
using TransientFlow.Analysis.Simulation;
using TransientFlow.Analysis.SteadyState;

namespace TransientFlow.Analysis.Tests.Accuracy;

public enum Conditions
{
    Clean,
    Faulty,
    Busy,
    Coarse,
    OnChange,
    Quiet,
}

/// <summary>A simulated recording of a line drawn at random, with the truth about it.</summary>
internal sealed class RandomRun
{
    private readonly Random random;

    public RandomRun(int seed, Conditions conditions, int switches = 6)
    {
        random = new Random(seed);
        Line = DrawLine();
        var pumps = Line.Stations.Select((station, i) => station.HasPumps && i % 2 == 0 ? 1 : 0).ToArray();
        var running = new RunningPumps(Line, pumps);
        var atS = 900.0;
        for (var i = 0; i < switches; i++)
        {
            Switches.AddRange(conditions == Conditions.Quiet ? [] : [DrawSwitch(atS, pumps)]);
            atS += conditions == Conditions.Busy && i % 3 < 2 ? Between(180, 480) : Between(2750, 3300);
        }

        var flow = OperatingPoint.Solve(running).FlowM3h;
        var noise = flow * Between(0.002, conditions == Conditions.Faulty ? 0.008 : 0.005);
        var meters = new MeterModel
        {
            StepS = conditions == Conditions.Coarse ? 10 : 1,
            NoiseM3h = noise,
            LagS = Between(0.5, 2.5),
            BiasPercent = 0.4,
            DeadbandM3h = conditions == Conditions.OnChange ? noise * Between(2, 5) : null,
            FaultsPerHour = conditions is Conditions.Faulty or Conditions.Quiet ? 0.6 : 0,
            Seed = seed,
        };
        (Samples, Faults) = new Recorder(new Simulator(running, Switches), Start, meters).RecordUntil(Start + Duration.FromSeconds(atS));
        Truth = TrueFlow.Of(new Simulator(running, Switches), atS);
    }

    public static Instant Start { get; } = Instant.FromUtc(2025, 3, 10, 6, 0);

    public Line Line { get; }

    public List<PlannedSwitch> Switches { get; } = [];

    public Recording Samples { get; }

    public IReadOnlyList<MeterFault> Faults { get; }

    public TrueFlow Truth { get; }

    /// <summary>The analysis is not told the wave speed.</summary>
    public AnalysisResult Analyse() => new Analyser(Line with { WaveSpeedKmS = null }).Analyse(Samples);

    private Line DrawLine()
    {
        var (count, spacing, diameter, km) = (random.Next(4, 8), Between(55, 115), Between(500, 1000), 0.0);
        var stations = Enumerable.Range(1, count)
            .Select(i => new Station(i < count ? $"PS{i}" : "END", Math.Round(km += i == 1 ? 0 : spacing * Between(0.7, 1.3), 1))
            {
                HasPumps = i < count,
            });
        var pump = new Pump(Between(220, 320), 7.5e-6 * Math.Pow(702 / diameter, 5.3), Between(15, 40), Between(6, 18));
        return new Line("random", DateTimeZone.Utc, [.. stations])
        {
            InnerDiameterMm = diameter,
            WaveSpeedKmS = Between(0.95, 1.25),
            DensityKgM3 = 870,
            Hydraulics = new LineHydraulics(0.2, Between(8, 35), 45, Between(60, 140), pump),
        };
    }

    private PlannedSwitch DrawSwitch(double atS, int[] pumps)
    {
        while (true)
        {
            var (station, change) = (random.Next(pumps.Length - 1), (2 * random.Next(2)) - 1);
            var total = pumps.Sum() + change;
            if (pumps[station] + change is >= 0 and <= 2 && total >= Math.Max(1, (pumps.Length / 2) - 1) && total <= pumps.Length)
            {
                pumps[station] += change;
                return new PlannedSwitch(atS, Line.Stations[station].Id, change > 0 ? SwitchKind.Start : SwitchKind.Stop);
            }
        }
    }

    private double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
}
