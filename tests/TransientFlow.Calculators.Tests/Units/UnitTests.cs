using System.Globalization;
using System.Reflection;
using CsCheck;
using TransientFlow.Calculators.Inputs;
using TransientFlow.Calculators.Units;
using static TransientFlow.Calculators.Tests.Calc;

namespace TransientFlow.Calculators.Tests.Units;

public class UnitTests
{
    private static readonly Dictionary<string, Dimension> Dimensions = typeof(Dimension)
        .GetProperties(BindingFlags.Public | BindingFlags.Static)
        .Where(property => property.Name is not (nameof(Dimension.Power) or nameof(Dimension.Expansion))) // Only results have these.
        .ToDictionary(property => property.Name, property => (Dimension)property.GetValue(null));

    [Theory]
    [InlineData("Pressure", "1kgf/cm2", 98_066.5)]
    [InlineData("Pressure", "1 at", 98_066.5)]
    [InlineData("Pressure", "1 ата", 98_066.5)]
    [InlineData("Pressure", "1 ати", 199_391.5)]
    [InlineData("Pressure", "1 кгс/см² (изб.)", 199_391.5)]
    [InlineData("Pressure", "0,4МПа", 4e5)]
    [InlineData("Pressure", "5 MPa(a)", 5e6)]
    [InlineData("Pressure", "1 bar(g)", 201_325)]
    [InlineData("Pressure", "−0.5barg", 51_325)]
    [InlineData("Pressure", "100psig", 790_800.729)]
    [InlineData("Pressure", "1atm", 101_325)]
    [InlineData("PressureDifference", "300 мм вод. ст.", 2941.995)]
    [InlineData("PressureDifference", "1 N/mm²", 1e6)]
    [InlineData("Flow", "3600 м3/ч", 1)]
    [InlineData("Flow", "3 600 м³/год", 1)]
    [InlineData("Flow", "86,400.0 m^3/day", 1)]
    [InlineData("Flow", "86400bbl/d", 0.158987295)]
    [InlineData("GasFlow", "8,64 млн. м3/сут", 100)]
    [InlineData("GasFlow", "3600 нм3/ч", 1.07321984)]
    [InlineData("Temperature", "5°С", 278.15)]
    [InlineData("Temperature", "-40F", 233.15)]
    [InlineData("KinematicViscosity", "2,4 сСт", 2.4e-6)]
    [InlineData("DynamicViscosity", "1.2e-5 Па·с", 1.2e-5)]
    [InlineData("DynamicViscosity", "8 mPa*s", 8e-3)]
    [InlineData("Bore", "12\"", 0.3048)]
    [InlineData("Length", "1,000,000 yd", 914_400)]
    [InlineData("Density", ".85 г/см3", 850)]
    [InlineData("Share", "10 %", 0.1)]
    [InlineData("Share", "0,1", 0.1)]
    public void Quantities_are_read_as_engineers_write_them(string dimension, string text, double si) =>
        Near(si, Read(Dimensions[dimension], text), 1e-6);

    [Theory]
    [InlineData("NaN")]
    [InlineData("Infinity m")]
    [InlineData("1e999m")]
    [InlineData("1.2.3m")]
    [InlineData("1 2m")]
    [InlineData("5kg")]
    [InlineData("5 m; 6 m")]
    public void Other_text_is_refused(string text) => Assert.Throws<InputException>(() => Read(Dimension.Length, text));

    [Fact]
    public void Every_unit_round_trips_through_its_text()
    {
        var units = Dimensions.Values.SelectMany(dimension => dimension.Units, (dimension, unit) => (dimension, unit)).ToList();
        Gen.Select(Gen.Int[1, 999_999], Gen.Bool).ForAll(count: 20, assert: c => units.ForEach(known =>
        {
            var number = c.Item1 / 1e4;
            var text = number.ToString(CultureInfo.InvariantCulture);
            var si = Read(known.dimension, c.Item2 ? $"{text.Replace('.', ',')} {known.unit.Symbol}" : text + known.unit.Ascii);
            Near(number, known.unit.FromSi(si));
        }));
    }

    [Fact]
    public void The_SI_unit_of_JSON_is_read_as_itself() => Assert.All(
        Dimensions.Values,
        dimension => Assert.Equal(0.5, Read(dimension, new NumberInput("x", "x", dimension).InSi(0.5))));

    // Only its technical atmosphere is wrong, and that is spelt kgf/cm² here.
    [Fact]
    public void The_factors_agree_with_UnitsNet()
    {
        var pairs = Dimensions.Values.SelectMany(d => d.Units, (d, unit) => (unit, other: d.FindRare(unit.Symbol)))
            .Where(p => p.other is not null).ToList();
        Assert.True(pairs.Count > 30);
        Assert.All(pairs, pair => Near(pair.other.Scale, pair.unit.Scale, 1e-5));
    }

    private static double Read(Dimension dimension, string text) =>
        new NumberInput("x", "x", dimension) { Limit = Limit.Any }.Read(text, _ => { }).Value;
}
