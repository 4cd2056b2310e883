using TransientFlow.Analysis.Detection;
using TransientFlow.Analysis.Recall;
using static TransientFlow.Analysis.Criteria.AveragingCriteria;
using static TransientFlow.Analysis.Criteria.DetectionCriteria;

namespace TransientFlow.Analysis.Averaging;

/// <summary>
/// When the line settles after a change, and at what flow, judged from the whole decay. Times count from the wave's arrival.
/// </summary>
internal sealed class Settling
{
    /// <summary>A stray stretch is looked for in the means of this many blocks.</summary>
    private const int SmoothedBlocks = 4;

    private readonly double blockS;
    private readonly List<double[]> blocks;
    private readonly double flowBeforeM3h;
    private readonly Decay? decay;

    /// <param name="limit">The next change, or else the end of the data.</param>
    public Settling(
        Change change, IReadOnlyList<Meter> meters, double waveSpeedKmS, double longestWindowS, double limit, Memo<Decay>? earlier)
    {
        blockS = Math.Max(JumpS, change.Step.IntervalS);
        flowBeforeM3h = Math.Abs(meters.Median(meter => meter.Trace.At(change.Step.Start)).Known() ?? 0);
        var roomS = limit - change.Onset;
        var travelS = meters.Max(meter => meter.DistanceKm(change.Origin)) / waveSpeedKmS;
        var mostBlocks = (int)(Math.Min(roomS, Math.Max(LongestWatchS(longestWindowS), 2 * blockS)) / blockS);
        blocks = [.. meters.Select(_ => Arrays.Unknown(Math.Max(0, mostBlocks)))];
        WatchedUntil = limit;
        if (roomS - travelS < ShortestSettlingS + ShortestHoldS || mostBlocks < 2)
        {
            return;
        }

        var count = 0;
        for (var watchS = FirstWatchShare * longestWindowS;
            count < mostBlocks && !(TimeS <= count * blockS / WatchGrowth);
            watchS *= WatchGrowth)
        {
            var read = count;
            count = Math.Clamp((int)Math.Round(watchS / blockS), 2, mostBlocks);
            foreach (var (meter, means) in meters.Zip(blocks))
            {
                var arrival = change.Onset + (meter.DistanceKm(change.Origin) / waveSpeedKmS);
                ReadBlocks(meter, means.AsSpan(read..count), arrival + (read * blockS), limit);
            }

            decay = earlier?.Get(new DecayFit(new(change.Onset + watchS, change.Origin.Index), blocks, count)) ?? Decay.Of(blocks, count);
            TimeS = Math.Max(
                ShortestSettlingS, blockS * Math.Ceiling(Enumerable.Range(0, meters.Count).Max(meter => SettledAt(meter, count))));
        }

        var watchedS = Math.Min(count * blockS, roomS - travelS);
        WatchedUntil = Math.Min(limit, change.Onset + travelS + (count * blockS));
        if (decay!.Levels.Any(double.IsFinite))
        {
            WasSeen = TimeS + ShortestHoldS <= watchedS;
            IsFlowKnown = WasSeen || (watchedS >= ShortestStagesS && IsNear(meters, watchedS / blockS));
        }
    }

    /// <summary>
    /// When the last meter comes within its tolerance of the new flow, seen or expected; null if there was too little to judge.
    /// </summary>
    public double? TimeS { get; }

    /// <summary>The line was seen to settle, and to stay so.</summary>
    public bool WasSeen { get; }

    /// <summary>The new flow was seen, or was near enough to be extrapolated.</summary>
    public bool IsFlowKnown { get; }

    /// <summary>The last moment whose flow has a say.</summary>
    public double WatchedUntil { get; }

    /// <summary>The flow that each meter is coming to; NaN for one that was out.</summary>
    public IReadOnlyList<double>? FlowsM3h => decay?.Levels;

    private double FlowM3h => Math.Max(flowBeforeM3h, Math.Abs(decay!.Levels.Median()));

    public static double LongestWatchS(double longestWindowS) => FirstWatchShare * longestWindowS * Math.Pow(WatchGrowth, LongerWatches);

    private void ReadBlocks(Meter meter, Span<double> means, double from, double limit)
    {
        for (var k = 0; k < means.Length && from + ((k + 1) * blockS) <= limit; k++)
        {
            means[k] = meter.Trace.Mean(from + (k * blockS), from + ((k + 1) * blockS));
        }
    }

    /// <summary>The block from which a meter stays near its new flow: by the fitted decay, and by the blocks before that holds.</summary>
    private double SettledAt(int meter, int count)
    {
        var tolerance = SettledShare * FlowM3h;
        var excess = Math.Abs(decay!.Excesses[meter]);
        var fitted = excess > tolerance ? decay.First + (decay.TimeConstant * Math.Log(excess / tolerance)) : 0;
        for (var end = Math.Min(count, decay.First + SmoothedBlocks); end > fitted; end--)
        {
            var recent = blocks[meter].AsSpan(Math.Max(0, end - SmoothedBlocks)..end);
            var mean = 0.0;
            foreach (var flow in recent)
            {
                mean += flow / recent.Length;
            }

            if (Math.Abs(mean - decay.Levels[meter]) > tolerance + decay.Scatter)
            {
                return Math.Max(fitted, end - (SmoothedBlocks / 2));
            }
        }

        return fitted;
    }

    private bool IsNear(IReadOnlyList<Meter> meters, double lastBlock)
    {
        var left = meters.Where(meter => decay!.Levels[meter.Index].Known() is not null)
            .Select(meter => (meter.Station.Km, M3h: decay!.ExcessAt(meter.Index, lastBlock))).ToList();
        var ofMean = AlongLine.Shares([.. left.Select(place => place.Km)]).Zip(left, (share, place) => share * place.M3h).Sum();
        return Math.Abs(ofMean) <= MostLeftOfMean * FlowM3h && left.TrueForAll(place => Math.Abs(place.M3h) <= MostLeftAtMeter * FlowM3h);
    }

    private sealed record DecayFit(Slot Slot, List<double[]> Blocks, int Count) : IPureWork<Decay>
    {
        public Decay Run() => Decay.Of(Blocks, Count);
    }
}
