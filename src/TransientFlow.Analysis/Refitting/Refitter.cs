using TransientFlow.Analysis.Models;

namespace TransientFlow.Analysis.Refitting;

/// <summary>Fits one coefficient set to the events of a station and a kind of switch.</summary>
public sealed class Refitter
{
    private const double WidestUsefulBandPercent = 5;

    private readonly Line line;
    private readonly RefitOptions options;

    public Refitter(Line line, RefitOptions options)
    {
        string IdOf(string station) => line.Stations[line.IndexOf(station)].Id;
        this.line = line;
        var (id, pump) = line.NamesIn(options.Pump is null ? options.Station : $"{options.Station}.{options.Pump}");
        this.options = options with { Station = id, Pump = pump, LeftOutMeters = [.. options.LeftOutMeters.Select(IdOf).Distinct()] };
    }

    private string Subject => ReportText.SwitchTitle(
        options.Kind.ToString().ToLowerInvariant(), options.Pump is null ? null : ReportText.OfPump(options.Pump), options.Station);

    public bool Concerns(SwitchEvent switched) => switched.Station == options.Station && switched.Kind == options.Kind
        && (options.Pump is null || (switched.Pump ?? options.Pump) == options.Pump);

    /// <summary>Events of another station, kind or pump are ignored. The set has no author or time yet.</summary>
    public RefitResult Fit(IEnumerable<ObservedEvent> observed)
    {
        var own = observed.Where(e => Concerns(e.Event)).Select(e => options.UsesGroups ? e.Parted() : e)
            .OrderBy(e => e.Event.Onset).ToList();
        var leftOut = options.LeftOutEvents.Select(onset => EventAt(own, onset)).ToList();
        var reasons = own.ToDictionary(e => e, e => leftOut.Contains(e) ? RefitText.LeftOutOnRequest : e.Obstacle);
        var choice = new EventChoice(line, options, own.FindAll(e => reasons[e] is null));
        var usable = choice.Kept;
        foreach (var (dropped, reason) in choice.Dropped)
        {
            reasons[dropped] = reason;
        }

        List<SkippedEvent> Skipped() =>
            [.. own.Where(e => reasons[e] is not null).Select(e => new SkippedEvent(e.Event.Onset, reasons[e]!))];
        if (usable.Count == 0)
        {
            throw NothingToFit(Skipped());
        }

        var stages = options.Stages ?? MedianStages(usable);
        var waveSpeed = options.WaveSpeedKmS ?? WaveSpeedOf(usable);
        var fitted = usable.ConvertAll(e => FitSections(e, stages, options.WaveSpeedKmS ?? e.Event.WaveSpeedKmS ?? waveSpeed));
        foreach (var empty in fitted.Where(e => e.Sections.Count == 0))
        {
            reasons[empty.Observed] = RefitText.TooFewSamples;
        }

        fitted.RemoveAll(e => e.Sections.Count == 0);
        var pooled = PooledFit.Of(fitted.Count > 0 ? fitted : throw NothingToFit(Skipped()), stages, waveSpeed) ?? throw new InputException(
            RefitText.TooFewMeters(options.Station));
        var set = CrossValidation.Complete(pooled, fitted, options.LeftOutMeters) with
        {
            Line = line.Id,
            Station = options.Station,
            Pump = choice.Pump,
            Kind = options.Kind,
            Simulated = line.Simulated,
            Unsettled = fitted.Exists(e => e.Observed.Event.Flags.Contains(EventFlag.Unsettled)),
            LeftOutMeters = options.LeftOutMeters,
        };
        var warnings = WarningsOf(set, fitted).Prepend(choice.Warning).OfType<Message>();
        return new RefitResult(
            set with { Warnings = warnings.AsSentences() }, Skipped(), [.. fitted.Select(e => e.Observed)]);
    }

    private static Stages MedianStages(List<ObservedEvent> events)
    {
        double Median(Func<Stages, double> lengthOf) => Math.Round(events.Median(e => lengthOf(e.Event.StagesS!)), 2);
        return new Stages(Median(stages => stages.FirstS), Median(stages => stages.SecondS), Median(stages => stages.ThirdS));
    }

    private static IEnumerable<Message> WarningsOf(CoefficientSet set, List<FittedEvent> events)
    {
        if (events.Count < CrossValidation.FewestEvents)
        {
            yield return RefitText.TooFewEvents(CrossValidation.FewestEvents, set.BandPercent);
        }

        if (events.Count(e => e.Observed.IsOfGroup) is > 0 and var parted)
        {
            yield return GroupText.SomeFromGroups(parted, events.Count);
        }

        if (set.Unsettled)
        {
            yield return RefitText.SomeUnsettled;
        }

        if (set.BandPercent > WidestUsefulBandPercent)
        {
            yield return RefitText.BandTooWide(set.BandPercent);
        }

        if (!events.Exists(e => e.Sections.ContainsKey(0)))
        {
            yield return RefitText.MeterNotInFit(set.Station);
        }

        if (set.Events.MaxBy(check => Math.Abs(check.LeftOutErrorPercent ?? 0)) is { LeftOutErrorPercent: > 2 or < -2 } worst)
        {
            yield return RefitText.EventPredictedBadly(worst.Onset, worst.LeftOutErrorPercent);
        }
    }

    private ObservedEvent EventAt(List<ObservedEvent> events, Instant onset) =>
        events.Find(e => Math.Abs((e.Event.Onset - onset).TotalMinutes) <= 1) ?? throw new InputException(
            RefitText.NoSuchEventToLeaveOut(Subject, onset));

    // A lone meter measures no wave speed, and its model has no use for one.
    private double WaveSpeedOf(List<ObservedEvent> events) =>
        events.Median(e => e.Event.WaveSpeedKmS ?? double.NaN) is > 0 and var measured ? Math.Round(measured, 4)
        : line.At(events[^1].Event.Onset).WaveSpeedKmS ?? 1;

    private FittedEvent FitSections(ObservedEvent observed, Stages stages, double waveSpeedKmS)
    {
        var steadyChange = observed.FlowAfterM3h - observed.FlowBeforeM3h;
        var sections =
            from trace in observed.Traces
            where !options.LeftOutMeters.Contains(trace.Station)
            let delayS = Math.Abs(trace.DistanceKm) / waveSpeedKmS
            let fit = CrossSectionFit.Of(trace.DistanceKm, stages, steadyChange, time => trace.At(delayS + time))
            where fit is not null
            select KeyValuePair.Create(trace.DistanceKm, fit);
        return new FittedEvent(observed, sections.ToDictionary());
    }

    private InputException NothingToFit(List<SkippedEvent> skipped) => new(skipped.Count == 0
        ? RefitText.NoMatchingEvent(Subject)
        : RefitText.NoneCanBeFitted(Subject, string.Concat(skipped.Take(5).Select(e => $"{e.Onset}: {e.Reason} "))));
}
