using TransientFlow.Analysis.Deciding;

namespace TransientFlow.Analysis.Detection;

/// <summary>
/// Gathers what is known of a step's place without the meters: from the line file, the user's settings and the pumps' tags.
/// </summary>
internal sealed class Sites(Line line, DetectionOptions options, PumpStates pumps)
{
    private readonly List<IReadOnlyList<NamedPump>> pumpsOf = [.. line.Stations.Select(line.PumpsOf)];

    /// <summary>The evidence that a step gives by itself.</summary>
    public static Evidence EvidenceOf(Step step, double flowM3h) => new()
    {
        Sign = step.Sign,
        Start = step.Start,
        Steepest = step.Steepest,
        End = step.End,
        HalfJumpS = step.HalfJumpS,
        IntervalS = step.IntervalS,
        Size = Math.Abs(step.Size) / flowM3h,
        QuickSize = step.QuickSize / flowM3h,
        Steepness = step.Steepness / flowM3h,
    };

    public Site At(Place place, Step step, double flowM3h) => new()
    {
        HasPumps = place.HasPumps,
        LeastJump = options.LeastJumpM3h(flowM3h) / flowM3h,
        IsLeastJumpSet = options.Settings.MinJump is not null,
        Tags = pumps.Witness(place.Origin.Station, step),
    };

    /// <summary>Null unless every pump of the place has a curve.</summary>
    public double? SmallestPumpM(Place place, double flowM3h)
    {
        var curves = place.Meters.SelectMany(meter => pumpsOf[meter.Index]).Select(pump => pump.Curve).ToList();
        return curves.Contains(null) ? null : curves.Min(curve => (double?)curve!.HeadM(flowM3h));
    }
}
