using MathNet.Numerics.Statistics;
using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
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
        this.options = options with { Station = IdOf(options.Station), LeftOutMeters = [.. options.LeftOutMeters.Select(IdOf).Distinct()] };
    }

    private string Subject => $"{options.Kind.ToString().ToLowerInvariant()} at {options.Station}";

    public bool Concerns(SwitchEvent switched) => switched.Station == options.Station && switched.Kind == options.Kind;

    /// <summary>Events of another station or kind are ignored. The set has no author or time yet.</summary>
    public RefitResult Fit(IEnumerable<ObservedEvent> observed)
    {
        var own = observed.Where(e => Concerns(e.Event)).OrderBy(e => e.Event.Onset).ToList();
        var leftOut = options.LeftOutEvents.Select(onset => EventAt(own, onset)).ToList();
        var reasons = own.ToDictionary(e => e, e => leftOut.Contains(e) ? "It was left out on request." : e.Obstacle);
        var usable = own.FindAll(e => reasons[e] is null);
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
            reasons[empty.Observed] = "No meter that is left in has enough samples in these stages.";
        }

        fitted.RemoveAll(e => e.Sections.Count == 0);
        var pooled = PooledFit.Of(fitted.Count > 0 ? fitted : throw NothingToFit(Skipped()), stages, waveSpeed) ?? throw new InputException(
            $"A set needs the meter at {options.Station}, or two meters downstream of it. Leave out fewer meters, or pick other events.");
        var set = CrossValidation.Complete(pooled, fitted, options.LeftOutMeters) with
        {
            Line = line.Id,
            Station = options.Station,
            Kind = options.Kind,
            Simulated = line.Simulated,
            Unsettled = fitted.Exists(e => e.Observed.Event.Flags.Contains(EventFlag.Unsettled)),
            LeftOutMeters = options.LeftOutMeters,
        };
        return new RefitResult(set with { Warnings = [.. Doubts(set, fitted)] }, Skipped(), [.. fitted.Select(e => e.Observed)]);
    }

    private static Stages MedianStages(List<ObservedEvent> events)
    {
        double Median(Func<Stages, double> lengthOf) => Math.Round(events.Select(e => lengthOf(e.Event.StagesS!)).Median(), 2);
        return new Stages(Median(stages => stages.FirstS), Median(stages => stages.SecondS), Median(stages => stages.ThirdS));
    }

    private static IEnumerable<string> Doubts(CoefficientSet set, List<FittedEvent> events)
    {
        if (events.Count < CrossValidation.FewestEvents)
        {
            yield return $"Fewer than {CrossValidation.FewestEvents} events cannot show how switches vary. " +
                $"The uncertainties come from the residuals alone, and the usual band of ±{set.BandPercent} % is assumed.";
        }

        if (set.Unsettled)
        {
            yield return "The flow had not settled by the end of every event's window. The set's means hold for its own window, " +
                "but its curves reach the new flow too soon, and it cannot tell the time to settle.";
        }

        if (set.BandPercent > WidestUsefulBandPercent)
        {
            yield return $"A usual band of ±{set.BandPercent} % is too wide to show a worn pump. A second event at each load narrows it.";
        }

        if (!events.Exists(e => e.Sections.ContainsKey(0)))
        {
            yield return $"The meter at {set.Station} is not in the fit, so the flow near it is extrapolated and its jump is too small.";
        }

        if (set.Events.MaxBy(check => Math.Abs(check.LeftOutErrorPercent ?? 0)) is { LeftOutErrorPercent: > 2 or < -2 } worst)
        {
            yield return $"The other events predict the one at {worst.Onset} with an error of {worst.LeftOutErrorPercent:0.0} %. " +
                "Add events at its load, or leave it out if it was not a usual switch.";
        }
    }

    private ObservedEvent EventAt(List<ObservedEvent> events, Instant onset) =>
        events.Find(e => Math.Abs((e.Event.Onset - onset).TotalMinutes) <= 1) ?? throw new InputException(
            $"There is no {Subject} within a minute of {onset} to leave out. Give its onset as analyze prints it.");

    // A lone meter measures no wave speed, and its model has no use for one.
    private double WaveSpeedOf(List<ObservedEvent> events) =>
        events.Select(e => e.Event.WaveSpeedKmS).Median() is > 0 and var measured ? Math.Round(measured, 4) : line.WaveSpeedKmS ?? 1;

    private FittedEvent FitSections(ObservedEvent observed, Stages stages, double waveSpeedKmS)
    {
        var steadyChange = observed.FlowAfterM3h - observed.FlowBeforeM3h;
        var sections =
            from trace in observed.Traces
            where !options.LeftOutMeters.Contains(trace.Station)
            let delayS = Math.Abs(trace.DistanceKm) / waveSpeedKmS
            let fit = SectionFit.Of(trace.DistanceKm, stages, steadyChange, time => trace.At(delayS + time))
            where fit is not null
            select KeyValuePair.Create(trace.DistanceKm, fit);
        return new FittedEvent(observed, sections.ToDictionary());
    }

    private InputException NothingToFit(List<SkippedEvent> skipped) => new(skipped.Count == 0
        ? $"There is no {Subject} among the events. Check the station and the kind, or give data that holds such a switch."
        : $"No {Subject} can be fitted. " + string.Concat(skipped.Take(5).Select(e => $"{e.Onset}: {e.Reason} ")) +
            "Give a switch that stands alone and was recorded until the flow settled.");
}
