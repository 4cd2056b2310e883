using TransientFlow.Analysis.Averaging;
using TransientFlow.Analysis.Balance;
using TransientFlow.Analysis.Books;
using TransientFlow.Analysis.Criteria;
using TransientFlow.Analysis.Detection;
using TransientFlow.Analysis.Pressures;
using TransientFlow.Analysis.Recall;

namespace TransientFlow.Analysis;

/// <summary>
/// The whole method for one line. What it says of a moment depends only on the samples
/// around that moment, so results do not depend on how time is cut into spans.
/// </summary>
public sealed class Analyser
{
    /// <summary>So many samples are worth spreading over the cores.</summary>
    private const int ManySamples = 100_000;

    /// <summary>The same for a live line, whose neighbours keep the other cores busy.</summary>
    private const int ManyLiveSamples = 500_000;

    private readonly DetectionOptions detection;
    private readonly Memo<GaugedPeriod> solvedHours = new();
    private readonly Memo<Scan> scans = new();
    private readonly Memo<SolvedHeads> heads = new();
    private readonly Memo<Decay> decays = new();
    private readonly Memo<SwitchEvent> transients = new();
    private readonly Memo<SegmentHeads[]> windowHeads = new();
    private readonly DatedAnalysis? dated;
    private readonly double longestWindowS;

    /// <summary>How long a change can bear on the next: the longest watch over its decay.</summary>
    private readonly double transientS;

    /// <summary>How long after a change its episode can still alter what is made of it.</summary>
    private readonly double confirmationS;

    public Analyser(Line line, AnalysisOptions? options = null)
    {
        Line = line;
        Options = options ?? new();
        var settings = Options.Detection ?? line.Detection;
        var waveSpeedKmS = Options.WaveSpeedKmS ?? line.WaveSpeedKmS ?? WaveCriteria.UsualWaveSpeedKmS;
        detection = new DetectionOptions(settings, waveSpeedKmS, IsWaveSpeedGiven: Options.WaveSpeedKmS is not null);
        var crossingS = line.LengthKm / waveSpeedKmS * Math.Exp(WaveCriteria.SpeedReach);
        longestWindowS = Math.Max(
            Timeline.LongestWindowOf(line.LengthKm), crossingS + (Options.Stages?.TotalS ?? AveragingCriteria.ShortestStagesS));
        transientS = Settling.LongestWatchS(longestWindowS);
        confirmationS = DetectionCriteria.EpisodeBeforeS + DetectionCriteria.CalibratedS;
        var setS = new[] { settings.MaxSilenceS, settings.FrozenAfterS, 4 * settings.JumpWithinS }.Max() ?? 0;
        var cleaningS = Math.Max(setS, CleaningCriteria.CarryS + CleaningCriteria.ReachS);
        var clocksS = line.Stations.Max(station => Math.Abs(station.ClockAheadS));

        // Pressures are solved by the hour, so one sample bears on all of its own.
        var hourS = line.HasPressures ? PressureCriteria.HourS : 0;
        LookBack = LookAhead = Duration.FromSeconds(Math.Ceiling(transientS + cleaningS + clocksS + hourS));
        if (DatedAnalysis.IsNeededBy(line))
        {
            dated = new DatedAnalysis(Under);
            LookBack = LookAhead = line.Periods().Max(period => Under(period.Line.WithoutBypassed()).LookBack);
        }
    }

    /// <summary>
    /// Rises whenever the same samples would give other results. Stored results of an earlier version are worked out again.
    /// </summary>
    public static int MethodVersion => 4;

    public Line Line { get; }

    public AnalysisOptions Options { get; }

    /// <summary>The switches that dispatchers have added or corrected.</summary>
    [Experimental(Promise.None)]
    public IReadOnlyList<StatedSwitch> Stated { get; init; } = [];

    /// <summary>The same hours will be asked for again and again, so it pays to recognise work that has been done.</summary>
    [Experimental(Promise.None)]
    public bool IsLive { get; init; }

    public Duration LookBack { get; }

    public Duration LookAhead { get; }

    /// <summary>The period whose samples decide the results of a span.</summary>
    public Interval Needs(Interval span) => new(span.Start - LookBack, span.End + LookAhead);

    /// <summary>The span whose results can change when the samples of a period do.</summary>
    public Interval AffectedBy(Interval changed) => new(changed.Start - LookAhead, changed.End + LookBack);

    /// <summary>A result as it stands at some time. An event is final once all of its samples are due, whether or not they came.</summary>
    [Experimental(Promise.None)]
    public AnalysisResult AsOf(AnalysisResult result, Instant now) => result with
    {
        Events = [.. result.Events.Select(found => found.Onset + LookAhead < now ? found with { IsFinal = true } : found)],
    };

