using TransientFlow.Analysis.Pressures;
using static TransientFlow.Analysis.Criteria.PressureCriteria;
using static TransientFlow.Analysis.Criteria.WaveCriteria;

namespace TransientFlow.Analysis.Balance;

/// <summary>The part of a gauged period that counts. The rest only leads up to it, or trails it.</summary>
internal sealed record GaugedPart(GaugedPeriod Period, double From, double To);

/// <summary>
/// What a zone loses, in even steps of time, once the oil that its pipe packs is taken off. NaN marks a step that is not known.
/// </summary>
internal sealed class ZoneBalance
{
    private const int Points = (int)(BalanceStepS / GridStepS);
    private const int UsualSteps = (int)(UsualBalanceS / BalanceStepS);

    private readonly BalanceZone zone;
    private readonly double start;
    private readonly Tally[] steps;

    /// <param name="periods">In time order.</param>
    public ZoneBalance(BalanceZone zone, IReadOnlyList<GaugedPart> periods)
    {
        this.zone = zone;
        start = periods[0].From;
        steps = new Tally[(int)((periods[^1].To - start) / BalanceStepS)];
        Array.Fill(steps, new Tally(double.NaN, double.NaN, double.NaN, double.NaN, 0, 0));
        foreach (var (period, from, to) in periods)
        {
            StepsOf(period, from).Take((int)((to - from) / BalanceStepS)).ToArray().CopyTo(steps, IndexOf(from));
        }
    }

    /// <summary>The loss in each step, with the meters' steady mismatch in it.</summary>
    public IEnumerable<double> LossesM3h => steps.Select(step => step.LostM3h);

    /// <summary>The mean loss over a period, with the meters' steady mismatch in it; null if much of the period is not known.</summary>
    public double? MeanLossM3h(double from, double to) => Known(IndexOf(from), IndexOf(to))?.Average(step => step.LostM3h);

    /// <summary>How much more is lost after a moment than was usual before it.</summary>
    public double? ExcessM3h(double onset)
    {
        var first = IndexOf(onset);
        var after = steps[first..Math.Min(steps.Length, first + (int)(SizedOverS / BalanceStepS))];
        return UsualShare(first) is { } usual ? after.Select(step => step.Excess(usual)).Median().Known() : null;
    }

    public IEnumerable<Loss> Losses()
    {
        for (var first = 0; first < steps.Length; first++)
        {
            if (Alarm(first) is { } sign)
            {
                var onset = OnsetNear(first, sign);
                if (ExcessM3h(onset) is { } lost && sign * lost > LeastLossShare * steps[first].EnteringM3h && Stands(first, sign))
                {
                    yield return new Loss(zone, onset, lost);

                    // By then the loss has become the usual one.
                    first += UsualSteps;
                }
            }
        }
    }

    private int IndexOf(double time) => Math.Clamp((int)Math.Round((time - start) / BalanceStepS), 0, steps.Length);

    /// <summary>The solver conserves the oil, so what the meters and the segments' ends disagree on adds up to the loss.</summary>
    private IEnumerable<Tally> StepsOf(GaugedPeriod period, double from)
    {
        var (entering, leaving) = period.Solved;
        var lost = period.Unexplained(zone.Inlet, entering[zone.Inlet])
            .Less(period.Unexplained(zone.Outlet, leaving[zone.Outlet - 1]));
        foreach (var i in zone.Segments.Skip(1))
        {
            lost = lost.Less(entering[i].Less(leaving[i - 1]));
        }

        var model = period.Model;
        var timingS = TimingErrorS + Math.Max(model.DampingErrorsS[zone.Inlet], model.DampingErrorsS[zone.Outlet]);
        var first = period.Grid.IndexOf(from);
        var inflows = period.Readings[zone.Inlet].Means(first, Points);
        var outflows = period.Readings[zone.Outlet].Means(first, Points);
        var packError = PackErrorShare + (2 * model.SpeedError);
        return lost.Means(first, Points)
            .Select((lostM3h, k) => new Tally(lostM3h, inflows[k], outflows[k], inflows[k] - outflows[k] - lostM3h, packError, timingS));
    }

