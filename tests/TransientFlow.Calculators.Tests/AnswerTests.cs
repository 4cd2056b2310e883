using static TransientFlow.Calculators.Tests.Calc;

namespace TransientFlow.Calculators.Tests;

/// <summary>Each calculator hands the right inputs to the library, whose own tests hold the sources' printed values.</summary>
public class AnswerTests
{
    private const double Day = 86_400;

    [Theory]
    [InlineData("dissolved-gas", "moleFraction", 0.4916)]
    [InlineData("dissolved-gas", "moleFraction", 0.4916, "oil-molar-mass=", "live-molar-mass=119.41g/mol")]
    [InlineData("dissolved-gas", "massFraction", 0.1485, "gas-oil-ratio=", "gas-volume=250L", "oil-volume=2,5L")]
    [InlineData("dead-oil", "heatCapacity", 2012.9)]
    [InlineData("dead-oil", "molarMass", 0.21512, "viscosity=10cSt")]
    [InlineData("live-oil", "volumeFactor", 1.0806)]
    [InlineData("live-oil", "liveDensity", 876.4)]
    [InlineData("live-oil", "liveDensity", 876.4, "gas-oil-ratio=33,149 м3/т")]
    [InlineData("live-oil", "volumeGain", 8.966e-5)]
    [InlineData("live-molar-mass", "molarMass", 0.1635, "live-viscosity=")]
    [InlineData("oil-viscosity", "viscosity", 4.039e-3, "temperature=50C", "second-viscosity=")]
    [InlineData("oil-viscosity", "viscosity", 49.18e-3, "temperature=20C", "viscosity=", "second-viscosity=", "density=0.9g/cm3")]
    [InlineData("oil-viscosity", "viscosity", 4e-3, "temperature=50C", "viscosity=9cP", "second-viscosity=4cP", "density=")]
    [InlineData("oil-viscosity", "kinematicViscosity", 4.9e-6, "temperature=50C")]
    [InlineData("saturated-viscosity", "viscosity", 2.066e-3)]
    [InlineData("water-analysis", "totalHardness", 1799.98)]
    [InlineData("water-properties", "viscosity", 1.3677e-3)]
    [InlineData("water-properties", "density", 1116.52, "temperature=95F")]
    [InlineData("water-ph", "neutralPh", 6.998, "temperature=25C")]
    [InlineData("liquid-loss", "headLoss", 91.98)]
    [InlineData("liquid-loss", "headLoss", 91.98, "flow=6640 т/сут")]
    [InlineData("liquid-loss", "inletPressure", 748_950 + 301_325, "outlet-pressure=2barg")]
    [InlineData("liquid-loss", "frictionFactor", 0.17, "friction-factor=0.17")]
    [InlineData("liquid-loss", "frictionFactor", 8 * 0.02222, "friction-correction=8")]
    [InlineData("liquid-capacity", "flow", 1750.5 / Day)]
    [InlineData("liquid-diameter", "diameter", 0.19398)]
    [InlineData("liquid-speeds", "suctionSpeed", 1.2)]
    [InlineData("annulus-loss", "frictionFactor", 64 * 1.4883 / 1076.6)]
    [InlineData("bernoulli", "outletPressure", 701_325 - 143_500)]
    [InlineData("gas-flow", "massFlow", 118.0)]
    [InlineData("gas-flow", "standardFlow", 12.744e6 / Day, "standard-density=", "gravity=0.6639")]
    [InlineData("gas-outlet-pressure", "outletPressure", 4.731e6)]
    [InlineData("gas-inlet-pressure", "inletPressure", 44.40e5)]
    [InlineData("gas-diameter", "diameter", 0.7)]
    [InlineData("gas-profile", "pressure", 41.85e5)]
    [InlineData("gas-trunk-flow", "standardFlow", 15.51e6 / Day)]
    [InlineData("gas-weymouth-flow", "flowAt15C", 2.3827)]
    [InlineData("gas-low-pressure-flow", "flowAt15C", 2.145e-3)]
    [InlineData("gas-low-pressure-flow", "flowAt15C", 2.380e-3, "method=pole")]
    [InlineData(
        "gas-well", "bottomPressure", 128.06e5, "flow=0kg/s", "z=0.9", "bottom-temperature=30C", "gravity=", "molar-mass=19.07g/mol")]
    [InlineData("z-factor", "z", 0.907, "pressure=", "reduced-pressure=0.63", "reduced-temperature=1.33")]
    [InlineData("friction-factor", "frictionFactor", 0.018105)]
    [InlineData("field-friction", "frictionFactor", 0.1755)]
    [InlineData("field-friction", "theoreticalFrictionFactor", 0.02191)]
    [InlineData("field-friction", "power", 980_665 * 8 / 3600.0 / 0.7, "pump-efficiency=70%")]
    [InlineData("field-friction", "frictionFactor", 0.1755, "flow=", "readings=flow [m3/h],pressure-loss [at]\n4,2.5\n8,10")]
    [InlineData("line-inventory", "oilMass", 262.1e3)]
    [InlineData("line-inventory", "oilMass", 262.1e3, "gas-oil-ratio=81.395m3/t")]
    [InlineData("line-inventory", "oilMass", 262.1e3, "gas-oil-ratio=415.4scf/bbl")]
    [InlineData("degassing-curve", "c", 0.27, "free-gas=81.9939%", "second-free-gas=58.6464%")]
    public void It_gives_the_check_value(string name, string key, double expected, params string[] changes) =>
        Near(expected, Run(name, changes).Number(key), 5e-4);

