using CsCheck;
using TransientFlow.Hydraulics.Friction;
using TransientFlow.Hydraulics.Liquid;
using TransientFlow.Hydraulics.Oil;
using static TransientFlow.Hydraulics.Tests.Check;

namespace TransientFlow.Hydraulics.Tests.Liquid;

public class LiquidTests
{
    // The check values were worked with g = 9.81.
    private const double GravityTolerance = 5e-4;

    [Fact]
    public void Capacity_spends_the_allowed_loss()
    {
        var line = new LiquidLine(500, 0.3e-3, 1e-6) { Rise = 10 };
        Near(1750.5, line.Capacity(0.4e6 / 747 / Standard.Gravity, 0.1).Flow * Day, GravityTolerance);
    }

    [Fact]
    public void Loss_adds_friction_fittings_and_rise()
    {
        var line = new LiquidLine(15_000, 0.2e-3, OilViscosity.FromDensity(830).Value / 830) { Rise = 5, LocalLosses = 5 };
        var state = line.Loss(8000 / Day, 0.307);
        Digits("1.2509", state.Velocity); // Printed: 1.51.
        Digits("0.02222", state.FrictionFactor);
        Near(91.98, state.HeadLoss, GravityTolerance); // Printed: 128.
    }

    // Printed: 0.197, by trial.
    [Fact]
    public void The_diameter_spends_the_allowed_head() =>
        Near(
            0.19398,
            new LiquidLine(650, 0.2e-3, 2.4e-6) { Rise = 10, LocalLosses = 20 }.Diameter(220 / Hour, 30).Diameter,
            GravityTolerance);

    [Fact]
    public void Colebrook_gives_the_loss_of_the_oil_line_example()
    {
        var line = new LiquidLine(25_000, 0.00017 * 0.3, 2.5e-6) { Law = FrictionLaw.Colebrook };
        Digits("721.9", line.Loss(270 / Hour, 0.3).PressureLoss(850) / 1e3);
    }

    [Fact]
    public void No_flow_loses_only_the_rise()
    {
        var line = new LiquidLine(500, 0, 1e-6) { Rise = 10, LocalLosses = 3 };
        Assert.Equal(10, line.Loss(0, 0.1).HeadLoss);
        Assert.Equal(0, line.Capacity(10, 0.1).Flow);
        Assert.Null(line.Capacity(9, 0.1));
        Assert.Null(line.Diameter(0.01, 9));
    }

    [Fact]
    public void A_head_inside_a_jump_of_friction_gives_the_border()
    {
        var line = new LiquidLine(1000, 1e-3, 1e-5);
        var border = 4000 * 1e-5 / 0.1 * Pipe.Area(0.1);
        var found = line.Capacity((line.Loss(border * 0.9999, 0.1).HeadLoss + line.Loss(border * 1.0001, 0.1).HeadLoss) / 2, 0.1);
        Assert.True(found.AtRegimeBorder);
        Near(border, found.Flow);
    }

    [Fact]
    public void Both_solvers_undo_the_loss()
    {
        FrictionLaw[] choices = [FrictionLaw.Altshul, FrictionLaw.Zones, FrictionLaw.Colebrook, FrictionLaw.Fixed(0.17)];
        var laws = Gen.Int[0, choices.Length - 1].Select(i => choices[i]);
        Gen.Select(Between(0.05, 5), Between(0.02, 1.4), Between(1e-6, 1e-3), Gen.Int[-50, 50], laws).ForAll(c =>
        {
            var (speed, diameter, viscosity, rise, law) = c;
            var line = new LiquidLine(5000, 2e-4, viscosity) { Rise = rise, LocalLosses = 4, Law = law };
            var start = line.Loss(speed * Pipe.Area(diameter), diameter);
            foreach (var found in new[] { line.Capacity(start.HeadLoss, diameter), line.Diameter(start.Flow, start.HeadLoss) })
            {
                // Where λ steps down at a border, two flows a little apart spend the same head.
                var tolerance = found.Friction.Correlation == start.Friction.Correlation ? 1e-6 : 0.03;
                Assert.False(found.AtRegimeBorder);
                Near(start.Flow, found.Flow, tolerance);
                Near(diameter, found.Diameter, tolerance);
            }
        });
    }

    [Theory]
    [InlineData(6, 1.5, 2.5)]
    [InlineData(6.1, 1.4, 2.2)]
    [InlineData(72, 1.2, 1.5)] // Printed: 12 for suction.
    [InlineData(2000, 0.8, 1.0)]
    public void Advised_speeds_fall_with_viscosity(double centistokes, double suction, double discharge)
    {
        var speeds = AdvisedSpeeds.For(centistokes * 1e-6);
        Assert.Equal((suction, discharge), (speeds.Suction, speeds.Discharge));
    }

    [Fact]
    public void Bernoulli_adds_speed_height_and_friction() => Near(4000 + 19_613.3 + 500, Bernoulli.PressureDrop(1000, 1, 3, 2, 500));

    [Fact]
    public void An_annulus_resists_more_than_a_pipe_in_laminar_flow()
    {
        var annulus = new Annulus(0.2, 0.1);
        Digits("1.4883", annulus.ShapeFactor);
        Digits("1.50000", new Annulus(1, 0.9949).ShapeFactor);
        Near(64 * annulus.ShapeFactor / 1000, annulus.Loss(annulus.Area, 10, 1e-4).FrictionFactor);
        Near(0.0304, annulus.Loss(annulus.Area, 10, 1e-5).FrictionFactor);
    }

    [Fact]
    public void A_fouled_injection_line_has_eight_times_the_friction()
    {
        var theory = new LiquidLine(3000, 0, 1.01e-3 / 1180) { Law = FrictionLaw.Blasius }.Loss(8 / Hour, 0.076);
        var reading = new FieldReading(theory, 10 * KgfPerCm2 / 1180 / Standard.Gravity);
        Digits("0.1755", reading.FrictionFactor); // Printed: 0.17.
        Digits("43496", theory.Friction.Reynolds);
        Digits("0.02191", theory.FrictionFactor);
        Digits("8.0", reading.Ratio);
        Near(reading.FrictionFactor, FieldReading.FitFactor([reading]));
    }

    [Fact]
    public void Fits_recover_the_friction_that_made_the_readings()
    {
        var clean = new LiquidLine(3000, 2e-4, 1e-6) { Rise = 25, LocalLosses = 9 };
        Near(0.12, FieldReading.FitFactor(ReadingsOf(clean with { Law = FrictionLaw.Fixed(0.12) })));
        Near(2.5, FieldReading.FitRatio(ReadingsOf(clean with { FrictionCorrection = 2.5 })));

        FieldReading[] ReadingsOf(LiquidLine real) =>
            [.. new[] { 0.002, 0.004, 0.007 }.Select(flow => new FieldReading(clean.Loss(flow, 0.1), real.Loss(flow, 0.1).HeadLoss))];
    }
}
