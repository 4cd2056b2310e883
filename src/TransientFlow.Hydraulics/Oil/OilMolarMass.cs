using TransientFlow.Hydraulics.Composition;
using static System.Math;

namespace TransientFlow.Hydraulics.Oil;

/// <summary>Molar mass in kg/mol, from kg/m³ and Pa·s. The equations are in kg/kmol and mPa·s; the source states no ranges.</summary>
public static class OilMolarMass
{
    /// <summary>0.2ρμ^0.11, for dead oil at 20 °C (textbook 2.11).</summary>
    public static double Dead(double density, double viscosity) =>
        0.2e-3 * Guard.Positive(density) * Pow(1e3 * Guard.Positive(viscosity), 0.11);

    /// <summary>0.157ρμ^0.267 below 1.5 mPa·s, else 0.172ρμ^0.136, with the live oil's ρ and μ (textbook 2.12, 2.13).</summary>
    public static double Live(double liveDensity, double liveViscosity)
    {
        var (factor, power) = Guard.Positive(liveViscosity) < 1.5e-3 ? (0.157e-3, 0.267) : (0.172e-3, 0.136);
        return factor * Guard.Positive(liveDensity) * Pow(1e3 * liveViscosity, power);
    }

    /// <summary>5.495·10^(1.842e-3ρ), with the live oil's ρ (textbook 2.14).</summary>
    public static double Live(double liveDensity) => 5.495e-3 * Pow(10, 1.842e-3 * Guard.Positive(liveDensity));

    /// <summary>44.3(ρ + ρ_gΓ)/(1030 − ρ + 1.845Γ), or null for an oil so heavy that the divisor is gone (textbook 2.15).</summary>
    public static double? Live(DissolvedGas gas)
    {
        var divisor = 1030 - gas.OilDensity + 1.845 * gas.GasOilRatio;
        return divisor > 0 ? 44.3e-3 * (gas.OilDensity + gas.GasDensity * gas.GasOilRatio) / divisor : null;
    }
}
