using TransientFlow.Analysis.Recall;
using static TransientFlow.Analysis.Criteria.DetectionCriteria;

namespace TransientFlow.Analysis.Signals;

/// <summary>The least step that matters: a share of the value itself plus a fixed amount, made within some time.</summary>
/// <param name="WithinS">Null leaves the time to the sampling.</param>
internal readonly record struct LeastStep(double Share, double Floor, double? WithinS)
{
    public double At(double level) => Floor + (Share * Math.Abs(level));
}

/// <summary>How far a search for steps has come: the two points that it compares next, and what it has found.</summary>
internal sealed record Scan(int From, int To, double ExaminedUntil, IReadOnlyList<Step> Steps)
{
    public static Scan Start { get; } = new(0, 1, double.NegativeInfinity, []);
}

/// <summary>Finds the steps in a trace: the peaks of its steepness, each with the stretch that rises to it and falls from it.</summary>
/// <param name="sampledEveryS">The interval of the samples that the trace was worked out from, if they are sparser than its points.</param>
internal sealed class StepFinder(Trace trace, LeastStep least, double sampledEveryS = 0.001)
{
    /// <summary>The noise that screens the samples is renewed this often.</summary>
    private const double NoiseBlockS = 300;

    /// <summary>A growing trace is scanned from its start this often.</summary>
    private const double RecalledBlockS = 600;

    /// <summary>A ramp that rises by less than this share of the least step holds none, from whatever level that is counted.</summary>
    private const double RippleShare = 0.9;

    private readonly List<Step> steps = [];
    private double examinedUntil = double.NegativeInfinity;
    private (double Block, double Noise) screen = (double.NaN, 0);

    public List<Step> Find() => [.. ScanOn(Scan.Start, mayGrow: false).Steps];

    /// <summary>The same steps, for a trace that is asked about again and again as it grows. Only its end is scanned each time.</summary>
    /// <param name="station">The position in the line of the station whose trace this is.</param>
    public List<Step> Find(Memo<Scan> scans, int station)
    {
        // Each station begins anew in a minute of its own, or all meters of all lines would be scanned whole at the same moment.
        var shiftS = 60 * station;
        var earlier = trace.Before((Math.Floor((trace.End - shiftS) / RecalledBlockS) * RecalledBlockS) + shiftS);
        var settled = earlier.Count == 0 ? Scan.Start : scans.Get(new FirstScan(earlier, least, sampledEveryS, station));
        return [.. ScanOn(settled, mayGrow: false).Steps];
    }

    /// <summary>Screens every sample by its change over a jump's time, which is cheap, and examines the few that pass.</summary>
    /// <param name="mayGrow">Stop before the first sample of which later ones could change what is made.</param>
    private Scan ScanOn(Scan earlier, bool mayGrow)
    {
        steps.AddRange(earlier.Steps);
        examinedUntil = earlier.ExaminedUntil;
        var (from, to) = (earlier.From, earlier.To);
        var times = trace.Times;
        var values = trace.Values;
        var withinS = least.WithinS ?? QuickS;
        for (; to < values.Length; to++)
        {
            from = double.IsNaN(values[to - 1]) ? to : from;
            while (from + HalfJumpsInStep < to && times[from + 1] <= times[to] - withinS)
            {
                from++;
            }

            var change = Math.Abs(values[to] - values[from]);
            if (change <= least.At(values[from]) / 2 && to - from > HalfJumpsInStep)
            {
                var calm = Skim.CalmAfter(trace, from, to, withinS, least.Share / 2, least.Floor / 2);
                (from, to) = (from + calm, to + calm);
            }
            else if (change > least.At(values[from]) / 2 && times[to] > examinedUntil && change > (Noises - 1) * ScreenNoise(to))
            {
                var (found, until) = (steps.Count, examinedUntil);
                var readUntil = Examine(to);
                if (mayGrow && (readUntil >= trace.End || to + Trace.UsualIntervals >= values.Length))
                {
                    return new Scan(from, to, until, steps[..found]);
                }
            }
        }

        return new Scan(from, to, examinedUntil, steps);
    }

    private double ScreenNoise(int index)
    {
        var block = Math.Floor(trace.Times[index] / NoiseBlockS) * NoiseBlockS;
        if (block != screen.Block)
        {
            screen = (block, Noise.OfChanges(trace, block));
        }

        return screen.Noise;
    }

    /// <returns>A time beyond which no value was read.</returns>
    private double Examine(int index)
    {
        var time = trace.Times[index];
        var intervalS = Math.Max(sampledEveryS, Math.Min(trace.IntervalAfter(index - 1), 2 * (time - trace.Times[index - 1])));
        var halfS = least.WithinS / 2 ?? Math.Clamp(SamplesInHalfJump * intervalS, JumpS / 2, Math.Max(LongestHalfJumpS, intervalS));

        // Samples that come many to the second are examined once in each.
        var lookS = Math.Min(1, halfS / Ramp.Looks);
        if (Math.Floor(time / lookS) == Math.Floor(trace.Times[index - 1] / lookS))
        {
            return time;
        }

        var spanS = least.WithinS ?? Math.Max(QuickS, HalfJumpsInStep * halfS);
        var steepness = Ramp.SteepnessAt(trace, index, halfS);
        var leastSteepness = least.At(trace.Values[index]) * halfS / spanS;
        var noiseShare = Math.Max(0.5, Math.Sqrt(2 * intervalS / halfS));
        if (Math.Abs(steepness) > leastSteepness && !IsRipple())
        {
            var noise = Math.Max(Noise.Before(trace, time - halfS, intervalS), Noise.OfChanges(trace, time - halfS));
            var steepnessNoise = noise * noiseShare;
            var ramp = new Ramp(trace, least, time, Math.Sign(steepness), halfS) { SpanS = spanS, IntervalS = intervalS, Noise = noise };
            examinedUntil = ramp.Follow(Math.Max(leastSteepness, steepnessNoise) / 2, notBefore: examinedUntil);
            steps.AddRange(ramp.Split(Math.Max(leastSteepness, Noises * steepnessNoise)));
        }

        return Math.Max(examinedUntil + (3 * halfS), time + Math.Max(halfS, Noise.ReachAt(intervalS)));

        // Most ramps add up to far less than a step. In calm flow that shows without measuring the noise, which costs most.
        bool IsRipple()
        {
            var isAfterStep = steps is [.., var last] && time - last.End < Noise.ReachAt(intervalS) / 2;
            if (isAfterStep || ScreenNoise(index) * noiseShare > leastSteepness)
            {
                return false;
            }

            var ramp = new Ramp(trace, least, time, Math.Sign(steepness), halfS) { SpanS = spanS, IntervalS = intervalS, Noise = 0 };
            var end = ramp.Follow(leastSteepness / 2, notBefore: examinedUntil);
            var isRipple = ramp.Rise < RippleShare * least.At(trace.Values[index]);
            examinedUntil = isRipple ? end : examinedUntil;
            return isRipple;
        }
    }

    /// <summary>The scan of the earlier part of a trace that is still growing.</summary>
    private sealed record FirstScan(Trace Trace, LeastStep Least, double SampledEveryS, int Station) : IPureWork<Scan>
    {
        public Slot Slot => new(Trace.Times[0], Station);

        public Scan Run() => new StepFinder(Trace, Least, SampledEveryS).ScanOn(Scan.Start, mayGrow: true);
    }
}
