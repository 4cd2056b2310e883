using static TransientFlow.Calculators.Tests.Calc;

namespace TransientFlow.Calculators.Tests;

public class SecondThoughtTests
{
    [Fact]
    public void A_loop_of_the_same_bore_takes_half_the_flow()
    {
        var looped = Run("loop", "method=blasius");

        // Under Blasius's law the gradient goes as the flow to the power 1.75.
        Near(2500.0 / 2 / 3600, looped.Number("loopFlow"), 1e-6);
        Near(0.7 + (0.3 * Math.Pow(0.5, 1.75)), looped.Number("headLoss") / looped.Number("plainHeadLoss"), 1e-6);
    }

    [Fact]
    public void An_insert_loses_by_its_own_bore()
    {
        var inserted = Run("loop", "kind=insert", "loop-diameter=800mm", "method=blasius");
        Near(0.7 + (0.3 * Math.Pow(702.0 / 800, 4.75)), inserted.Number("headLoss") / inserted.Number("plainHeadLoss"), 1e-6);
    }

    [Fact]
    public void The_loss_of_a_loop_gives_back_its_length()
    {
        var head = Run("loop").Number("headLoss");
        Near(30_000, Run("loop", "loop-length=", FormattableString.Invariant($"head-loss={head:R}m")).Number("loopLength"), 1e-6);
        Assert.Contains("with it all the way", Refusal("loop", "loop-length=", "head-loss=10m"));
    }

    [Fact]
    public void A_bore_and_an_advised_speed_give_a_capacity() =>
        Near(1.5 * Math.PI * 0.01, Run("liquid-speeds", "diameter=219x9.5mm").Number("dischargeFlow"));

    [Fact]
    public void A_thin_eccentric_annulus_follows_the_theory_of_a_slot()
    {
        double Loss(string e) => Run("annulus-loss", "inner-diameter=131mm", "flow=1m3/h", $"eccentricity={e}").Number("pressureLoss");
        Near(1 / (1 + (1.5 * 0.5 * 0.5)), Loss("0.5") / Loss("0"), 0.02);
    }

    [Fact]
    public void Contents_by_mass_give_that_share_of_salts()
    {
        var water = Run("water-analysis", "ions=ion,content [mg/kg]\nNa,59000\nCl,90900\nJ,83\nOH,17");
        Near(0.15, water.Number("saltFraction"), 1e-6);
        Assert.Equal(["Na", "Cl", "I", "OH"], water.Column("ion"));
    }

    [Fact]
    public void A_millimetre_of_rise_does_not_move_the_range_of_the_oil_held()
    {
        var level = Run("line-inventory", "route=distance [m],elevation [m]\n0,0\n5000,0");
        var rising = Run("line-inventory", "route=distance [m],elevation [m]\n0,0\n5000,0.001");

        Near(level.Number("oilMass"), rising.Number("mostOilMass"));
        Near(rising.Number("oilMass"), level.Number("leastOilMass"));
        Assert.All([level, rising], held => Assert.Contains(held.Warnings, warning => warning.Contains("anything from")));
    }

    [Theory]
    [InlineData("liquid-loss", "boils", "outlet-pressure=30kPa")]
    [InlineData("bernoulli", "boils", "inlet-pressure=0.8barg")]
    [InlineData("liquid-capacity", "second answer", "viscosity=10cSt", "rise=0m", "pressure-loss=2.37kPa")]
    public void A_doubt_is_told(string name, string expected, params string[] changes) =>
        Assert.Contains(Run(name, changes).Warnings, warning => warning.Contains(expected));
}
