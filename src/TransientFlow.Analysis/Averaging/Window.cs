using TransientFlow.Analysis.Cleaning;
using TransientFlow.Analysis.Detection;
using TransientFlow.Analysis.Models;

namespace TransientFlow.Analysis.Averaging;

internal enum Ending
{
    Settled,
    Unsettled,
    NextSwitch,
    EndOfData,
}

/// <summary>How long a transient lasts, and what ends it.</summary>
internal sealed class Window
{
    /// <summary>The line counts as settled once it has stayed put this long.</summary>
    public const double HoldS = 300;

    /// <summary>The stages last at least this long.</summary>
    public const double ShortestS = 300;

    private const double ShortestHoldS = 120;

    private readonly double[] noise;

    /// <param name="limit">The next onset, or else the end of the data.</param>
    public Window(Switch switched, IReadOnlyList<Meter> meters, double waveSpeedKmS, Stages? fixedStages, double limit, bool limitIsSwitch)
    {
        (Switch, WaveSpeedKmS, AvailableS) = (switched, waveSpeedKmS, Math.Round(limit - switched.Onset, 3));
        var front = switched.Front;
        var noiseTime = front.StartsAtRest ? Math.Min(limit, Onset + (2 * HoldS)) : Onset;
        noise = [.. meters.Select(meter => Noise.Before(meter.Trace, noiseTime, front.StepS))];
        var blockS = Math.Max(Thresholds.UsualJumpS, front.StepS);
        var (travelS, holdS) = (meters.Max(DelayS), Math.Max(HoldS, 2 * blockS));
        var (roomS, longestS) = (AvailableS - travelS, LongestS(meters[^1].Station.Km - meters[0].Station.Km) - travelS);
        var settling = new Settling(this, meters, blockS, longestS + holdS);

        var neededHoldS = limitIsSwitch ? holdS : Math.Max(ShortestHoldS, 2 * blockS);
        var totalS = fixedStages?.TotalS ?? settling.TimeS(Math.Min(longestS, roomS - neededHoldS), holdS, roomS);
        if ((totalS ?? longestS) is var stagesS && stagesS < roomS)
        {
            (Ending, StagesS) = (totalS is null ? Ending.Unsettled : Ending.Settled, stagesS);
            AfterS = (totalS is null ? stagesS - (2 * blockS) : stagesS, Math.Min(roomS, stagesS + holdS));
        }
        else
        {
            Ending = limitIsSwitch ? Ending.NextSwitch : Ending.EndOfData;
            StagesS = fixedStages is null && roomS >= ShortestS + holdS && settling.IsNear(roomS) ? Math.Floor(roomS) : null;
            AfterS = (roomS - (2 * blockS), roomS);
        }

        DecidedAt = Ending == Ending.NextSwitch ? limit
            : Onset + travelS + (Ending == Ending.EndOfData ? longestS : StagesS!.Value) + holdS;
    }

    public Switch Switch { get; }

    public double Onset => Switch.Onset;

    public double WaveSpeedKmS { get; }

    public Ending Ending { get; }

    /// <summary>The three stages together; null if the transient was cut off while still far from settled.</summary>
    public double? StagesS { get; }

    /// <summary>From the onset to the next one, or to the end of the data.</summary>
    public double AvailableS { get; }

    /// <summary>When the new steady flow is read, counted from the wave's arrival.</summary>
    public (double From, double To) AfterS { get; }

    /// <summary>The last moment whose flow has a say in the window.</summary>
    public double DecidedAt { get; }

    public static double LongestS(double lineLengthKm) => Math.Max(2400, 3 * lineLengthKm);

    public double DelayS(Meter meter) => meter.DistanceKm(Switch.Origin) / WaveSpeedKmS;

    public double NoiseAt(Meter meter) => noise[meter.Index];

    /// <summary>The window of a span that reaches so far from the station.</summary>
    public double DurationS(double lengthKm) => (lengthKm / WaveSpeedKmS) + StagesS ?? AvailableS;
}
