using CsCheck;
using TransientFlow.Hydraulics.Composition;
using TransientFlow.Hydraulics.Oil;
using static TransientFlow.Hydraulics.Tests.Check;

namespace TransientFlow.Hydraulics.Tests.Oil;

public class OilTests
{
    [Fact]
    public void A_recombined_sample_swells()
    {
        var oil = new LiveOil(new DissolvedGas(30, 1.4, 905), 11.2e6, Celsius(40));
        Digits("7.248", DeadOil.Expansion(905) * 1e4);
        Digits("2.4465", oil.Swelling * 1e3);
        Digits("8.966", oil.TotalGain / 905 * 1e5); // Printed: 8.8.
        Digits("572.3", oil.ApparentGasDensity); // Printed: 583.3, from a rounded swelling.
        Digits("1.0806", oil.VolumeFactor); // Printed: 1.086.
        Digits("876.4", oil.Density); // Printed: 872.
        Near(1.09, oil.RoughVolumeFactor);
    }

    [Fact]
    public void Dead_oil_follows_from_its_density_and_one_viscosity()
    {
        Digits("0.21512", OilMolarMass.Dead(850, 8.5e-3));
        Digits("4.039", OilViscosity.FromOnePoint(8.5e-3, Celsius(20), Celsius(50)) * 1e3);
        Digits("2012.9", DeadOil.HeatCapacity(850, Celsius(50)));
        Near(850 / (1 + 2.638e-3 * 0.319 * 30), DeadOil.DensityAt(850, Celsius(50)));
    }

    [Theory]
    [InlineData(830, "4.752")]
    [InlineData(900, "49.18")]
    public void Viscosity_is_estimated_from_density(double density, string expected) =>
        Digits(expected, OilViscosity.FromDensity(density) * 1e3);

    [Fact]
    public void There_is_no_estimate_beyond_the_pole() => Assert.Null(OilViscosity.FromDensity(950));

    [Fact]
    public void Dissolved_gas_thins_the_oil()
    {
        var (a, b) = OilViscosity.ChewConnally(100);
        Digits("0.4802 0.6819", [a, b]);
        Near(1e-3 * a * Math.Pow(8.5, b), OilViscosity.Saturated(8.5e-3, 100));
    }

    [Theory]
    [InlineData(9.99e-3, 1000)]
    [InlineData(10e-3, 100)]
    [InlineData(1, 10)]
    public void The_one_point_formula_picks_its_coefficients_by_viscosity(double viscosity, double c) =>
        Assert.Equal(c, OilViscosity.OnePointCoefficients(viscosity).C);

    [Fact]
    public void Live_molar_mass_has_four_formulas()
    {
        Near(0.157 * 0.8, OilMolarMass.Live(800, 1e-3));
        Digits("0.1882", OilMolarMass.Live(800, 10e-3));
        Digits("0.1635", OilMolarMass.Live(800));
        Digits("0.1262", OilMolarMass.Live(new DissolvedGas(100, 1.5, 860)));
    }

    [Fact]
    public void Two_point_curves_pass_through_their_points_and_fall_between_them() =>
        Gen.Select(Between(1.1, 500), Between(1.1, 10)).ForAll(oil =>
        {
            var (warm, cold) = (oil.Item1, oil.Item1 * oil.Item2);
            var walther = WaltherCurve.Through(cold * 1e-6, Celsius(20), warm * 1e-6, Celsius(50));
            Func<double, double>[] curves = [t => walther.At(t) * 1e6, t => OilViscosity.From20And50(cold * 1e-3, warm * 1e-3, t) * 1e3];
            foreach (var curve in curves)
            {
                Near(cold, curve(Celsius(20)));
                Near(warm, curve(Celsius(50)));
                Assert.InRange(curve(Celsius(35)), warm, Math.Sqrt(warm * cold));
            }
        });
}
