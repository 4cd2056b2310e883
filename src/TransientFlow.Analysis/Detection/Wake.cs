namespace TransientFlow.Analysis.Detection;

/// <summary>The fronts that a switch leaves behind it: its two waves, their reflections, and the decay of its own overshoot.</summary>
internal static class Wake
{
    /// <summary>Larger fronts are not told by their timing alone, since a second switch may meet the first one's wave.</summary>
    private const double MostShare = 0.4;

    private const double DecayS = 120;

    public static bool Explains(Switch earlier, Switch later, LineFronts line)
    {
        var (front, sinceS) = (later.Front, later.Front.Start - earlier.Onset);

        // A blind station's jump is known only from the fainter front next door.
        var jump = earlier.Front.Size * (earlier.Front.Meter == earlier.Origin ? 1 : 3);
        if (front.Size > MostShare * jump)
        {
            return false;
        }

        var slackS = front.StepS + (Thresholds.UsualJumpS / 2);
        return later.Kind != earlier.Kind
            ? (front.Meter == earlier.Origin && sinceS < DecayS + front.StepS) || IsUnseenRebound(earlier, later)
            : PathsKm(earlier.Origin.Station.Km, front.Meter.Station.Km, line).Any(km =>
                sinceS > (km * line.Thresholds.LeastSlowness) - slackS && sinceS < (km * line.Thresholds.MostSlowness) + slackS);
    }

    /// <summary>A check valve reopens, at a station whose meter is blind by then.</summary>
    private static bool IsUnseenRebound(Switch earlier, Switch later) =>
        earlier.Front.EndsAtRest && later.Origin == earlier.Origin && later.Front.Meter != later.Origin;

    /// <summary>The tank at either end sends a wave back with the same sign.</summary>
    private static double[] PathsKm(double from, double to, LineFronts line)
    {
        var (head, tail, apart) = (line.Meters[0].Station.Km, line.Meters[^1].Station.Km, Math.Abs(to - from));
        return [apart, from + to - (2 * head), (2 * tail) - from - to, (2 * (tail - head)) - apart];
    }
}
