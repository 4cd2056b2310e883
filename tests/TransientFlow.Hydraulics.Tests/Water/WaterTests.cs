using TransientFlow.Hydraulics.Water;
using static TransientFlow.Hydraulics.Tests.Check;

namespace TransientFlow.Hydraulics.Tests.Water;

public class WaterTests
{
    [Fact]
    public void Missing_sodium_balances_a_brine()
    {
        var water = Analyse(("Ca", 30561), ("Mg", 3341), ("Cl", 145953), ("SO4", 196), ("HCO3", 122));
        Digits("2323.25", water.Equivalents(Ion.Sodium));
        Digits("233.61", water.Salinity);
        Digits("1176.94", SaltWater.Density(water.Salinity));
        Digits("0.1985", SaltWater.SaltFraction(water.Salinity));
        Assert.Equal(WaterClass.Brine, SaltWater.Classify(water.Salinity));
        Digits("1799.98", water.TotalHardness);
        Digits("2.00", water.CarbonateHardness);
        Digits("0.4993 0.1849", [water.EquivalentShare(Named("Cl")), water.EquivalentShare(Ion.Calcium)]);
    }

    [Fact]
    public void Given_sodium_is_kept_and_shows_the_imbalance()
    {
        var water = Analyse(("Na", 69), ("Cl", 35.45));
        Assert.False(water.SodiumFromBalance);
        Near(0.5, water.Imbalance);
    }

    [Fact]
    public void Alkaline_water_has_no_carbonate_split()
    {
        var water = Analyse(("Ca", 20), ("HCO3", 600));
        Assert.False(water.IsHard);
        Assert.Null(water.CarbonateHardness);
        Assert.Null(water.NonCarbonateHardness);
    }

    [Theory]
    [InlineData(0.9, WaterClass.Fresh)]
    [InlineData(1.1, WaterClass.Mineralised)]
    [InlineData(51, WaterClass.Mineralised)]
    [InlineData(53, WaterClass.Brine)]
    public void The_class_goes_by_mass_percent(double salinity, WaterClass expected) =>
        Assert.Equal(expected, SaltWater.Classify(salinity));

    [Fact]
    public void Brine_thins_as_it_warms()
    {
        Digits("2.1737 1.7366 1.3677 1.2202 0.9950", new[] { 2, 10, 20, 25, 35 }.Select(t => SaltWater.Viscosity(156, Celsius(t)) * 1e3));
        Digits("1116.52", SaltWater.Density(156, Celsius(35)));
    }

    [Theory]
    [InlineData(0, "7.475")]
    [InlineData(25, "6.998")]
    [InlineData(80, "6.312")] // The printed Kw of 35.0e-14 would give 6.228.
    public void Neutral_pH_falls_with_temperature(double celsius, string expected) => Digits(expected, Acidity.NeutralPh(Celsius(celsius)));

    [Fact]
    public void Ph_round_trips()
    {
        Near(7, Acidity.Ph(1e-4));
        Between(0.5, 14).ForAll(ph => Near(ph, Acidity.Ph(Acidity.HydrogenIons(ph))));
    }

    private static Ion Named(string formula) => Ion.Known.Single(ion => ion.Formula == formula);

    private static WaterAnalysis Analyse(params (string Formula, double MgPerL)[] ions) =>
        new(ions.ToDictionary(ion => Named(ion.Formula), ion => ion.MgPerL / 1000));
}
