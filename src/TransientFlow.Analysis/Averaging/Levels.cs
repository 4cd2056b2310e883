using static TransientFlow.Analysis.Criteria.AveragingCriteria;

namespace TransientFlow.Analysis.Averaging;

/// <summary>The steady flows before and after a transient, and how each meter's reading compares with the line's.</summary>
internal sealed class Levels
{
    private readonly IReadOnlyList<WindowMeter> meters;
    private readonly List<WindowMeter> sound;
    private readonly Window window;
    private readonly Dictionary<WindowMeter, double> gains = [];

    public Levels(IReadOnlyList<WindowMeter> meters, Window window)
    {
        this.meters = meters;
        this.window = window;
        sound = [.. meters.Where(meter => meter.Unusable is null) is var usable && usable.Any() ? usable : meters];
        var before = Math.Abs(sound.Median(meter => meter.BeforeM3h ?? double.NaN));
        var after = Math.Abs(sound.Median(meter => meter.AfterM3h ?? double.NaN));
        var largest = ((double[])[Math.Abs(window.Switch.JumpM3h), before, after]).Where(double.IsFinite).Max();
        FromRest = before < RestShare * largest;
        ToRest = after < RestShare * largest;

        // In steady flow all meters pass the same oil, so what they disagree on is their own error.
        if (window.WasSeenToSettle && !ToRest && (after > before / 2 || !window.StartsSettled))
        {
            Compare(meter => meter.AfterM3h);
        }
        else if (window.StartsSettled && !FromRest)
        {
            Compare(meter => meter.BeforeM3h);
        }
    }

    public bool FromRest { get; }

    public bool ToRest { get; }

    /// <summary>The largest share by which two neighbours disagree in steady flow with no offtake declared between them.</summary>
    public double Disagreement { get; private set; }

    /// <summary>The standard deviation of the meters' steady readings, as a share; null for too few.</summary>
    public double? Scatter => gains.Count < 2 ? null : MathNet.Numerics.Statistics.Statistics.StandardDeviation(gains.Values);

    /// <summary>Whether two meters' steady readings were compared, so that their difference in a transient is packed oil.</summary>
    public bool AreCompared(WindowMeter one, WindowMeter other) =>
        gains.ContainsKey(one) && gains.ContainsKey(other) && Disagreement <= MostMeterError;

    /// <summary>Multiplies a meter's reading into the line's.</summary>
    public double GainAt(WindowMeter meter) => gains.GetValueOrDefault(meter, 1);

    /// <summary>The length mean of the flow before, between some meters in the line's order.</summary>
    public double? BeforeM3h(IEnumerable<WindowMeter>? span = null) => LengthMean(span ?? sound, meter => meter.BeforeM3h);

    public double? AfterM3h(IEnumerable<WindowMeter>? span = null) => LengthMean(span ?? sound, meter => meter.AfterM3h);

    /// <summary>Whether oil may leave between a sound meter and the next sound one.</summary>
    public bool HasOfftake(WindowMeter inlet, WindowMeter outlet) =>
        meters.Any(meter => meter.Km > inlet.Km && meter.Km <= outlet.Km && meter.Station.HasOfftake);

    /// <summary>What an offtake between two meters draws before the switch and after it.</summary>
    public (double Before, double After) Drawn(WindowMeter inlet, WindowMeter outlet)
    {
        var before = window.Interrupted is null ? Apart(inlet.BeforeM3h, outlet.BeforeM3h) : null;
        var after = window.IsFlowAfterKnown ? Apart(inlet.AfterM3h, outlet.AfterM3h) : null;

        // With no steady flow on either side, a long mean stands in: over it, what the pipe packs counts for little.
        var from = window.Onset - LongestWindowS;
        var usual = before ?? after ?? Apart(
            inlet.Trace.Mean(from, window.Onset, 0).Known(), outlet.Trace.Mean(from, window.Onset, 0).Known()) ?? 0;
        var changed = window.Disturbances.Where(change => change.Origin.Index == outlet.Index).Sum(change => change.DrawnM3h ?? 0);
        return (before ?? (after - changed) ?? usual, after ?? usual + changed);

        double? Apart(double? entering, double? leaving) => (entering * GainAt(inlet)) - (leaving * GainAt(outlet));
    }

    /// <summary>A segment with an offtake at its end carries its inlet's flow. Any other carries the mean of its two meters.</summary>
    private double? LengthMean(IEnumerable<WindowMeter> span, Func<WindowMeter, double?> reading)
    {
        List<WindowMeter> known = [.. span.Where(meter => reading(meter) is not null)];
        known.Sort((one, other) => one.Index - other.Index);
        if (known.Count < 2)
        {
            return known is [var only] ? Flow(only) : null;
        }

        double? mean = 0;
        for (var i = 1; i < known.Count; i++)
        {
            var (inlet, outlet) = (known[i - 1], known[i]);
            var share = (outlet.Km - inlet.Km) / (known[^1].Km - known[0].Km);
            mean += share * (HasOfftake(inlet, outlet) ? Flow(inlet) : (Flow(inlet) + Flow(outlet)) / 2);
        }

        return mean;

        double? Flow(WindowMeter meter) => reading(meter) * GainAt(meter);
    }

    /// <summary>Scales each meter to the mean of those that pass the same oil: its neighbours up to the nearest offtakes.</summary>
    private void Compare(Func<WindowMeter, double?> reading)
    {
        List<List<WindowMeter>> groups = [];
        foreach (var meter in sound.Where(meter => reading(meter) is > 0))
        {
            var apart = groups is [.., [.., var previous]] && !HasOfftake(previous, meter)
                ? Math.Abs(Math.Log(reading(meter)!.Value / reading(previous)!.Value))
                : (double?)null;
            Disagreement = Math.Max(Disagreement, double.ExpM1(apart ?? 0));
            if (apart is null or > MostMeterError)
            {
                groups.Add([]);
            }

            groups[^1].Add(meter);
        }

        foreach (var group in groups)
        {
            var flow = group.Average(reading)!.Value;
            group.ForEach(meter => gains[meter] = flow / reading(meter)!.Value);
        }
    }
}
