namespace TransientFlow.Hydraulics.Oil;

/// <summary>Oil without gas, from its density ρ at 20 °C in kg/m³. Temperatures are given in K; t in the equations is in °C.</summary>
public static class DeadOil
{
    /// <summary>β, 1/Pa (textbook 2.5).</summary>
    public const double Compressibility = 6.5e-10;

    /// <summary>Where <see cref="Expansion"/> holds.</summary>
    public static ValidRange DensityRange => new(780, 960);

    /// <summary>Where <see cref="Expansion"/> does not depend on temperature.</summary>
    public static ValidRange TemperatureRange => ValidRange.Celsius(10, 120);

    /// <summary>α in 1/K: 2.638e-3(1.169 − ρ/1000) to 860 kg/m³, and 1.975e-3(1.272 − ρ/1000) above (textbook 2.2).</summary>
    public static double Expansion(double density) =>
        Guard.Positive(density) <= 860 ? 2.638e-3 * (1.169 - density / 1000) : 1.975e-3 * (1.272 - density / 1000);

    /// <summary>ρ/(1 + α(t − 20)), kg/m³ (textbook 2.1).</summary>
    public static double DensityAt(double density, double temperature) => density / (1 + ThermalGain(density, temperature));

    /// <summary>107.325(496.8 + t)/√ρ, J/(kg·K) (textbook 2.22).</summary>
    public static double HeatCapacity(double density, double temperature) =>
        107.325 * (496.8 + Guard.Positive(temperature) - Standard.ZeroCelsius) / Math.Sqrt(Guard.Positive(density));

    /// <summary>α(t − 20): the volume gained by heating, as a share of the volume at 20 °C (textbook 2.6).</summary>
    public static double ThermalGain(double density, double temperature) =>
        Expansion(density) * (Guard.Positive(temperature) - Standard.Temperature);
}
