using TransientFlow.Analysis.Cleaning;

namespace TransientFlow.Analysis.Detection;

/// <summary>The fronts at every meter of a line.</summary>
internal sealed class LineFronts(IReadOnlyList<Meter> meters, Thresholds thresholds)
{
    private readonly List<Front>[] fronts = [.. meters.Select(meter => new Fronts(meter, thresholds).Find())];

    public IReadOnlyList<Meter> Meters => meters;

    public Thresholds Thresholds => thresholds;

    public IReadOnlyList<Front> At(Meter meter) => fronts[meter.Index];

    public IEnumerable<Front> At(Meter meter, double from, double to) =>
        fronts[meter.Index].SkipWhile(front => front.Start < from).TakeWhile(front => front.Start <= to);

    /// <summary>The meters on one side of another, nearest first. The direction is +1 for downstream and −1 for upstream.</summary>
    public IEnumerable<Meter> Beside(Meter meter, int direction)
    {
        for (var i = meter.Index + direction; i >= 0 && i < meters.Count; i += direction)
        {
            yield return meters[i];
        }
    }

    public void Exclude(Meter meter, IReadOnlyList<Outage> faults)
    {
        if (faults.Count > 0)
        {
            foreach (var fault in faults)
            {
                meter.Exclude(fault);
            }

            fronts[meter.Index] = new Fronts(meter, thresholds).Find();
        }
    }
}
