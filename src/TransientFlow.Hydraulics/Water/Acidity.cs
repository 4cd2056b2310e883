using MathNet.Numerics.Interpolation;

namespace TransientFlow.Hydraulics.Water;

/// <summary>pH and the neutral point of water. Concentrations are in mol/m³ and temperatures in K.</summary>
public static class Acidity
{
    // °C and Kw·1e14 from the textbook's table 3.1, less its values at 70, 80 and 90 °C, which lie off its own curve.
    private static readonly (double Celsius, double Product)[] IonProducts =
    [
        (0, 0.112), (5, 0.186), (10, 0.293), (15, 0.452), (18, 0.570), (20, 0.680), (25, 1.01), (30, 1.47), (35, 2.09), (40, 2.92),
        (45, 4.02), (50, 5.47), (60, 9.61), (100, 59.0), (122, 120), (150, 234), (165, 315), (200, 485), (250, 550), (306, 304),
    ];

    private static readonly LinearSpline LgIonProduct = LinearSpline.InterpolateSorted(
        [.. IonProducts.Select(point => point.Celsius + Standard.ZeroCelsius)],
        [.. IonProducts.Select(point => Math.Log10(point.Product) - 14)]);

    /// <summary>Where <see cref="NeutralPh"/> is interpolated rather than extrapolated.</summary>
    public static ValidRange TemperatureRange => ValidRange.Celsius(0, 306);

    /// <summary>−lg[H⁺], with [H⁺] taken in mol/L (textbook 3.4).</summary>
    public static double Ph(double hydrogenIons) => 3 - Math.Log10(Guard.Positive(hydrogenIons));

    public static double HydrogenIons(double ph) => Math.Pow(10, 3 - Guard.Finite(ph));

    /// <summary>−lg(Kw)/2, with lg Kw interpolated in temperature.</summary>
    public static double NeutralPh(double temperature) => -LgIonProduct.Interpolate(Guard.Positive(temperature)) / 2;
}
