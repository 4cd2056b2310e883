using TransientFlow.Hydraulics.Liquid;

namespace TransientFlow.Calculators.Liquid;

internal sealed class EnergyBalance(InputList ask) : Calculator(ask, Group.Liquid, "bernoulli", TermText.BernoulliBetweenTwoSections)
{
    private readonly NumberInput inlet = ask.Optional(
        "inlet-pressure", TermText.InletPressure, Dimension.Pressure, help: TermText.OrTheOutlet);
    private readonly NumberInput outlet = ask.Optional("outlet-pressure", TermText.OutletPressure, Dimension.Pressure);
    private readonly NumberInput flow = ask.LiquidFlow(Limit.NotNegative);
    private readonly NumberInput inletBore = ask.Number("inlet-diameter", TermText.InletBore, Dimension.Bore);
    private readonly NumberInput outletBore = ask.Number("outlet-diameter", TermText.OutletBore, Dimension.Bore);
    private readonly NumberInput rise = ask.Rise();
    private readonly NumberInput density = ask.Number("density", TermText.Density, Dimension.Density);
    private readonly NumberInput loss =
        ask.Number("friction-loss", TermText.FrictionLoss, Dimension.PressureDifference, Limit.NotNegative, "0kPa");
    private readonly NumberInput inletCoriolis = Coriolis(ask, "inlet-coriolis", TermText.InletCoriolisCoefficient);
    private readonly NumberInput outletCoriolis = Coriolis(ask, "outlet-coriolis", TermText.OutletCoriolisCoefficient);

    private readonly VapourInput vapour = new(ask);

    public override string Summary => LiquidText.BernoulliSummary;

    public override string ExampleFlags =>
        "--inlet-pressure 6barg --flow 220m3/h --inlet-diameter 200mm --outlet-diameter 150mm --rise 12m --density 850kg/m3 "
        + "--friction-loss 40kPa";

    private protected override void Solve(Worksheet work)
    {
        var volumeFlow = work.ByVolume(flow, density);
        var first = volumeFlow / Pipe.Area(work[inletBore]);
        var second = volumeFlow / Pipe.Area(work[outletBore]);
        var drop = Bernoulli.PressureDrop(work[density], first, second, work[rise], work[loss], work[inletCoriolis], work[outletCoriolis]);
        var known = work.OneOf(inlet, outlet);
        var upstream = known == inlet ? work[inlet] : work[outlet] + drop;
        work.Require(upstream > Math.Max(0, drop), known, LiquidText.AboveVacuum);
        work.Result("pressureLoss", TermText.PressureDrop, drop, Dimension.PressureDifference);
        work.Result("inletPressure", TermText.InletPressure, upstream, Dimension.Pressure);
        work.Result("outletPressure", TermText.OutletPressure, upstream - drop, Dimension.Pressure);
        work.Step(TermText.InletSpeed, first, Dimension.Speed);
        work.Step(TermText.OutletSpeed, second, Dimension.Speed);
        work.Step(TermText.TakenByTheRise, work[density] * Standard.Gravity * work[rise], Dimension.PressureDifference);
        work.Expect(density, Usual.LiquidDensity, TermText.UsualLiquids);
        vapour.Check(work, upstream, upstream - drop);
    }

    private static NumberInput Coriolis(InputList ask, string name, Message label) =>
        ask.Number(name, label, Dimension.Number, new Limit(1), "1", LiquidText.CoriolisHelp).Advanced();
}
