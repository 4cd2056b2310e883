using TransientFlow.Analysis.Criteria;
using TransientFlow.Analysis.Detection;
using TransientFlow.Analysis.Recall;
using static TransientFlow.Analysis.Criteria.AveragingCriteria;

namespace TransientFlow.Analysis.Averaging;

/// <summary>The changes that begin a transient, in time order, each with how the line settled before the next.</summary>
internal sealed class Timeline
{
    private readonly IReadOnlyList<Meter> meters;
    private readonly double expectedWaveSpeedKmS;
    private readonly Memo<Decay>? decays;
    private readonly List<Lazy<Settling>> settlings;

    /// <param name="changes">In time order. Those that begin no transient are passed over.</param>
    /// <param name="decays">Those of earlier passes over the same hours.</param>
    public Timeline(
        List<Change> changes, IReadOnlyList<Meter> meters, double expectedWaveSpeedKmS, double longestWindowS, Memo<Decay>? decays = null)
    {
        Changes = changes.FindAll(change => change.BeginsTransient);
        LongestWindowS = longestWindowS;
        this.meters = meters;
        this.expectedWaveSpeedKmS = expectedWaveSpeedKmS;
        this.decays = decays;
        settlings =
        [
            .. Changes.Select(
                (change, i) => new Lazy<Settling>(() => new(change, meters, WaveSpeedKmS(change), longestWindowS, LimitOf(i), decays))),
        ];
    }

    public IReadOnlyList<Change> Changes { get; }

    public double LongestWindowS { get; }

    /// <summary>How far past its window the samples and the changes bear on a switch's own part.</summary>
    public double ReachOfPartS => meters.Count > 1
        ? ((meters[^1].Station.Km - meters[0].Station.Km) / expectedWaveSpeedKmS * Math.Exp(WaveCriteria.SpeedReach)) + SteadyS
        : GroupCriteria.ShapeReachS;

    public static double LongestWindowOf(double lengthKm) =>
        Math.Max(Criteria.AveragingCriteria.LongestWindowS, LongestWindowSPerKm * lengthKm);

    /// <summary>The timeline of other changes. Usually they are the same ones, whose settling need not be judged again.</summary>
    public Timeline With(List<Change> changes) =>
        changes.Where(change => change.BeginsTransient).SequenceEqual(Changes, ReferenceEqualityComparer.Instance)
            ? this
            : new Timeline(changes, meters, expectedWaveSpeedKmS, LongestWindowS, decays);

    /// <summary>The position of the first change whose step starts after a time.</summary>
    public int CountBegunBy(double time)
    {
        var count = 0;
        while (count < Changes.Count && Changes[count].Step.Start <= time)
        {
            count++;
        }

        return count;
    }

    public Settling SettlingOf(int index) => settlings[index].Value;

    public double WaveSpeedKmS(Change change) => change.Pipe?.WaveSpeedKmS ?? expectedWaveSpeedKmS;

    /// <summary>The time that a change's wave takes to the farthest meter.</summary>
    public double TravelS(Change change) => meters.Max(meter => meter.DistanceKm(change.Origin)) / WaveSpeedKmS(change);

    /// <summary>The next change, if it is near enough to cut short the watch over this one.</summary>
    public Change? NextOf(int index) =>
        index + 1 < Changes.Count && Changes[index + 1].Onset < HorizonOf(index) ? Changes[index + 1] : null;

    /// <summary>The next change, or else the end of the data.</summary>
    public double LimitOf(int index) =>
        NextOf(index)?.Onset ?? Math.Max(Changes[index].Onset, meters.Max(meter => meter.Trace.SoundUntil(HorizonOf(index))));

    /// <summary>Whether the next change came before this one's transient was over, and within its longest window.</summary>
    public bool IsInterrupted(int index) =>
        NextOf(index) is { } next && next.Onset - Changes[index].Onset < LongestWindowS && !SettlingOf(index).WasSeen;

    /// <summary>The last of the disturbances that a change's window runs through, or else the change itself.</summary>
    public int LastOfWindow(int index)
    {
        var last = index;
        while (IsInterrupted(last) && NextOf(last) is { IsSwitch: false } next && next.Onset - Changes[index].Onset < LongestWindowS)
        {
            last++;
        }

        return last;
    }

    /// <summary>The last moment whose flow has a say in a change's window, or would have had if the data went on.</summary>
    public double WatchedUntil(int index)
    {
        var last = LastOfWindow(index);
        var isCutByData = NextOf(last) is null && SettlingOf(last).WatchedUntil >= LimitOf(last);
        return isCutByData ? Changes[index].Onset + Settling.LongestWatchS(LongestWindowS) : SettlingOf(last).WatchedUntil;
    }

    private double HorizonOf(int index) => Changes[index].Onset + TravelS(Changes[index])
        + Math.Max(Settling.LongestWatchS(LongestWindowS), 2 * Changes[index].Step.IntervalS) + 1;
}
