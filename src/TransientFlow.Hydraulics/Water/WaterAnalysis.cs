namespace TransientFlow.Hydraulics.Water;

/// <summary>What follows from the ions in a water. Contents are in kg/m³ (g/L); equivalents and hardness in mol/m³ (meq/L).</summary>
public sealed class WaterAnalysis
{
    private readonly Dictionary<Ion, double> contents;

    /// <summary>Where sodium is not listed, it is the amount that balances the charges; none if cations are already in excess.</summary>
    public WaterAnalysis(IReadOnlyDictionary<Ion, double> contents)
    {
        this.contents = contents.ToDictionary(ion => ion.Key, ion => Guard.NotNegative(ion.Value, ion.Key.Formula));
        Guard.Positive(Salinity);
        SodiumFromBalance = this.contents.TryAdd(Ion.Sodium, Math.Max(0, Anions - Cations) * Ion.Sodium.EquivalentMass);
    }

    public IReadOnlyDictionary<Ion, double> Contents => contents;

    public bool SodiumFromBalance { get; }

    public double Salinity => contents.Values.Sum();

    public double Cations => contents.Keys.Where(ion => ion.Charge > 0).Sum(Equivalents);

    public double Anions => contents.Keys.Where(ion => ion.Charge < 0).Sum(Equivalents);

    /// <summary>(cations − anions)/(cations + anions).</summary>
    public double Imbalance => (Cations - Anions) / (Cations + Anions);

    /// <summary>Ca + Mg.</summary>
    public double TotalHardness => Equivalents(Ion.Calcium) + Equivalents(Ion.Magnesium);

    /// <summary>Hard water has at least as much hardness as HCO3; other water is alkaline.</summary>
    public bool IsHard => TotalHardness >= Equivalents(Ion.Bicarbonate);

    /// <summary>HCO3, or null in alkaline water, where the split has no meaning.</summary>
    public double? CarbonateHardness => IsHard ? Equivalents(Ion.Bicarbonate) : null;

    public double? NonCarbonateHardness => TotalHardness - CarbonateHardness;

    /// <summary>Content over equivalent mass (textbook 3.1).</summary>
    public double Equivalents(Ion ion) => contents.GetValueOrDefault(ion) / ion.EquivalentMass;

    /// <summary>The ion's share of the equivalents of all ions together (textbook 3.2).</summary>
    public double EquivalentShare(Ion ion) => Equivalents(ion) / (Cations + Anions);
}
