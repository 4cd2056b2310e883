using TransientFlow.Calculators.Oil;
using TransientFlow.Hydraulics.Liquid;

namespace TransientFlow.Calculators.Liquid;

internal sealed class LiquidSpeeds(InputList ask) : Calculator(ask, Group.Liquid, "liquid-speeds", TermText.AdvisedSpeeds)
{
    private readonly NumberInput viscosity =
        ask.Add(new NumberInput("viscosity", TermText.Viscosity, Dimension.DynamicViscosity, Dimension.KinematicViscosity));
    private readonly NumberInput density = ask.Optional("density", TermText.Density, Dimension.Density, help: TermText.ForAViscosityInMPaS);
    private readonly NumberInput flow = ask.Optional("flow", TermText.Flow, Dimension.Flow, help: TermText.GivesTheBores);

    private readonly NumberInput diameter =
        ask.Optional("diameter", TermText.InnerDiameter, Dimension.Bore, help: LiquidText.GivesCapacities);

    public override string Summary => LiquidText.SpeedsSummary;

    public override string ExampleFlags => "--viscosity 40cSt --flow 220m3/h";

    private protected override void Solve(Worksheet work)
    {
        var given = work.Quantity(viscosity);
        var kinematic = given.IsKinematic() ? given.Value : given.Value / work[density];
        var speeds = AdvisedSpeeds.For(kinematic);
        work.Result("suctionSpeed", TermText.SuctionSpeed, speeds.Suction, Dimension.Speed);
        work.Result("dischargeSpeed", TermText.DischargeSpeed, speeds.Discharge, Dimension.Speed);
        work.Result("suctionDiameter", TermText.SuctionBore, Bore(speeds.Suction), Dimension.Bore, TermText.NeedsTheFlow);
        work.Result("dischargeDiameter", TermText.DischargeBore, Bore(speeds.Discharge), Dimension.Bore, TermText.NeedsTheFlow);
        var area = work.Optional(diameter) is { } bore ? Pipe.Area(bore) : (double?)null;
        var needsBore = LiquidText.NeedsBore;
        work.Result("suctionFlow", LiquidText.SuctionFlow, area * speeds.Suction, Dimension.Flow, needsBore);
        work.Result("dischargeFlow", LiquidText.DischargeFlow, area * speeds.Discharge, Dimension.Flow, needsBore);
        work.Step(TermText.TheTableColumnUpTo, speeds.UpToViscosity, Dimension.KinematicViscosity);
        work.Expect(TermText.TheViscosity, kinematic, Dimension.KinematicViscosity, AdvisedSpeeds.ViscosityRange, TermText.TheTable);

        double? Bore(double speed) => work.Optional(flow) is { } q ? Math.Sqrt(4 * q / (Math.PI * speed)) : null;
    }
}
