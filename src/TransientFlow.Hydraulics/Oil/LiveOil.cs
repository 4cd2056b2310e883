using TransientFlow.Hydraulics.Composition;

namespace TransientFlow.Hydraulics.Oil;

/// <summary>Oil with gas dissolved in it, at a pressure in Pa and a temperature in K. The ranges of <see cref="DeadOil"/> apply.</summary>
public sealed record LiveOil(DissolvedGas Gas, double Pressure, double Temperature)
{
    public double Pressure { get; } = Guard.NotNegative(Pressure);

    /// <summary>Up to the Γ at which <see cref="Swelling"/> turns downward. The source states no range.</summary>
    public static ValidRange RatioRange => new(0, 333);

    /// <summary>λ = 1e-3[4.3 + 0.858ρ_g + 5.2e-3(1 − 1.5e-3Γ)Γ − 3.54e-3ρ]: volume gained per unit of Γ (textbook 2.4).</summary>
    public double Swelling =>
        1e-3 * (4.3 + 0.858 * Gas.GasDensity + 5.2e-3 * (1 - 1.5e-3 * Ratio) * Ratio - 3.54e-3 * Gas.OilDensity);

    /// <summary>ρ_g/λ, kg/m³ (textbook 2.7).</summary>
    public double ApparentGasDensity => Gas.GasDensity / Swelling;

    /// <summary>−βp, as a share of the dead oil's volume (textbook 2.5).</summary>
    public double CompressionGain => -DeadOil.Compressibility * Pressure;

    /// <summary>α(t − 20), as a share of the dead oil's volume (textbook 2.6).</summary>
    public double ThermalGain => DeadOil.ThermalGain(Gas.OilDensity, Temperature);

    /// <summary>The share gained when the oil is compressed, heated and then swollen by 1 + λΓ (textbook 2.3).</summary>
    public double TotalGain => (1 + CompressionGain + ThermalGain) * (1 + Swelling * Ratio) - 1;

    /// <summary>b = 1 + λΓ + α(t − 20) − βp (textbook 2.8).</summary>
    public double VolumeFactor => 1 + Swelling * Ratio + ThermalGain + CompressionGain;

    /// <summary>b ≈ 1 + 3e-3Γ (textbook 2.9).</summary>
    public double RoughVolumeFactor => 1 + 3e-3 * Ratio;

    /// <summary>(ρ + ρ_gΓ)/b, kg/m³ (textbook 2.10).</summary>
    public double Density => (Gas.OilDensity + Gas.GasDensity * Ratio) / VolumeFactor;

    private double Ratio => Gas.GasOilRatio;
}
