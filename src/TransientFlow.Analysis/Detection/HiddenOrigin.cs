using TransientFlow.Analysis.Cleaning;

namespace TransientFlow.Analysis.Detection;

/// <summary>Traces a front back to a neighbouring pump station whose own meter was blind when it switched.</summary>
internal static class HiddenOrigin
{
    private const double LongestOutageS = 600;

    public static Switch? Behind(Wave wave, int direction, LineFronts line)
    {
        var front = wave.Front;
        if (BlindStation(wave, direction, line) is not { } station)
        {
            return null;
        }

        var onward = wave.Nearest(-direction) is { Confirms: true } ? WaveTiming.Of(wave, -direction) : null;
        var slowness = 1 / onward?.WaveSpeedKmS ?? line.Thresholds.ExpectedSlowness;
        var onset = Math.Round(Onset.Of(front) - (station.DistanceKm(front.Meter) * slowness), 1);
        var seenBeyond = line.Beside(station, direction).Take(1)
            .Any(beyond => Arrives(beyond, onset + (station.DistanceKm(beyond) * slowness)));
        return seenBeyond || (onward is not null && SteppedMeanwhile(station.Trace, onset, front))
            ? new Switch(station, front, onset) { WaveSpeedKmS = onward?.WaveSpeedKmS }
            : null;

        bool Arrives(Meter meter, double due) =>
            line.At(meter, due - front.WithinS, due + front.WithinS).Any(other => other.Sign == front.Sign && other.IsLarge);
    }

    /// <summary>A wave seen to leave on one side only may as well have come from a blind station on the other.</summary>
    public static string? DoubtAbout(Wave wave, LineFronts line) =>
        ((int[])[-1, +1]).Where(direction => wave.Nearest(direction) is not { Confirms: true })
            .Select(direction => BlindStation(wave, direction, line)).OfType<Meter>().FirstOrDefault() is { } blind
            ? $"The meter at {blind.Station.Id} was out, so the switch may have been there and not at {wave.Front.Meter.Station.Id}."
            : null;

    private static Meter? BlindStation(Wave wave, int direction, LineFronts line)
    {
        var front = wave.Front;
        return line.Beside(front.Meter, direction).Take(1).FirstOrDefault(other =>
            other.Station.HasPumps && front.Start - (other.DistanceKm(front.Meter) * wave.Slowness) is var then
            && double.IsNaN(other.Trace.Mean(then - (front.WithinS / 2), then + (front.WithinS / 2), 0.9)));
    }

    /// <summary>Whether the flow came back from a short outage changed as a switch would have left it.</summary>
    private static bool SteppedMeanwhile(Trace trace, double onset, Front front)
    {
        var (before, after) = (double.NaN, double.NaN);
        for (var awayS = 10.0; awayS <= LongestOutageS; awayS += 10)
        {
            before = double.IsNaN(before) ? trace.At(onset - awayS) : before;
            after = double.IsNaN(after) ? trace.At(onset + front.WithinS + awayS) : after;
        }

        return front.Sign * (after - before) > 0.7 * front.Size;
    }
}
