namespace TransientFlow.Hydraulics.Gas;

/// <summary>A natural or associated gas, known by its molar mass in kg/mol. Pressures are absolute, in Pa; temperatures in K.</summary>
public sealed record NaturalGas(double MolarMass)
{
    private const double PascalsPerPsi = 6894.757;

    public double MolarMass { get; } = Guard.Positive(MolarMass);

    /// <summary>Where the pseudo-critical values hold.</summary>
    public static ValidRange GravityRange => new(0.57, 1.68);

    /// <summary>The specific gas constant, J/(kg·K).</summary>
    public double GasConstant => Standard.GasConstant / MolarMass;

    /// <summary>Δ = ρ_std/1.205: density relative to air.</summary>
    public double Gravity => Density(Standard.Pressure, Standard.Temperature) / Standard.AirDensity;

    /// <summary>756.8 − 131.0Δ − 3.6Δ² psi, given in Pa (Sutton, 1985).</summary>
    public double PseudoCriticalPressure => (756.8 - 131.0 * Gravity - 3.6 * Gravity * Gravity) * PascalsPerPsi;

    /// <summary>169.2 + 349.5Δ − 74.0Δ² °R, given in K (Sutton, 1985).</summary>
    public double PseudoCriticalTemperature => (169.2 + 349.5 * Gravity - 74.0 * Gravity * Gravity) / 1.8;

    /// <summary>The gas that has a density, in kg/m³, at a state near atmospheric.</summary>
    public static NaturalGas FromDensity(double density, double pressure = Standard.Pressure, double temperature = Standard.Temperature) =>
        new(Guard.Positive(density) * Standard.GasConstant * temperature / pressure);

    /// <summary>p/(zRT), kg/m³.</summary>
    public double Density(double pressure, double temperature, double z = 1) => pressure / (z * GasConstant * temperature);

    public double Z(double pressure, double temperature) =>
        ZFactor.DranchukAbouKassem(pressure / PseudoCriticalPressure, temperature / PseudoCriticalTemperature);
}
