using TransientFlow.Analysis.Cleaning;

namespace TransientFlow.Analysis.Detection;

/// <summary>Tells whether a front is a pump switch: one that no passing wave explains, and whose own wave is seen to leave.</summary>
internal sealed class Origins(LineFronts line)
{
    private static readonly int[] Directions = [-1, +1];

    public Switch? Judge(Front front)
    {
        if (!front.Meter.Station.HasPumps && !line.Beside(front.Meter, -1).Take(1).Any(other => other.Station.HasPumps))
        {
            return null;
        }

        var wave = new Wave(front, line);
        var nearest = Directions.Select(wave.Nearest).OfType<Sighting>().ToList();
        var confirming = nearest.Where(seen => seen.Confirms && IsAlike(front, seen, wave)).ToList();
        if (CameFromElsewhere(front, confirming.Count > 0 ? wave.Slowness : null))
        {
            return null;
        }

        if (Directions.Select(direction => HiddenOrigin.Behind(wave, direction, line)).OfType<Switch>().FirstOrDefault() is { } hidden)
        {
            // A switch that nobody saw is the last resort, so a front that was seen may explain this one at any wave speed.
            return CameFromElsewhere(front, slowness: null) ? null : hidden;
        }

        if (!front.Meter.Station.HasPumps)
        {
            return null;
        }

        if (confirming.Count == 0)
        {
            return nearest.Exists(seen => HasHadTime(seen, front) && !IsMasked(seen, front)) || IsEcho(front) ? null : Unconfirmed(front);
        }

        return nearest.Except(confirming).Any(seen => Denies(seen, confirming[0], wave))
            ? null
            : WaveTiming.Of(wave) with { Doubt = HiddenOrigin.DoubtAbout(wave, line) };
    }

    /// <summary>A reading that jumped in no time is confirmed only by another that did.</summary>
    private bool IsAlike(Front front, Sighting seen, Wave wave) =>
        !front.IsInstant || FrontsNear(seen, wave).Any(other => other.Sign == front.Sign && (other.IsInstant || other.StepS > 2.5));

    /// <summary>A silent neighbour speaks against a switch if the wave should have shown there, and no other wave covered it.</summary>
    private bool Denies(Sighting silent, Sighting heard, Wave wave)
    {
        var fading = Math.Min(1, heard.Rise / wave.Front.Size);
        var expected = wave.Front.Size * Math.Pow(fading, silent.Witness.DistanceKm / heard.Witness.DistanceKm);
        return expected > 2 * silent.Witness.LeastM3h && HasHadTime(silent, wave.Front)
            && !FrontsNear(silent, wave).Any(other => other.Size > expected / 2);
    }

    private IEnumerable<Front> FrontsNear(Sighting seen, Wave wave) =>
        line.At(
            seen.Meter,
            seen.Witness.ArrivalAt(wave.Slowness) - (2.5 * seen.Witness.SpanS),
            seen.Witness.ArrivalAt(wave.Slowness) + seen.Witness.SpanS);

    /// <summary>Two stations that stop together send their waves to the meter between them as one.</summary>
    private bool IsMasked(Sighting seen, Front front) =>
        line.At(seen.Meter, front.Start, seen.Witness.ArrivalAt(line.Thresholds.MostSlowness)).Any(other =>
            other.Sign == front.Sign && other.Size > front.Size / 4 && other.End > seen.Witness.ArrivalAt(line.Thresholds.LeastSlowness));

    private bool HasHadTime(Sighting seen, Front front) =>
        !double.IsNaN(seen.Meter.Trace.Mean(
            seen.Witness.ArrivalAt(line.Thresholds.LeastSlowness),
            seen.Witness.ArrivalAt(line.Thresholds.MostSlowness) + (front.WithinS / 2),
            leastShare: 0.9));

    /// <summary>Whether fronts that passed the neighbours one travel time earlier are large enough to have caused this one.</summary>
    private bool CameFromElsewhere(Front front, double? slowness)
    {
        var incoming = Directions.Sum(direction => line.Beside(front.Meter, direction)
            .Select(other => Precursor(front, other, slowness)).FirstOrDefault(size => size is not null) ?? 0);
        var isEnd = front.Meter.Index == 0 || front.Meter.Index == line.Meters.Count - 1;
        return front.Size <= (isEnd ? 2.2 : 1.2) * incoming;
    }

    /// <summary>The size of the front that passed another meter on its way here: 0 if none did, null if that meter was blind.</summary>
    private double? Precursor(Front front, Meter other, double? slowness)
    {
        var distance = other.DistanceKm(front.Meter);
        var soonest = distance * (0.88 * slowness ?? line.Thresholds.LeastSlowness);
        var latest = distance * (1.12 * slowness ?? line.Thresholds.MostSlowness);
        var slack = front.StepS + (Thresholds.UsualJumpS / 2);
        var isResolved = soonest > front.StepS + 2;
        var size = line.At(other, front.Start - latest - slack, front.Start - soonest + slack)
            .Where(earlier => earlier.Sign == front.Sign && (front.IsInstant || !earlier.IsInstant))
            .Where(earlier => isResolved ? earlier.Start < front.Start : Outranks(earlier, front))
            .Sum(earlier => earlier.Size);
        return size > 0 || !double.IsNaN(other.Trace.Mean(front.Start - latest, front.Start - soonest + slack, 0.9)) ? size : null;
    }

    /// <summary>Between meters too close to tell which moved first, the larger front at a pump station is the origin.</summary>
    private static bool Outranks(Front one, Front other) =>
        one.Meter.Station.HasPumps && (one.Size, other.Meter.Index).CompareTo((other.Size, one.Meter.Index)) > 0;

    /// <summary>With no neighbour to ask, a small front soon after a large one is taken for its reflection.</summary>
    private bool IsEcho(Front front) =>
        (front.IsInstant && line.Meters.Any(other => other != front.Meter && !double.IsNaN(other.Trace.At(front.Start))))
        || line.Meters.Any(meter => line.At(meter, front.Start - 900, front.Start).Any(earlier => earlier.Size > 2.5 * front.Size));

    private Switch Unconfirmed(Front front) => new(front.Meter, front, Onset.Of(front))
    {
        Doubt = line.Meters.Count == 1
            ? "The line has one meter, so nothing can confirm that this step is a pump switch."
            : "The other meters were out, or under another wave, when this one was due, so nothing confirms this step.",
    };
}
