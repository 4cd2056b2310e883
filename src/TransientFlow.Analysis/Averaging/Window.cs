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

    private const double ShortestS = 300;
    private const double ShortestHoldS = 120;

    private readonly IReadOnlyList<Meter> meters;
    private readonly double[] noise;
    private readonly double blockS;
    private readonly double[][] blocks;

    /// <param name="limit">The next onset, or else the end of the data.</param>
    public Window(Switch switched, IReadOnlyList<Meter> meters, double waveSpeedKmS, Stages? fixedStages, double limit, bool limitIsSwitch)
    {
        (Switch, this.meters, WaveSpeedKmS, AvailableS) = (switched, meters, waveSpeedKmS, Math.Round(limit - switched.Onset, 3));
        var front = switched.Front;
        var noiseTime = front.StartsAtRest ? Math.Min(limit, Onset + (2 * HoldS)) : Onset;
        noise = [.. meters.Select(meter => Noise.Before(meter.Trace, noiseTime, front.StepS))];
        blockS = Math.Max(Thresholds.UsualJumpS, front.StepS);
        var (travelS, holdS) = (meters.Max(DelayS), Math.Max(HoldS, 2 * blockS));
        var (roomS, longestS) = (AvailableS - travelS, LongestS(meters[^1].Station.Km - meters[0].Station.Km) - travelS);
        blocks = [.. meters.Select(_ => Enumerable.Repeat(double.PositiveInfinity, (int)((longestS + holdS) / blockS) + 3).ToArray())];

        var neededHoldS = limitIsSwitch ? holdS : Math.Max(ShortestHoldS, 2 * blockS);
        var totalS = fixedStages?.TotalS ?? SettlingTime(Math.Min(longestS, roomS - neededHoldS), holdS, roomS);
        if ((totalS ?? longestS) is var stagesS && stagesS < roomS)
        {
            (Ending, StagesS) = (totalS is null ? Ending.Unsettled : Ending.Settled, stagesS);
            AfterS = (totalS is null ? stagesS - (2 * blockS) : stagesS, Math.Min(roomS, stagesS + holdS));
        }
        else
        {
            Ending = limitIsSwitch ? Ending.NextSwitch : Ending.EndOfData;
            StagesS = fixedStages is null && roomS >= ShortestS + holdS && HasNearlySettled(roomS) ? Math.Floor(roomS) : null;
            AfterS = (roomS - (2 * blockS), roomS);
        }

        DecidedAt = Ending == Ending.NextSwitch ? limit : Onset + travelS + (Ending == Ending.EndOfData ? longestS : StagesS!.Value) + holdS;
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

    private double? SettlingTime(double latestS, double holdS, double roomS)
    {
        var earliestS = Math.Max(ShortestS, 2 * (Switch.Front.End - Switch.Front.Start));
        for (var first = (int)Math.Ceiling(earliestS / blockS); first * blockS <= latestS; first++)
        {
            var end = (int)((Math.Min((first * blockS) + holdS, roomS) / blockS) + 1e-6);
            var verdicts = meters.Select(meter => StaysPut(meter, first - 1, end)).OfType<bool>();
            if (verdicts.All(stays => stays) && verdicts.Any())
            {
                return first * blockS;
            }
        }

        return null;
    }

    /// <summary>Whether the blocks neither stray nor drift by more than noise would make them; null for a blind meter.</summary>
    private bool? StaysPut(Meter meter, int first, int end)
    {
        var (older, newer) = (MeanOf(meter, first, (first + end) / 2), MeanOf(meter, (first + end) / 2, end));
        var (level, scatter) = ((older + newer) / 2, noise[meter.Index]);
        if (double.IsNaN(level))
        {
            return null;
        }

        var scale = Math.Max(Math.Abs(level), Math.Abs(Switch.Front.Level));
        var averaged = Math.Clamp(Math.Sqrt(10 * Switch.Front.StepS / blockS), 0.8, 3);
        return Math.Abs(newer - older) <= Math.Max(averaged * scatter, 0.003 * scale)
            && Enumerable.Range(first, end - first).All(k => !(Math.Abs(Block(meter, k) - level) > Math.Max(3 * scatter, 0.006 * scale)));
    }

    private bool HasNearlySettled(double roomS)
    {
        var (end, half) = ((int)(roomS / blockS), Math.Max(1, (int)(HoldS / 2 / blockS)));
        return meters.All(meter =>
            !(Math.Abs(MeanOf(meter, end - half, end) - MeanOf(meter, end - (2 * half), end - half))
                > Math.Max(2 * noise[meter.Index], 0.015 * Switch.Front.Size)));
    }

    private double MeanOf(Meter meter, int first, int end)
    {
        var (sum, count) = (0.0, 0);
        for (var k = first; k < end; k++)
        {
            (sum, count) = Block(meter, k) is var mean && double.IsNaN(mean) ? (sum, count) : (sum + mean, count + 1);
        }

        return sum / count;
    }

    /// <summary>The mean flow in the k-th block since the wave's arrival, worked out when first asked for.</summary>
    private double Block(Meter meter, int k)
    {
        ref var mean = ref blocks[meter.Index][k];
        var from = Onset + DelayS(meter) + (k * blockS);
        return double.IsPositiveInfinity(mean) ? mean = meter.Trace.Mean(from, from + blockS) : mean;
    }
}