    /// <summary>The known steps of a run; null if over a fifth of it is missing.</summary>
    private Tally[]? Known(int first, int end) =>
        end <= steps.Length && Array.FindAll(steps[first..end], step => double.IsFinite(step.LostM3h)) is var known
            && known.Length > 0.8 * (end - first) ? known : null;

    /// <summary>The share of the flow that the zone seemed to lose before a step. It needs ten minutes of running.</summary>
    private double? UsualShare(int step) => Calmest(step) is { } calmest ? ShareLostIn(calmest) : null;

    private static double ShareLostIn(Tally[] steps) => Ranks.MedianOf(Array.ConvertAll(steps, one => one.LostM3h / one.EnteringM3h));

    /// <summary>The running steps before one that pack the least, and so hold the least of the pack's error.</summary>
    private Tally[]? Calmest(int step)
    {
        var before = steps[Math.Max(0, step - UsualSteps)..step];
        var leastM3h = StandingShare * before.Select(one => one.EnteringM3h).Where(double.IsFinite).DefaultIfEmpty().Max();
        var running = Array.FindAll(before, one => one.EnteringM3h > leastM3h && double.IsFinite(one.LostM3h));

        return running.Length >= UsualSteps / 3 ? [.. running.OrderBy(one => Math.Abs(one.PackingM3h)).Take(UsualSteps / 3)] : null;
    }

    /// <summary>+1 if a loss stands out from a step on, −1 for a gain.</summary>
    private int? Alarm(int first)
    {
        // Nearly every step fails this cheap look at the few minutes before and after it.
        var riseM3h = FewMinutesM3h(first) - FewMinutesM3h(Math.Max(0, first - (UsualSteps / 4)));
        if (double.IsNaN(steps[first].LostM3h)
            || Math.Abs(riseM3h) < LeastLossShare / 3 * Math.Abs(steps[first].EnteringM3h)
            || Calmest(first) is not { } calmest)
        {
            return null;
        }

        // Most of the rest lose too little for any alarm.
        var usual = ShareLostIn(calmest);
        if (!LossHeldS.Any(heldS => IsNotable(first, heldS, usual)))
        {
            return null;
        }

        var before = steps[Math.Max(0, first - UsualSteps)..first];
        var flowM3h = before.Median(step => step.EnteringM3h);
        var noiseM3h = before.Median(step => Math.Abs(step.Excess(usual)));

        // Soon after a restart even the calmest steps pack much, so the usual loss is itself in doubt.
        var usualErrorM3h = WorstPackErrorShare * calmest.Median(step => Math.Abs(step.PackingM3h));
        foreach (var heldS in LossHeldS)
        {
            if (Known(first, first + (int)(heldS / BalanceStepS)) is { } run
                && run.Min(step => Math.Min(step.EnteringM3h, step.LeavingM3h)) > StandingShare * flowM3h
                && flowM3h > StandingShare * run.Max(step => step.EnteringM3h))
            {
                var mean = run.Average(step => step.Excess(usual));
                var least = Math.Max(LeastLossShare * run.Average(step => step.EnteringM3h), 6 * noiseM3h / Math.Sqrt(run.Length));

                // A false reading can move the mean, but it does not hold through both halves.
                var halves = run.Chunk((run.Length + 1) / 2)
                    .Min(half => Math.Sign(mean) * half.Median(step => step.Excess(usual)));
                if (Math.Abs(mean) > least + usualErrorM3h + (ErrorM3(run) * 3600 / heldS) && halves > least)
                {
                    return Math.Sign(mean);
                }
            }
        }

        return null;
    }

