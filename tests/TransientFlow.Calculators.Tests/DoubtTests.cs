using static TransientFlow.Calculators.Tests.Calc;

namespace TransientFlow.Calculators.Tests;

public class DoubtTests
{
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
    [InlineData(
        "gas-outlet-pressure",
        "--inlet-pressure (5 MPa abs) cannot deliver 50 mln m³/d through this line. The most is about 15.",
        "flow=50 млн м3/сут")]
    [InlineData("well-gas", "must count oil one way", "wells=well,oil-rate [t/d],gor [m3/m3],C1\na,100,30,100")]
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
    [InlineData("liquid-loss", "The diameter is 307 m, outside", "diameter=307m")]
    [InlineData("liquid-loss", "The pressure loss is", "viscosity=9Pa.s", "length=150km")]
    [InlineData("water-analysis", "no amount of 'Sr', and is left out", "ions=ion,content [mg/L]\nCl,900\nBa,12\nSr,<0.5\nNa,")]
    [InlineData("water-analysis", "'mg/L' is taken as 'content'", "ions=ion,mg/L\nCl,900")]
    [InlineData("line-inventory", "'km' is taken as 'distance'", "route=km,elevation [m]\n0,0\n2,5")]
    [InlineData("gas-mixture", "'Total' is a total", "streams=gas,volume [m3],C1,C2,Total\na,1,80,20,100")]
    [InlineData("gas-flow", "chokes", "outlet-pressure=0barg", "length=1km")]
    [InlineData("gas-weymouth-flow", "chokes", "outlet-pressure=0barg", "length=100m")]
    [InlineData("friction-factor", "outside the range of Supino", "method=supino", "reynolds=5e6")]
    [InlineData("remove-components", "scaled to 100 %", "components=c,fraction,removed\na,49,1\nb,50,0")]
    public void A_doubt_is_told(string name, string expected, params string[] changes) =>
        Assert.Contains(Run(name, changes).Warnings, warning => warning.Contains(expected));
}
