using static System.Math;

namespace TransientFlow.Hydraulics.TwoPhase;

/// <summary>
/// The share of an oil's gas that is free at an absolute pressure in Pa: A + B(p/p_a)^c, with B = 1 − A so that all of it is free at
/// atmospheric pressure (the inventory method, formula 11).
/// </summary>
public sealed record DegassingCurve(double A, double Exponent)
{
    /// <summary>Fits most fields of West Siberia.</summary>
    public static DegassingCurve Default { get; } = new(1.3342, 0.27);

    public static ValidRange PressureRange => new(0.1e6, 3e6);

    public double B => 1 - A;

    /// <summary>
    /// The curve through two laboratory points above atmospheric pressure, or null if none with c from 0.001 to 5 passes.
    /// </summary>
    public static DegassingCurve? Through(double pressure1, double freeShare1, double pressure2, double freeShare2)
    {
        if (pressure1 > pressure2)
        {
            return Through(pressure2, freeShare2, pressure1, freeShare1);
        }

        // The dissolved share is (A − 1)((p/p_a)^c − 1), so the ratio of two of them depends on c alone.
        var ratio = (1 - freeShare2) / (1 - freeShare1);
        return pressure1 > Standard.Pressure && pressure2 > pressure1 && freeShare1 < 1
            && Roots.Crossing(c => Rise(pressure2, c) / Rise(pressure1, c) - ratio, 1e-3, 5) is { } exponent
                ? new DegassingCurve(1 + (1 - freeShare1) / Rise(pressure1, exponent), exponent)
                : null;
    }

    /// <summary>Held between 0 and 1, which the formula leaves far outside <see cref="PressureRange"/>.</summary>
    public double FreeShare(double pressure) => Clamp(1 + B * Rise(Guard.Positive(pressure), Exponent), 0, 1);

    private static double Rise(double pressure, double exponent) => Pow(pressure / Standard.Pressure, exponent) - 1;
}
