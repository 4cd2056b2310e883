using CsCheck;
using TransientFlow.Hydraulics.Friction;
using TransientFlow.Hydraulics.Gas;
using static TransientFlow.Hydraulics.Tests.Check;

namespace TransientFlow.Hydraulics.Tests.Gas;

public class GasTests
{
    private static readonly NaturalGas TrunkGas = NaturalGas.FromDensity(0.8);
    private static readonly NaturalGas FieldGas = new(0.01882);
    private static readonly double SzilasDensity = FieldGas.Density(1.013e5, 288.2);

    private static readonly GasLine FieldLine =
        new(FieldGas, 1e-5, 275, 15_000, 0) { Z = 0.9, FittingsFactor = 1, Law = FrictionLaw.Weymouth };

    [Fact]
    public void Flow_uses_the_specific_gas_constant()
    {
        var line = Trunk(0.2e-3);
        var flow = line.MassFlow(5e6, 1.1e6, 0.7).MassFlow;
        Digits("118.0", flow); // Printed: 855, from the universal constant.
        Digits("12.744", flow / 0.8 * Day / 1e6);
        Digits("118.18", (line with { Law = FrictionLaw.VniigazRough }).MassFlow(5e6, 1.1e6, 0.7).MassFlow);
        Digits("15.51", GasFlowFormulas.Trunk(TrunkGas, 5e6, 1.1e6, 0.7, 1e5, Celsius(5), 0.93) * Day / 1e6);
    }

    [Fact]
    public void Outlet_pressure_follows_from_the_flow()
    {
        var state = Trunk(0.03e-3).OutletPressure(5e6 * 0.8 / Day, 5e6, 0.7);
        Digits("7.017", state.Friction.Reynolds / 1e6);
        Digits("0.010788", state.Friction.Factor);
        Digits("4.731", state.OutletPressure / 1e6); // Printed: 4.9.
    }

    [Fact]
    public void A_flow_beyond_the_inlet_pressure_has_no_answer() => Assert.Null(Trunk(0.2e-3).OutletPressure(130, 5e6, 0.7));

    [Fact]
    public void The_field_line_example_holds_by_each_law()
    {
        var weymouth = GasFlowFormulas.Weymouth(FieldGas, 44.1e5, 2.9e5, 0.1, 15_000, 275, 0.9) * FieldGas.Gravity * Standard.AirDensity;
        Digits("29.52", GasPressure.Mean(44.1e5, 2.9e5) / 1e5);
        Digits("2.3827", weymouth / SzilasDensity);
        Near(weymouth, FieldLine.MassFlow(44.1e5, 2.9e5, 0.1).MassFlow, 1e-4);
        Digits("44.40", (FieldLine with { Rise = 150 }).InletPressure(weymouth, 2.9e5, 0.1).InletPressure / 1e5);

        var power = FieldLine with { Law = FrictionLaw.PowerLaw(0.121, 0.15) };
        Digits("2.986", power.MassFlow(44.1e5, 2.9e5, 0.1).MassFlow / SzilasDensity); // Printed: 3.00.
    }

    [Fact]
    public void Low_pressure_formulas_differ_by_a_tenth()
    {
        Digits("2.145", GasFlowFormulas.LowPressure(FieldGas, 2943, 0.0266, 420, 288) * 1e3);
        Digits("2.380", GasFlowFormulas.Pole(FieldGas, 2943, 0.0266, 420) * 1e3);
    }

    [Fact]
    public void Pressure_falls_slowly_at_first() => Digits("47.44 41.85", [GasPressure.Along(50, 2, 0.1), GasPressure.Along(50, 2, 0.3)]);

    [Theory]
    [InlineData(1e-12)]
    [InlineData(-1e-6)]
    [InlineData(0.01)]
    public void The_inclined_formula_tends_to_the_level_one(double rise) =>
        Near(
            FieldLine.InletPressure(1.5, 3e5, 0.1).InletPressure,
            (FieldLine with { Rise = rise }).InletPressure(1.5, 3e5, 0.1).InletPressure,
            1e-6);

    [Fact]
    public void The_profile_of_a_slope_agrees_with_a_shorter_line()
    {
        var slope = FieldLine with { Rise = 900 };
        var state = slope.OutletPressure(1, 44e5, 0.1);
        Near((slope with { Length = 4500, Rise = 270 }).OutletPressure(1, 44e5, 0.1).OutletPressure, slope.PressureAlong(state, 0.3));
    }

    [Theory]
    [InlineData(0.63, 1.33, "0.907")] // Read from the chart as 0.90.
    [InlineData(1e-6, 1.5, "1.000")]
    public void Z_follows_the_chart(double pressure, double temperature, string z) =>
        Digits(z, ZFactor.DranchukAbouKassem(pressure, temperature));

    [Fact]
    public void Pseudo_critical_values_are_near_those_read_from_the_chart()
    {
        Near(46.7e5, FieldGas.PseudoCriticalPressure, 0.015);
        Near(207, FieldGas.PseudoCriticalTemperature, 0.025);
    }

    [Fact]
    public void A_well_at_constant_temperature_and_z_is_an_upright_line()
    {
        var line = (FieldLine with { Length = 3000, Rise = 3000 }).InletPressure(2, 60e5, 0.062);
        var well = new GasWell(FieldGas, 3000, 0.062, 275, 275) { Z = 0.9 };
        Near(line.InletPressure, well.Profile(60e5, 2, line.FrictionFactor)[^1].Pressure, 1e-8);
    }

    [Fact]
    public void A_well_with_varying_temperature_and_z_satisfies_the_integral()
    {
        var profile = new GasWell(FieldGas, 3000, 0.062, 300, 370).Profile(100e5, 2, 0.017);
        var friction = Math.Pow(4 * 1.013e5 / (Math.PI * 288.2), 2) * 0.017 * Math.Pow(2 / SzilasDensity, 2) / (2 * Math.Pow(0.062, 5));
        var integral = profile.Zip(profile.Skip(1), (a, b) => (I(a) + I(b)) / 2 * (b.Pressure - a.Pressure)).Sum();
        Near(FieldGas.MolarMass * 3000 / Standard.GasConstant, integral, 1e-4);

        double I(WellPoint point) =>
            point.Pressure / (point.Temperature * point.Z) is var x ? x / (Standard.Gravity * x * x + friction) : 0;
    }

    [Fact]
    public void Each_solver_undoes_the_flow() =>
        Gen.Select(Between(5e5, 1e7), Between(0.2, 0.9), Between(0.05, 1.4), Gen.Int[-300, 300], Gen.Bool).ForAll(c =>
        {
            var (inlet, ratio, diameter, rise, knownZ) = c;
            var line = Trunk(1e-4) with { Rise = rise, Z = knownZ ? 0.9 : null };
            var flow = line.MassFlow(inlet, inlet * ratio, diameter).MassFlow;
            Near(inlet, line.InletPressure(flow, inlet * ratio, diameter).InletPressure, 1e-7);
            Near(inlet * ratio, line.OutletPressure(flow, inlet, diameter).OutletPressure, 1e-7);
            Near(diameter, line.Diameter(flow, inlet, inlet * ratio).Diameter, 1e-7);
        });

    private static GasLine Trunk(double roughness) => new(TrunkGas, 12e-6, Celsius(5), 100_000, roughness) { Z = 0.93 };
}