    /// <summary>Whether the known steps of a run lose or gain more than the least share of their flow that counts.</summary>
    private bool IsNotable(int first, double heldS, double usualShare)
    {
        var (excessM3h, enteringM3h) = (0.0, 0.0);
        foreach (var step in steps.AsSpan(first..Math.Min(steps.Length, first + (int)(heldS / BalanceStepS))))
        {
            if (double.IsFinite(step.LostM3h))
            {
                excessM3h += step.Excess(usualShare);
                enteringM3h += step.EnteringM3h;
            }
        }

        return Math.Abs(excessM3h) > LeastLossShare * enteringM3h;
    }

    /// <summary>
    /// An error of the pack dies away with the packing, and a true loss stays. An alarm stands until that can be told.
    /// </summary>
    private bool Stands(int alarm, int sign)
    {
        var usual = UsualShare(alarm)!.Value;
        var isYoung = !steps.Skip(alarm + UsualSteps).Any(step => double.IsFinite(step.LostM3h));

        // The first minutes are left out, since a front that is badly timed makes an error of any size.
        return isYoung
            || steps[alarm..(alarm + UsualSteps)].Chunk(UsualSteps / 9).Skip(1).Any(run => run.Count(IsPlain) > 0.7 * run.Length);

        bool IsPlain(Tally step) => Math.Min(step.EnteringM3h, step.LeavingM3h) > StandingShare * steps[alarm].EnteringM3h
            && sign * step.Excess(usual) > (LeastLossShare * step.EnteringM3h) + (WorstPackErrorShare * Math.Abs(step.PackingM3h));
    }

    /// <summary>The mean loss of the five steps from one on.</summary>
    private double FewMinutesM3h(int first)
    {
        var few = steps.AsSpan(first, Math.Min(5, steps.Length - first));
        var sumM3h = 0.0;
        foreach (var step in few)
        {
            sumM3h += step.LostM3h;
        }

        return sumM3h / few.Length;
    }

    /// <summary>The volume by which a transient may falsify a run. It is bounded, so a true loss outgrows it.</summary>
    private static double ErrorM3(Tally[] run)
    {
        var packedM3 = new List<double> { 0 };
        foreach (var step in run)
        {
            packedM3.Add(packedM3[^1] + (step.PackingM3h * BalanceStepS / 3600));
        }

        var swingM3h = run.Max(step => step.EnteringM3h) - run.Min(step => step.EnteringM3h)
            + run.Max(step => step.LeavingM3h) - run.Min(step => step.LeavingM3h);
        return (run.Max(step => step.PackError) * (packedM3.Max() - packedM3.Min()))
            + (run.Max(step => step.TimingS) * swingM3h / 3600);
    }

    /// <summary>The loss began where the sum of all that lies beyond half of it is least.</summary>
    private double OnsetNear(int alarm, int sign)
    {
        var usual = UsualShare(alarm)!.Value;
        var halfM3h = Math.Max(sign * ExcessM3h(start + (alarm * BalanceStepS)) ?? 0, LeastLossShare * steps[alarm].EnteringM3h) / 2;
        var (sum, least, onset) = (0.0, 0.0, Math.Max(0, alarm - (UsualSteps / 3)));
        for (var k = onset; k < Math.Min(steps.Length, alarm + (UsualSteps / 3)); k++)
        {
            sum += Math.Clamp((sign * steps[k].Excess(usual)).Known() - halfM3h ?? 0, -halfM3h, halfM3h);
            if (sum < least)
            {
                (least, onset) = (sum, k + 1);
            }
        }

        return start + (onset * BalanceStepS);
    }

    /// <param name="PackError">The share by which the packing may be off.</param>
    /// <param name="TimingS">How far the two meters' timing may be off.</param>
    private readonly record struct Tally(
        double LostM3h, double EnteringM3h, double LeavingM3h, double PackingM3h, double PackError, double TimingS)
    {
        public double Excess(double usualShare) => LostM3h - (usualShare * EnteringM3h);
    }
}
