using TransientFlow.Analysis.Cleaning;

namespace TransientFlow.Analysis.Detection;

/// <summary>The fronts at every meter of a line.</summary>
internal sealed class LineFronts(IReadOnlyList<Meter> meters, Thresholds thresholds, List<Front>[] fronts)
{
    public LineFronts(IReadOnlyList<Meter> meters, Thresholds thresholds, Cores cores = default)
        : this(meters, thresholds, cores.Map(meters, meter => new Fronts(meter, thresholds).Find()))
    {
    }

    public IReadOnlyList<Meter> Meters => meters;

    public Thresholds Thresholds => thresholds;

    /// <summary>The same fronts, on a line whose wave speed has just been measured.</summary>
    public LineFronts Knowing(double waveSpeedKmS) => new(meters, thresholds.Knowing(waveSpeedKmS), fronts);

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
