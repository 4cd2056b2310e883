using TransientFlow.Analysis.Cleaning;
using TransientFlow.Analysis.Events;

namespace TransientFlow.Analysis.Detection;

/// <summary>A detected switch, before its transient is looked at.</summary>
/// <param name="Front">The front at the origin or, if that meter was blind, at the neighbour that showed the switch.</param>
internal sealed record Switch(Meter Origin, Front Front, double Onset)
{
    public SwitchKind Kind => Front.Sign > 0 ? SwitchKind.Start : SwitchKind.Stop;

    /// <summary>Null if the arrivals could not be timed well enough.</summary>
    public double? WaveSpeedKmS { get; init; }

    /// <summary>The measured travel time to each meter that saw the wave.</summary>
    public IReadOnlyDictionary<Meter, double> ArrivalsS { get; init; } = new Dictionary<Meter, double>();

    /// <summary>Why the switch or its station is unconfirmed.</summary>
    public string? Doubt { get; init; }

    public bool IsSameAs(Switch other) => Origin == other.Origin && Kind == other.Kind && Math.Abs(Onset - other.Onset) < Front.WithinS;
}
