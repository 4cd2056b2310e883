using NodaTime;

namespace TransientFlow.Analysis.Events;

/// <summary>What the analysis found in a span of time, in time order.</summary>
public sealed record AnalysisResult(
    IReadOnlyList<SwitchEvent> Events,
    IReadOnlyList<MeterFault> MeterFaults,
    IReadOnlyList<LineWarning> Warnings);

/// <summary>Something that needs attention and belongs to no event, such as a pump tag that changed while the flow did not.</summary>
public sealed record LineWarning(Instant Time, string Station, string Text);
