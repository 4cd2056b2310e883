using static System.Math;

namespace TransientFlow.Hydraulics.Gas;

/// <summary>
/// Closed formulas for the flow of a level gas line, each with a friction law built in. Arguments are in SI with absolute pressures;
/// answers are in m³/s at the state that each names.
/// </summary>
public static class GasFlowFormulas
{
    /// <summary>The pressure at which the two low-pressure formulas measure flow, Pa.</summary>
    public const double LowPressureBase = 101_300;

    /// <summary>The temperature at which the two low-pressure formulas measure flow, K.</summary>
    public const double LowPressureBaseTemperature = 288.2;

    /// <summary>The trunk formula's coefficient a: 1 in fully rough flow.</summary>
    public static ValidRange RegimeFactorRange => new(0.96, 1);

    /// <summary>The trunk formula's coefficient δ: 1 without backing rings.</summary>
    public static ValidRange RingFactorRange => new(0.95, 1);

    /// <summary>
    /// Drops for which taking the mean pressure as atmospheric costs under 2.5 % of the flow. The source states no range.
    /// </summary>
    public static ValidRange LowPressureDropRange => new(0, 10_000);

    /// <summary>
    /// 16.7e-6·aδE·D^2.6·√((p1² − p2²)/(ΔzTL)) million m³/d, with D in mm, p in MPa and L in km, for new pipe (k = 0.03 mm).
    /// At 20 °C and 101 325 Pa (textbook 5.8).
    /// </summary>
    /// <param name="derating">The product of a, δ and the efficiency E.</param>
    public static double Trunk(
        NaturalGas gas, double inlet, double outlet, double diameter, double length, double temperature, double z, double derating = 1)
    {
        var root = Sqrt(Drive(inlet, outlet, length, temperature, z) * 1e-12 * 1e3 / gas.Gravity);
        return 16.7 * Guard.Positive(derating) * Pow(1e3 * Guard.Positive(diameter), 2.6) * root / 86_400;
    }

    /// <summary>738.4(T_s/p_s)D^(8/3)·√((p1² − p2²)/(lMTz)), M in kg/kmol. At 20 °C and 101 325 Pa (Szilas 1.2-9).</summary>
    public static double Weymouth(
        NaturalGas gas, double inlet, double outlet, double diameter, double length, double temperature, double z) =>
        738.4 * Standard.Temperature / Standard.Pressure * Pow(Guard.Positive(diameter), 8.0 / 3)
        * Sqrt(Drive(inlet, outlet, length, temperature, z) / (1e3 * gas.MolarMass));

    /// <summary>946D^(8/3)·√(Δp/(lMT)), M in kg/kmol, near atmospheric pressure. At 288.2 K and 1.013 bar (Szilas 1.2-23).</summary>
    public static double LowPressure(NaturalGas gas, double pressureLoss, double diameter, double length, double temperature) =>
        946 * Pow(Guard.Positive(diameter), 8.0 / 3) * Sqrt(Gradient(gas, pressureLoss, length) / Guard.Positive(temperature));

    /// <summary>33.8√(ΔpD⁵/(lM)), M in kg/kmol, near atmospheric pressure (Szilas 1.2-24).</summary>
    public static double Pole(NaturalGas gas, double pressureLoss, double diameter, double length) =>
        33.8 * Sqrt(Gradient(gas, pressureLoss, length) * Pow(Guard.Positive(diameter), 5));

    private static double Drive(double inlet, double outlet, double length, double temperature, double z) =>
        (inlet * inlet - Guard.InRange(outlet, 0, inlet) * outlet)
        / (Guard.Positive(length) * Guard.Positive(temperature) * Guard.Positive(z));

    private static double Gradient(NaturalGas gas, double pressureLoss, double length) =>
        Guard.NotNegative(pressureLoss) / (Guard.Positive(length) * 1e3 * gas.MolarMass);
}
