namespace TransientFlow.Hydraulics.Composition;

/// <summary>The gas dissolved in an oil. Volumes and densities (kg/m³) are at 20 °C and 101 325 Pa; molar masses are in kg/mol.</summary>
/// <param name="GasOilRatio">Γ, m³ of gas per m³ of dead oil.</param>
public sealed record DissolvedGas(double GasOilRatio, double GasDensity, double OilDensity)
{
    /// <summary>M_gas/ρ_gas at the standard state, m³/mol, where the gas's molar mass is not known (textbook 1.21).</summary>
    public const double StandardMolarVolume = 24.05e-3;

    public double GasOilRatio { get; } = Guard.NotNegative(GasOilRatio);

    public double GasDensity { get; } = Guard.Positive(GasDensity);

    public double OilDensity { get; } = Guard.Positive(OilDensity);

    /// <summary>Γρ_g/(ρ_o + Γρ_g) (textbook 1.17).</summary>
    public double MassFraction => GasOilRatio * GasDensity / (OilDensity + GasOilRatio * GasDensity);

    /// <summary>Γ = V_gas/V_oil (textbook 1.16).</summary>
    public static double Ratio(double gasVolume, double oilVolume) => Guard.NotNegative(gasVolume) / Guard.Positive(oilVolume);

    /// <summary>The mass fraction × M_live/M_g (textbook 1.18).</summary>
    public double MoleFractionFromLiveOil(double liveMolarMass, double? gasMolarMass = null) =>
        MassFraction * Guard.Positive(liveMolarMass) / GasMolarMass(gasMolarMass);

    /// <summary>1/(1 + ρ_o·M_g/(Γρ_g·M_o)) (textbook 1.19, 1.21).</summary>
    public double MoleFraction(double oilMolarMass, double? gasMolarMass = null) =>
        MoleFractionFromLiveOil(LiveMolarMass(oilMolarMass, gasMolarMass), gasMolarMass);

    /// <summary>M_o(1 + Γρ_g/ρ_o)/(1 + Γρ_g·M_o/(ρ_o·M_g)) (textbook 1.20, 1.22).</summary>
    public double LiveMolarMass(double oilMolarMass, double? gasMolarMass = null)
    {
        var gasPerOil = GasOilRatio * GasDensity / OilDensity;
        return Guard.Positive(oilMolarMass) * (1 + gasPerOil) / (1 + gasPerOil * oilMolarMass / GasMolarMass(gasMolarMass));
    }

    private double GasMolarMass(double? known) => Guard.Positive(known ?? StandardMolarVolume * GasDensity, "gasMolarMass");
}
