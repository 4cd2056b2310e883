using NodaTime;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;

namespace TransientFlow.Analysis.Accounts;

/// <summary>Tells what passed between each reading of a running volume and the next, through roll-overs, resets and dropouts.</summary>
internal sealed class Totaliser
{
    /// <summary>How far around a step the counter's usual rate is looked for.</summary>
    private const int Neighbours = 30;

    /// <summary>A step that is this many times as fast as the usual ones was set by hand.</summary>
    private const double JumpRatio = 20;

    /// <summary>A roll-over, or oil that runs back, goes at no more than this many times the usual rate.</summary>
    private const double LikelyRatio = 3;

    /// <summary>A flow is taken over at least this many counts, which makes it good to 1 %, unless that takes too long.</summary>
    private const int LeastCounts = 100;

    public const long LongestMeanMs = 120_000;

    private readonly Station station;
    private readonly long[] timesMs;
    private readonly double[] counts;

    /// <summary>In the counter's own unit, from each reading to the next; NaN where that is not known.</summary>
    private readonly double[] steps;

    public Totaliser(Station station, Series totals)
    {
        this.station = station;
        var sound = WithoutDropouts(totals, station.TotalToM3);
        timesMs = [.. sound.Select(reading => reading.TimeMs)];
        counts = [.. sound.Select(reading => reading.Count)];
        steps = [.. Enumerable.Range(0, Math.Max(0, counts.Length - 1)).Select(StepAfter)];
    }

    /// <summary>What the counter gained in a period. Between two readings it is taken to have run evenly.</summary>
    public MeterTotal In(Interval period, string key)
    {
        var (from, to) = (period.Start.ToUnixTimeMilliseconds(), period.End.ToUnixTimeMilliseconds());
        var gained = 0.0;
        var coveredMs = 0L;
        var found = Array.BinarySearch(timesMs, from);
        for (var i = Math.Max(0, found < 0 ? ~found - 1 : found); i < steps.Length && timesMs[i] < to; i++)
        {
            var withinMs = Math.Min(timesMs[i + 1], to) - Math.Max(timesMs[i], from);
            if (!double.IsNaN(steps[i]))
            {
                gained += steps[i] * withinMs / SpanMs(i);
                coveredMs += withinMs;
            }
        }

        return new MeterTotal(key, coveredMs > 0 ? gained * station.TotalToM3 : null, coveredMs / 1000.0, period.Duration.TotalSeconds);
    }

    /// <summary>The flow from each reading to the next, at the time of the first.</summary>
    public Series FlowsM3h() => new(timesMs.AsMemory(0, steps.Length), Enumerable.Range(0, steps.Length).Select(FlowAfter).ToArray());

    /// <summary>A link that fails shows as zeros, after which the count goes on from where it was.</summary>
    private static List<(long TimeMs, double Count)> WithoutDropouts(Series totals, double toM3)
    {
        var sound = new List<(long TimeMs, double Count)>(totals.Count);
        var beforeZeros = 0;
        for (var i = 0; i < totals.Count; i++)
        {
            var count = totals.Values[i] / toM3;
            if (count > 0 && beforeZeros > 0 && count >= sound[beforeZeros - 1].Count)
            {
                sound.RemoveRange(beforeZeros, sound.Count - beforeZeros);
            }

            if (!double.IsNaN(count))
            {
                sound.Add((totals.TimesMs[i], count));
                beforeZeros = count > 0 ? sound.Count : beforeZeros;
            }
        }

        return sound;
    }

    private long SpanMs(int i) => timesMs[i + 1] - timesMs[i];

    private double StepAfter(int i)
    {
        var step = counts[i + 1] - counts[i];
        var usual = step == 0 ? 0 : UsualRate(i) * SpanMs(i);
        if (step >= 0)
        {
            // A counter that leaves zero may be starting, or coming back from a dropout that began before these readings.
            var isVouchedFor = usual > 0 ? step <= JumpRatio * usual : counts[i] > 0 || step == 0;
            return isVouchedFor || (counts[i] > 0 && step <= LeastCounts * Resolution(i)) ? step : double.NaN;
        }

        var rolled = step + RollOverAbove(counts[i]);
        var mostRolled = usual > 0 ? LikelyRatio * usual : 0.01 * RollOverAbove(counts[i]);
        return rolled >= 0 && rolled <= mostRolled ? rolled
            : -step <= Math.Max(LikelyRatio * usual, Resolution(i)) && -step < counts[i + 1] ? step
            : double.NaN;
    }

    /// <summary>The fastest other step nearby, in counts a millisecond.</summary>
    private double UsualRate(int i)
    {
        var fastest = 0.0;
        for (var other = Math.Max(0, i - Neighbours); other <= Math.Min(counts.Length - 2, i + Neighbours); other++)
        {
            fastest = other == i || counts[other] == 0 ? fastest : Math.Max(fastest, (counts[other + 1] - counts[other]) / SpanMs(other));
        }

        return fastest;
    }

    /// <summary>Counters have so many decimal digits, or 16, 31 or 32 binary ones.</summary>
    private double RollOverAbove(double count) => station.TotalRollsOverAt
        ?? new[] { Math.Pow(10, Math.Floor(Math.Log10(Math.Max(1, count))) + 1), 1L << 16, 1L << 31, 1L << 32 }.Where(
            limit => limit > count).Min();

    /// <summary>The last decimal that the recent readings show, or 0 if they have more than four.</summary>
    private double Resolution(int i)
    {
        for (var unit = 1.0; unit > 5e-5; unit /= 10)
        {
            var isWhole = true;
            for (var other = Math.Max(0, i - 5); other <= i + 1 && isWhole; other++)
            {
                isWhole = Math.Abs((counts[other] / unit) - Math.Round(counts[other] / unit)) < 0.01;
            }

            if (isWhole)
            {
                return unit;
            }
        }

        return 0;
    }

    private double FlowAfter(int i)
    {
        var enough = LeastCounts * Resolution(i);
        var gained = steps[i];
        var first = i;
        while (Math.Abs(gained) < enough && first > 0 && timesMs[i + 1] - timesMs[first - 1] <= LongestMeanMs
            && !double.IsNaN(steps[first - 1]))
        {
            gained += steps[--first];
        }

        return gained * station.TotalToM3 * NodaConstants.MillisecondsPerHour / (timesMs[i + 1] - timesMs[first]);
    }
}
