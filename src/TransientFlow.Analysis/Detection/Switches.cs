namespace TransientFlow.Analysis.Detection;

/// <summary>Lists a line's switches. Each front is judged alone, and then again in the light of the switches just before it.</summary>
internal sealed class Switches(LineFronts line, Cores cores = default)
{
    /// <summary>Friction has worn a front away by then.</summary>
    private const double MemoryS = 1200;

    public List<Switch> Between(double from, double to)
    {
        var fronts = line.Meters.SelectMany(meter => line.At(meter, from - MemoryS, to))
            .Where(front => front.IsLarge && !IsAftermath(front));
        var candidates = cores.Map([.. fronts], new Origins(line).Judge).OfType<Switch>().ToList();
        var switches = new List<Switch>();
        var confirmed = candidates.Where(found => found.Onset >= from).Select(found => Review(found, candidates)).OfType<Switch>();
        foreach (var found in confirmed.OrderBy(found => found.Onset).ThenBy(found => found.Origin.Index))
        {
            // Both neighbours of a blind station point to the same switch.
            if (!switches.Exists(other => other.IsSameAs(found)))
            {
                switches.Add(found);
            }
        }

        return switches;
    }

    /// <summary>On a line full of waves, some wave speed always seems to confirm a front. Only the line's own may.</summary>
    private Switch? Review(Switch found, List<Switch> candidates)
    {
        if (candidates.Exists(other => IsShadowOf(other, found)))
        {
            return null;
        }

        var recent = candidates.FindAll(other => found.Onset - other.Onset is > 0 and < MemoryS && !other.IsSameAs(found));
        var timed = recent.Where(other => other.WaveSpeedKmS is not null).MaxBy(other => other.Front.Size);
        var known = timed?.WaveSpeedKmS is { } speed ? line.Knowing(speed) : line;
        return recent.Exists(earlier => Wake.Explains(earlier, found, known)) ? null
            : known == line ? found
            : new Origins(known).Judge(found.Front);
    }

    /// <summary>
    /// Among the waves of a much larger switch, a front counts only if its own wave is clear enough to be timed.
    /// A tiny one never does: as a line comes to rest, friction no longer damps the ripples that its check valves set off.
    /// </summary>
    private bool IsShadowOf(Switch larger, Switch found) =>
        line.Meters.Count > 1 && found.Front.Size < (found.WaveSpeedKmS is null ? 0.6 : 0.12) * larger.Front.Size
        && larger.Onset < found.Front.End && found.Onset - larger.Onset < MemoryS && !larger.IsSameAs(found);

    /// <summary>The decay of an overshoot, or the rebound when a check valve reopens.</summary>
    private bool IsAftermath(Front front) =>
        line.At(front.Meter, front.Start - 900 - (3 * front.WithinS), front.Start).Any(earlier =>
            earlier.Sign != front.Sign && !earlier.IsInstant && front.Size < 0.8 * earlier.Size
            && (front.Start < earlier.End + Math.Min(3 * front.WithinS, 90 + front.StepS)
                || (front.StartsAtRest && !WasLineAtRest(front))));

    private bool WasLineAtRest(Front front) =>
        line.Meters.All(meter => !(Math.Abs(meter.Trace.Mean(front.Start - front.WithinS, front.Start)) > front.Size / 4));
}