    /// <summary>Analyses a whole recording that is held in memory.</summary>
    public AnalysisResult Analyse(Recording samples) =>
        samples.MeasuredPeriod is { } period ? Analyse(samples, period) : new AnalysisResult([], [], []);

    /// <summary>The events and disturbances whose onset lies in a span, and the meter faults cut to it.</summary>
    /// <param name="samples">All that exist of <see cref="Needs"/>, with each channel's last sample before that period.</param>
    /// <param name="span">A silence up to either end of it is a gap, so keep it within the line's data.</param>
    public AnalysisResult Analyse(Recording samples, Interval span)
    {
        if (dated is not null)
        {
            return dated.Analyse(new Recording(Line, samples.Channels), span);
        }

        var needed = samples.Within(Needs(span), withPrevious: true).Corrected();
        var from = span.Start.Seconds();
        var to = span.End.Seconds();
        var first = Math.Min(from, needed.First?.Seconds() ?? from);
        var last = Math.Max(to, (needed.Last?.Seconds() ?? from) + 0.001);
        var cores = new Cores(all: needed.Count >= (IsLive ? ManyLiveSamples : ManySamples));
        using var meters = new LineMeters(needed, detection.ForCleaning(new(first, last)) with { Scans = IsLive ? scans : null }, cores);

        using var pressures = Line.HasPressures && Line.Stations.Count > 1 ? new LinePressures(Line, meters, solvedHours, cores) : null;
        var reachS = transientS + DetectionCriteria.EpisodeAfterS + DetectionCriteria.CalibratedS;
        var flows = pressures?.FilledMeters(from - reachS, to + reachS) ?? meters.All;
        var pumps = new PumpStates(needed);
        var sites = new Sites(Line, detection, pumps);
        var detector = new Detector(Line, flows, detection, sites, cores) { Gauges = meters.Gauges, Earlier = IsLive ? heads : null };
        var quick = detector.Between(from - transientS, to + transientS);
        quick = StatedSwitch.Apply(Stated, quick, flows, Math.Max(first, from - transientS), Math.Min(last, to + transientS));
        var known = new Timeline(quick, flows, detection.ExpectedWaveSpeedKmS, longestWindowS, IsLive ? decays : null);
        var swells = new Swells(flows, known, detection, cores).Between(from - longestWindowS, to);
        List<Change> changes =
        [
            .. quick.Select(change => change.Rule == DecisionRule.Stated ? change : pressures?.Timed(change) ?? change)
                .Concat(swells).OrderBy(change => change.Onset),
        ];
        var timeline = known.With(changes);
        var disturbances = new Imbalances(Line, meters, pressures, cores).AddedTo(
            [.. changes.Where(change => change.Decision.Outcome == DecisionOutcome.Disturbance).Select(change => change.ToDisturbance())],
            from, to + longestWindowS);

        var switches = timeline.Changes.Index().Where(change => change.Item.IsSwitch).ToList();
        var events = cores.Map(switches.FindAll(change => span.Contains(change.Item.Decision.Time)), change =>
        {
            var window = new Window(timeline, change.Index, Options.Stages);
            var partsUntil = window.Overlaps ? window.Onset + window.MeasuredS + timeline.ReachOfPartS : (double?)null;
            using var inputs = TransientInputs.Of(Line, Options, window, flows, changes, partsUntil);
            var watchedUntil = Math.Max(timeline.WatchedUntil(change.Index), partsUntil ?? window.Onset);
            var found = (IsLive ? transients.Get(inputs) : inputs.Run()) with { IsFinal = IsFinal(watchedUntil, changes, last) };
            found = found with { Oil = EventOil.Of(found, needed) };
            found = pressures is null ? found : new EventPressures(found, pressures, IsLive ? windowHeads : null).Annotated();
            return pumps.Annotate(TankFarms.Noticed(Imbalances.Flagged(found, disturbances), Line), change.Item);
        });

        var warnings = pumps.Unanswered([.. switches.Select(change => change.Item)], from, Math.Min(to, last - confirmationS));
        var result = new AnalysisResult(events, meters.FaultsIn(span), [.. warnings])
        {
            Disturbances = disturbances.FindAll(found => span.Contains(found.Onset)),
            Decisions = [.. changes.Select(change => change.Decision).Where(decision => span.Contains(decision.Time))],
        };
        return meters.Reverse.Censored(result, span, Line.Stations[0].Id);
    }

    private Analyser Under(Line version) => new(version, Options) { Stated = Stated, IsLive = IsLive };

    /// <summary>
    /// A gap is the end of the data only once it has lasted, and a change near the end of the watch could yet cut it short.
    /// </summary>
    private bool IsFinal(double watchedUntil, List<Change> changes, double last)
    {
        var latest = changes.Where(change => change.Onset <= watchedUntil).Max(change => change.Onset);
        return last > Math.Max(watchedUntil + DetectionCriteria.QuickS, latest + confirmationS);
    }
}
