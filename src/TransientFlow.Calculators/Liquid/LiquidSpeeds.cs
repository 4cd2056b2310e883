using TransientFlow.Calculators.Oil;
using TransientFlow.Hydraulics.Liquid;

namespace TransientFlow.Calculators.Liquid;

internal sealed class LiquidSpeeds(InputList ask) : Calculator(ask, Group.Liquid, "liquid-speeds", "Advised speeds")
{
    private readonly NumberInput viscosity =
        ask.Add(new NumberInput("viscosity", "Viscosity", Dimension.DynamicViscosity, Dimension.KinematicViscosity));
    private readonly NumberInput density = ask.Optional("density", "Density", Dimension.Density, help: "For a viscosity in mPa·s");
    private readonly NumberInput flow = ask.Optional("flow", "Flow", Dimension.Flow, help: "Gives the bores");

    public override string Summary => "The speeds advised on a pump's suction and discharge, and the bores that keep to them.";

    public override string ExampleFlags => "--viscosity 40cSt --flow 220m3/h";

    private protected override void Solve(Worksheet work)
    {
        var given = work.Quantity(viscosity);
        var kinematic = given.IsKinematic() ? given.Value : given.Value / work[density];
        var speeds = AdvisedSpeeds.For(kinematic);
        work.Result("suctionSpeed", "Suction speed", speeds.Suction, Dimension.Speed);
        work.Result("dischargeSpeed", "Discharge speed", speeds.Discharge, Dimension.Speed);
        work.Result("suctionDiameter", "Suction bore", Bore(speeds.Suction), Dimension.Bore, "needs the flow");
        work.Result("dischargeDiameter", "Discharge bore", Bore(speeds.Discharge), Dimension.Bore, "needs the flow");
        work.Step("The table's column, up to", speeds.UpToViscosity, Dimension.KinematicViscosity);
        work.Expect("The viscosity", kinematic, Dimension.KinematicViscosity, AdvisedSpeeds.ViscosityRange, "the table");

        double? Bore(double speed) => work.Optional(flow) is { } q ? Math.Sqrt(4 * q / (Math.PI * speed)) : null;
    }
}
