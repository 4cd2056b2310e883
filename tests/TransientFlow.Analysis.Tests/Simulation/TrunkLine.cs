using NodaTime;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.SteadyState;

namespace TransientFlow.Analysis.Tests.Simulation;

/// <summary>A 394 km DN 700 line like the published one.</summary>
internal static class TrunkLine
{
    public static Instant Start { get; } = Instant.FromUtc(2025, 3, 10, 6, 0);

    public static LineHydraulics Pipework { get; } = new(0.2, 18, 45, 133, new Pump(290, 7.5e-6, 30, 12));

    public static Line Line { get; } =
        With(new("PS1", 0), new("PS2", 100), new("PS3", 196), new("PS4", 293), new("END", 394) { HasPumps = false });

    public static Line With(params Station[] stations) => new("trunk", DateTimeZone.Utc, stations)
    {
        InnerDiameterMm = 702,
        WaveSpeedKmS = 1.1,
        DensityKgM3 = 870,
        Hydraulics = Pipework,
    };

    public static RunningPumps Running(string pumps, Line line = null) => RunningPumps.Parse(line ?? Line, pumps);
}
