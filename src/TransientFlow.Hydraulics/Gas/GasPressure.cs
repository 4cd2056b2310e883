namespace TransientFlow.Hydraulics.Gas;

/// <summary>Absolute pressure between the ends of a level gas line, Pa.</summary>
public static class GasPressure
{
    /// <summary>√(p1² − (p1² − p2²)x/L), at the share x/L of the length (textbook 5.9).</summary>
    public static double Along(double inlet, double outlet, double share) =>
        Math.Sqrt(double.Lerp(Guard.Positive(inlet) * inlet, Guard.Positive(outlet) * outlet, Guard.InRange(share, 0, 1)));

    /// <summary>(2/3)(p1 + p2²/(p1 + p2)), the mean over the length (textbook 5.10).</summary>
    public static double Mean(double inlet, double outlet) =>
        2.0 / 3 * (Guard.Positive(inlet) + Guard.Positive(outlet) * outlet / (inlet + outlet));
}