    [Theory]
    [InlineData("fractions", "moleFraction", 0, 0.2245)]
    [InlineData(
        "fractions", "moleFraction", 0, 0.07106, "components=c;volume fraction;M, g/mol;density, t/m3\noil;0,5;200;0,85\nwater;0,5;18;1")]
    [InlineData("fractions", "massFraction", 0, 16 / 46.0, "components=c,volume [m3],molar mass [g/mol]\nC1,5,16\nC2,5,30", "phase=gas")]
    [InlineData("gas-mixture", "moleFraction", 3, 0.24)]
    [InlineData("oil-mixture", "moleFraction", 0, 0.125)]
    [InlineData("well-gas", "moleFraction", 0, 0.3501)]
    [InlineData("remove-components", "moleFraction", 3, 0.6667)]
    [InlineData("water-analysis", "equivalents", 2, 2323.25)]
    [InlineData("water-analysis", "content", 0, 0.2004, "ions=ion,content [meq/L]\nСа²⁺,10\nSO₄²⁻,10")]
    [InlineData("line-inventory", "voidFraction", 2, 0.884)]
    public void Its_table_holds_the_check_value(string name, string key, int row, double expected, params string[] changes) =>
        Near(expected, Run(name, changes).Column(key)[row], 5e-4);

    [Fact]
    public void Results_follow_the_units_of_the_inputs()
    {
        var pressure = Run("gas-outlet-pressure", "inlet-pressure=710.5psig").Result("outletPressure");
        Assert.Equal(("671.49", "psi gauge"), (pressure.Text, pressure.Symbol));
    }

    [Fact]
    public void A_column_has_one_count_of_decimals() => Assert.Equal(
        ["0 50.000", "10 47.438", "20 44.730"], Run("gas-profile").Table.Texts(3).Select(row => string.Join(' ', row)));

    [Fact]
    public void A_route_of_thousands_of_points_is_one_line_for_each_pattern()
    {
        var points = Enumerable.Range(0, 5001).Select(i => $"{i * 2},{Math.Round(20 * Math.Sin(i / 150.0), 4)}");
        var calculation = Run("line-inventory", $"route=distance [m],elevation [m]\n{string.Join('\n', points)}");
        Assert.Equal(5000, calculation.Table.Rows.Count);
        Assert.Equal(["stratified", "slug"], calculation.Chart().Series.Select(series => series.Name));
    }
}
