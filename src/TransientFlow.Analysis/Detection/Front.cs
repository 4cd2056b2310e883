using TransientFlow.Analysis.Cleaning;

namespace TransientFlow.Analysis.Detection;

/// <summary>A quick change of flow at one meter: a switch there, a passing wave, or a fault.</summary>
/// <param name="Sign">+1 for a rise, −1 for a fall.</param>
/// <param name="Start">The last sample on the old trend.</param>
/// <param name="End">When the change was nearly whole.</param>
/// <param name="Level">The flow at the start.</param>
/// <param name="Size">How far the flow moved, beyond its old trend. Always positive.</param>
/// <param name="WithinS">The time that a jump may take at this sampling.</param>
/// <param name="IsLarge">Large enough for a switch. Smaller fronts serve only to explain others.</param>
internal sealed record Front(
    Meter Meter, int Sign, double Start, double End, double Level, double Size, double StepS, double WithinS, double Noise, bool IsLarge)
{
    /// <summary>The flow moved in no time, as a meter's reading can and a pump cannot.</summary>
    public bool IsInstant { get; init; }

    public bool StartsAtRest => Math.Abs(Level) < Size / 20;

    public bool EndsAtRest => Math.Abs(Level + (Sign * Size)) < Size / 20;
}
