using TransientFlow.Analysis.Criteria;
using static TransientFlow.Analysis.Criteria.PressureCriteria;

namespace TransientFlow.Analysis.Balance;

/// <summary>
/// Finds a lasting loss from flow alone. Without pressures the oil that a transient packs is not known, so only the time counts in which
/// the whole line is steady.
/// </summary>
internal sealed class SteadyBalance
{
    private const double StepS = 300;

    /// <summary>A loss must hold through this many steady steps, and is compared with as many or more before it.</summary>
    private const int HeldSteps = 3;

    /// <summary>The steady steps before are looked for this far back, which passes over a transient or two.</summary>
    private const int ReachSteps = 18;

    /// <summary>A meter that moves by more from step to step is not steady.</summary>
    private const double SteadyShare = 0.005;

    /// <summary>A pressure that moves by more packs some tenths of a percent of the flow, however steady the meters are.</summary>
    private const double SteadyMPa = 0.005;

    private readonly IReadOnlyList<Meter> meters;
    private readonly double start;
    private readonly List<double[]> means;
    private readonly bool[] isSteady;

    public SteadyBalance(LineMeters instruments, double from, double to, Cores cores)
    {
        meters = instruments.All;

        // A silence may last for years, and no balance is kept in it.
        var first = meters.Min(meter => meter.Trace.IndexAt(from - ReachS) is var i && i < meter.Trace.Count ? meter.Trace.Times[i] : to);
        var last = meters.Max(meter => meter.Trace.SoundUntil(to + ReachS));
        start = Math.Floor(Math.Max(from - ReachS, first) / StepS) * StepS;
        var count = (int)(Math.Max(0, last - start) / StepS);
        means = [.. cores.Map(meters, meter => MeansOf(meter.Trace))];
        var pressures = instruments.Gauges.Select(gauge => MeansOf(gauge.Trace)).ToList();
        isSteady = [.. Enumerable.Range(0, count).Select(k => k > 0 && !Moves(k))];

        double[] MeansOf(Trace trace) => Array.ConvertAll(Arrays.Ramp(start, StepS, count), time => trace.Mean(time, time + StepS));

        bool Moves(int k) => means.Exists(flows => Math.Abs((flows[k] / flows[k - 1]) - 1) > SteadyShare)
            || pressures.Exists(own => Math.Abs(own[k] - own[k - 1]) > SteadyMPa);
    }

    /// <summary>How far from a loss the samples have a say in it.</summary>
    public static double ReachS => (ReachSteps + HeldSteps) * StepS;

    public IEnumerable<Loss> Losses(BalanceZone zone)
    {
        for (var first = 0; first + HeldSteps <= isSteady.Length; first++)
        {
            if (Excess(zone, first) is { } lostM3h && Math.Abs(lostM3h) > LeastSteadyLossShare * means[zone.Inlet][first]
                && Math.Abs(lostM3h) > DoubtM3h(zone, first))
            {
                var onset = start + (first * StepS);
                if (!HasJumped(meters[zone.Inlet], onset) && !HasJumped(meters[zone.Outlet], onset))
                {
                    yield return new Loss(zone, onset, lostM3h);
                }

                first += ReachSteps;
            }
        }
    }

    /// <summary>The least by which each of some steady steps loses more than those before them; null if they do not agree.</summary>
    public double? Excess(BalanceZone zone, double onset) => Excess(zone, StepAt(onset));

    /// <summary>
    /// Whether the meters came to agree again. A regulator can hold the flows steady while a segment packs, but not for long.
    /// </summary>
    public bool HasEnded(Loss loss)
    {
        var first = StepAt(loss.Onset);
        var latest = SteadyShares(loss.Zone, first + HeldSteps, first + HeldSteps + ReachSteps).TakeLast(HeldSteps).ToList();
        var usual = SteadyShares(loss.Zone, first - ReachSteps, first).Median();
        var lostShare = loss.FlowM3h / means[loss.Zone.Inlet][first];
        return latest.Count > 0 && (latest.Median() - usual) / lostShare < 0.5;
    }

    /// <summary>A reading that stepped within a sample, or came back from a fault, may be off since.</summary>
    private static bool HasJumped(Meter meter, double onset) =>
        meter.Edges.Exists(edge => edge.IsInstant && edge.Time > onset - ReachS && edge.Time < onset + StepS
            && !meter.Faults.Any(fault => fault.From == edge.Time || fault.To == edge.Time));

    private int StepAt(double time) => (int)Math.Round((time - start) / StepS);

    /// <summary>
    /// What a loss must exceed: twice the scatter of a step's mean, which is large where a historian keeps few samples, and twice the
    /// range over which the usual balance still wandered.
    /// </summary>
    private double DoubtM3h(BalanceZone zone, int first)
    {
        var scatterM3h = double.Hypot(ScatterM3h(meters[zone.Inlet].Trace, first), ScatterM3h(meters[zone.Outlet].Trace, first));
        var before = SteadyShares(zone, first - ReachSteps, first).ToArray();
        var wanderM3h = (Ranks.Quantile(before, 0.75) - Ranks.Quantile(before, 0.25)) * means[zone.Inlet][first];
        return 2 * Math.Max(scatterM3h, wanderM3h);
    }

    private double ScatterM3h(Trace trace, int first)
    {
        var (from, to) = (start + (first * StepS), start + ((first + HeldSteps) * StepS));
        var samplesInStep = (trace.IndexAt(to) - trace.IndexAt(from)) / (double)HeldSteps;
        return Noise.OfChanges(trace, to) / Math.Sqrt(Math.Max(1, samplesInStep));
    }

    private IEnumerable<double> SteadyShares(BalanceZone zone, int from, int to) => Enumerable.Range(from, to - from)
        .Where(step => step >= 0 && step < isSteady.Length)
        .Select(step => Share(zone, step))
        .Where(double.IsFinite);

    private double? Excess(BalanceZone zone, int first)
    {
        Span<double> held = stackalloc double[HeldSteps];
        for (var k = 0; k < held.Length; k++)
        {
            held[k] = Share(zone, first + k);
        }

        if (!double.IsFinite(held.Total()))
        {
            return null;
        }

        Span<double> before = stackalloc double[Math.Min(first, ReachSteps)];
        var known = 0;
        for (var k = first - before.Length; k < first; k++)
        {
            before[known] = Share(zone, k);
            known += double.IsFinite(before[known]) ? 1 : 0;
        }

        held.Sort();
        var excess = (held.Total() / HeldSteps) - Ranks.MedianOf(before[..known]);
        var isLevel = held[^1] - held[0] < Math.Abs(excess) / 4;
        return known >= HeldSteps && isLevel ? excess * means[zone.Inlet][first] : null;
    }

    /// <summary>The share of its inflow that a zone loses in a step; NaN unless the line runs steadily.</summary>
    private double Share(BalanceZone zone, int step) => isSteady[step] && means[zone.Inlet][step] > CleaningCriteria.LeastReversedM3h
        && double.IsFinite(means[zone.Inlet][step - 1] + means[zone.Outlet][step - 1])
        && means[zone.Outlet][step] > StandingShare * means[zone.Inlet][step]
            ? 1 - (means[zone.Outlet][step] / means[zone.Inlet][step])
            : double.NaN;
}
