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
    [InlineData("gas-well", "bottomPressure", 128.06e5, "flow=0kg/s", "z=0.9", "bottom-temperature=30C", "gravity=", "molar-mass=19.07g/mol")]
    [InlineData("z-factor", "z", 0.907, "pressure=", "reduced-pressure=0.63", "reduced-temperature=1.33")]
    [InlineData("friction-factor", "frictionFactor", 0.018105)]
    [InlineData("field-friction", "frictionFactor", 0.1755)]
    [InlineData("field-friction", "theoreticalFrictionFactor", 0.02191)]
    [InlineData("field-friction", "power", 980_665 * 8 / 3600.0 / 0.7, "pump-efficiency=70%")]
    [InlineData("field-friction", "frictionFactor", 0.1755, "flow=", "readings=flow [m3/h],pressure-loss [at]\n4,2.5\n8,10")]
    [InlineData("line-inventory", "oilMass", 262.1e3)]
    [InlineData("degassing-curve", "c", 0.27, "free-gas=81.9939%", "second-free-gas=58.6464%")]
    public void It_gives_the_check_value(string name, string key, double expected, params string[] changes) =>
        Near(expected, Run(name, changes).Number(key), 5e-4);

    [Theory]
    [InlineData("fractions", "moleFraction", 0, 0.2245)]
    [InlineData("fractions", "moleFraction", 0, 0.07106, "components=c;volume fraction;M, g/mol;density, t/m3\noil;0,5;200;0,85\nwater;0,5;18;1")]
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

    [Theory]
    [InlineData("liquid-loss", "--diameter: it must be above 0 mm, but is −307 mm.", "diameter=-307mm")]
    [InlineData("liquid-loss", "--diameter: 307 needs a unit", "diameter=307")]
    [InlineData("liquid-loss", "Give --flow and --length.", "flow=", "length=")]
    [InlineData("liquid-loss", "--rise: it must be within --length (15 km)", "rise=16km")]
    [InlineData("liquid-loss", "Give --viscosity", "density=1000kg/m3")]
    [InlineData("liquid-loss", "Did you mean 'colebrook'?", "method=colbrook")]
    [InlineData("liquid-capacity", "--pressure-loss: it must be at least the 0.073256 MPa that the rise takes", "pressure-loss=0.05MPa")]
    [InlineData("liquid-capacity", "neither gauge nor absolute", "pressure-loss=4barg")]
    [InlineData("liquid-capacity", "Give only one of --pressure-loss and --head-loss.", "head-loss=5m")]
    [InlineData("gas-flow", "--outlet-pressure: no gas flows", "outlet-pressure=6MPa")]
    [InlineData("gas-outlet-pressure", "--inlet-pressure (5 MPa abs) cannot deliver 50 mln m³/d through this line. The most is about 15.", "flow=50 млн м3/сут")]
    [InlineData("gas-mixture", "add up to 70 %", "streams=gas,volume [m3],C1,C2\na,1,50,20")]
    [InlineData("water-analysis", "'Fe' is not a known ion", "ions=ion,content [mg/L]\nFe,3")]
    [InlineData("line-inventory", "For percent, write 10%", "water-cut=10")]
    [InlineData("line-inventory", "row 4 must lie further along", "route=distance [m],elevation [m]\n0,0\n9,1\n9,2")]
    public void Impossible_input_is_refused_by_name(string name, string expected, params string[] changes) =>
        Assert.Contains(expected, Refusal(name, changes));

    [Theory]
    [InlineData("live-oil", "--temperature is 302 °F, outside the range of the expansion formula: 50 to 248 °F.", "temperature=302F")]
    [InlineData("liquid-loss", "outside the range of Blasius", "method=blasius")]
    [InlineData("liquid-loss", "--length: 15,000 is read as 15", "length=15,000km")]
    [InlineData("liquid-loss", "--method is not used", "friction-factor=0.1", "method=zones")]
    [InlineData("liquid-capacity", "This is the border", "viscosity=10cSt", "rise=0m", "roughness=1mm", "pressure-loss=12.5kPa")]
    [InlineData("gas-flow", "chokes", "outlet-pressure=0barg", "length=1km")]
    [InlineData("remove-components", "scaled to 100 %", "components=c,fraction,removed\na,49,1\nb,50,0")]
    public void A_doubt_is_told(string name, string expected, params string[] changes) =>
        Assert.Contains(Run(name, changes).Warnings, warning => warning.Contains(expected));

    [Fact]
    public void Results_follow_the_units_of_the_inputs()
    {
        var pressure = Run("gas-outlet-pressure", "inlet-pressure=710.5psig").Result("outletPressure");
        Assert.Equal(("671.49", "psi gauge"), (pressure.Text, pressure.Symbol));
    }

    [Fact]
    public void A_route_of_thousands_of_points_is_one_line_for_each_pattern()
    {
        var points = Enumerable.Range(0, 5001).Select(i => $"{i * 2},{Math.Round(20 * Math.Sin(i / 150.0), 4)}");
        var calculation = Run("line-inventory", $"route=distance [m],elevation [m]\n{string.Join('\n', points)}");
        Assert.Equal(5000, calculation.Table.Rows.Count);
        Assert.Equal(["stratified", "slug"], calculation.Chart().Series.Select(series => series.Name));
    }
}
