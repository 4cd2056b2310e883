using NodaTime;
using TransientFlow.Analysis.Averaging;
using TransientFlow.Analysis.Cleaning;
using TransientFlow.Analysis.Detection;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;

namespace TransientFlow.Analysis;

/// <summary>
/// The whole method for one line. It keeps no state, and what it says of a moment depends only on the samples
/// around that moment, so results do not depend on how time is cut into spans.
/// </summary>
public sealed class Analyser
{
    private const int ManySamples = 500_000;

    private readonly DetectionSettings settings;
    private readonly Thresholds thresholds;

    /// <summary>How long a switch can bear on the next: its longest window and the wait for it to settle.</summary>
    private readonly double transientS;

    /// <summary>How long after its onset a switch is surely confirmed.</summary>
    private readonly double confirmationS;

    public Analyser(Line line, AnalysisOptions? options = null)
    {
        (Line, Options) = (line, options ?? new());
        settings = Options.Detection ?? line.Detection;
        thresholds = new Thresholds(settings, Options.WaveSpeedKmS ?? line.WaveSpeedKmS);
        var longestSegmentKm = line.Stations.Zip(line.Stations.Skip(1), (a, b) => b.Km - a.Km).DefaultIfEmpty().Max();
        var fixedS = (Options.Stages?.TotalS ?? 0) + (line.LengthKm * thresholds.MostSlowness);
        transientS = Math.Max(Window.LongestS(line.LengthKm), fixedS) + Window.HoldS;
        confirmationS = Math.Max(PumpStates.SlackS, (longestSegmentKm * thresholds.MostSlowness) + thresholds.WithinS(1));
        var setS = new[] { settings.MaxSilenceS, settings.FrozenAfterS, 4 * settings.JumpWithinS }.Max() ?? 0;
        LookBack = LookAhead = Duration.FromSeconds(Math.Ceiling(transientS + Math.Max(setS, Surroundings.CarryS + Noise.ReachS)));
    }

    public Line Line { get; }

    public AnalysisOptions Options { get; }

    public Duration LookBack { get; }

    public Duration LookAhead { get; }

    /// <summary>The period whose samples decide the results of a span.</summary>
    public Interval Needs(Interval span) => new(span.Start - LookBack, span.End + LookAhead);

    /// <summary>The span whose results can change when the samples of a period do.</summary>
    public Interval AffectedBy(Interval changed) => new(changed.Start - LookAhead, changed.End + LookBack);

    /// <summary>Analyses a whole recording that is held in memory.</summary>
    public AnalysisResult Analyse(Recording samples) =>
        samples.FlowPeriod is { } period ? Analyse(samples, period) : new AnalysisResult([], [], []);

    /// <summary>The events whose onset lies in a span, and the meter faults cut to it.</summary>
    /// <param name="samples">All that exist of <see cref="Needs"/>, with each channel's last sample before that period.</param>
    /// <param name="span">A silence up to either end of it is a gap, so keep it within the line's data.</param>
    public AnalysisResult Analyse(Recording samples, Interval span)
    {
        var needed = samples.Within(Needs(span), withPrevious: true);
        var (from, to) = (span.Start.Seconds(), span.End.Seconds());
        var (first, last) = (Math.Min(from, needed.First?.Seconds() ?? from), Math.Max(to, (needed.Last?.Seconds() ?? from) + 0.001));
        var cores = new Cores(all: needed.Count >= ManySamples);
        List<Meter> meters = [.. cores.Map(Line.Stations, station => new Meter(needed, Line.IndexOf(station.Id), settings, first, last))];
        try
        {
            var fronts = TrueFronts(meters, cores);
            var switches = new Switches(fronts, cores).Between(from - transientS, to + transientS);
            var pumps = new PumpStates(needed);
            var events = cores.Map(
                switches.FindAll(switched => span.Contains(switched.Onset.ToInstant())),
                switched => pumps.Annotate(Describe(switches, switches.IndexOf(switched), meters, last), switched));
            var judged = Math.Min(to, last - confirmationS);
            var warnings = pumps.Unanswered(switches, from, judged).Concat(Unexplained.Between(fronts, switches, transientS, from, judged));
            return new AnalysisResult(events, FaultsOf(meters, from, to), [.. warnings.OrderBy(warning => warning.Time)]);
        }
        finally
        {
            meters.ForEach(meter => meter.Dispose());
        }
    }

    private LineFronts TrueFronts(List<Meter> meters, Cores cores)
    {
        var fronts = new LineFronts(meters, thresholds, cores);
        foreach (var (meter, faults) in meters.Select(meter => (meter, new FalseSteps(fronts, meter).Find())).ToList())
        {
            fronts.Exclude(meter, faults);
        }

        return fronts;
    }

    private SwitchEvent Describe(List<Switch> switches, int index, List<Meter> meters, double last)
    {
        var window = WindowOf(switches, index, meters);
        var earlier = index > 0 && window.Onset - switches[index - 1].Onset < transientS ? WindowOf(switches, index - 1, meters) : null;
        var transient = new Transient(window, earlier, meters, Options) { StatedWaveSpeedKmS = Line.WaveSpeedKmS };
        return transient.ToEvent() with { IsFinal = last > window.DecidedAt + confirmationS };
    }

    private Window WindowOf(List<Switch> switches, int index, List<Meter> meters)
    {
        var switched = switches[index];
        var horizon = switched.Onset + transientS;
        var next = index + 1 < switches.Count && switches[index + 1].Onset < horizon ? switches[index + 1].Onset : (double?)null;
        var waveSpeed = Options.WaveSpeedKmS ?? switched.WaveSpeedKmS ?? 1 / thresholds.ExpectedSlowness;
        var limit = next ?? meters.Max(meter => meter.Trace.SoundUntil(horizon));
        return new Window(switched, meters, waveSpeed, Options.Stages, limit, limitIsSwitch: next is not null);
    }

    private static IReadOnlyList<MeterFault> FaultsOf(List<Meter> meters, double from, double to) =>
        MeterFault.Join(meters.SelectMany(meter => meter.Faults
            .Select(fault => fault with { From = Math.Max(from, fault.From), To = Math.Min(to, fault.To) })
            .Select(fault => new MeterFault(meter.Station.Id, fault.Kind, fault.From.ToInstant(), fault.To.ToInstant()))
            .Where(fault => fault.To > fault.From)));
}
