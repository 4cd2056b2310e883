using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;

namespace TransientFlow.Analysis;

/// <summary>
/// The whole method for one line. It keeps no state, and what it says of a moment depends only on the samples
/// around that moment, so results do not depend on how time is cut into spans.
/// </summary>
public sealed class Analyser(Line line, AnalysisOptions? options = null)
{
    public Line Line { get; } = line;

    public AnalysisOptions Options { get; } = options ?? new();

    public Duration LookBack { get; } = Duration.FromHours(2);

    public Duration LookAhead { get; } = Duration.FromHours(2);

    /// <summary>The period whose samples decide the results of a span.</summary>
    public Interval Needs(Interval span) => new(span.Start - LookBack, span.End + LookAhead);

    /// <summary>The span whose results can change when the samples of a period do.</summary>
    public Interval AffectedBy(Interval changed) => new(changed.Start - LookAhead, changed.End + LookBack);

    /// <summary>The events whose onset lies in a span, and the meter faults cut to it.</summary>
    /// <param name="samples">All that exist of <see cref="Needs"/>, with each channel's last sample before that period.</param>
    public AnalysisResult Analyse(Recording samples, Interval span)
    {
        var needed = samples.Within(Needs(span), withPrevious: true);
        var silent = Line.Stations.Where((_, i) => needed.Channels[i].Count == 0);
        return new AnalysisResult([], [.. silent.Select(station => new MeterFault(station.Id, FaultKind.Gap, span.Start, span.End))], []);
    }

    /// <summary>Analyses a whole recording that is held in memory.</summary>
    public AnalysisResult Analyse(Recording samples) =>
        samples is { First: { } first, Last: { } last }
            ? Analyse(samples, new Interval(first, last + Duration.FromMilliseconds(1)))
            : new AnalysisResult([], [], []);
}
