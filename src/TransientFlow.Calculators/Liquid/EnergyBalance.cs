using TransientFlow.Hydraulics.Liquid;

namespace TransientFlow.Calculators.Liquid;

internal sealed class EnergyBalance(InputList ask) : Calculator(ask, Group.Liquid, "bernoulli", "Bernoulli between two sections")
{
    private readonly NumberInput inlet = ask.Optional("inlet-pressure", "Inlet pressure", Dimension.Pressure, help: "Or the outlet's");
    private readonly NumberInput outlet = ask.Optional("outlet-pressure", "Outlet pressure", Dimension.Pressure);
    private readonly NumberInput flow = ask.LiquidFlow(Limit.NotNegative);
    private readonly NumberInput inletBore = ask.Number("inlet-diameter", "Inlet bore", Dimension.Bore);
    private readonly NumberInput outletBore = ask.Number("outlet-diameter", "Outlet bore", Dimension.Bore);
    private readonly NumberInput rise = ask.Rise();
    private readonly NumberInput density = ask.Number("density", "Density", Dimension.Density);
    private readonly NumberInput loss =
        ask.Number("friction-loss", "Friction loss", Dimension.PressureDifference, Limit.NotNegative, "0kPa");
    private readonly NumberInput inletCoriolis = Coriolis(ask, "inlet-coriolis", "Inlet Coriolis coefficient");
    private readonly NumberInput outletCoriolis = Coriolis(ask, "outlet-coriolis", "Outlet Coriolis coefficient");

    public override string Summary => "The pressure at one section of a stream from that at another, with their speeds and heights.";

    public override string ExampleFlags =>
        "--inlet-pressure 6barg --flow 220m3/h --inlet-diameter 200mm --outlet-diameter 150mm --rise 12m --density 850kg/m3 "
        + "--friction-loss 40kPa";

    private protected override void Solve(Worksheet work)
    {
        var volumeFlow = work.ByVolume(flow, density);
        var (first, second) = (volumeFlow / Pipe.Area(work[inletBore]), volumeFlow / Pipe.Area(work[outletBore]));
        var drop = Bernoulli.PressureDrop(work[density], first, second, work[rise], work[loss], work[inletCoriolis], work[outletCoriolis]);
        var known = work.OneOf(inlet, outlet);
        var upstream = known == inlet ? work[inlet] : work[outlet] + drop;
        work.Require(upstream > Math.Max(0, drop), known, "high enough to leave the other section above a vacuum");
        work.Result("pressureLoss", "Pressure drop", drop, Dimension.PressureDifference);
        work.Result("inletPressure", "Inlet pressure", upstream, Dimension.Pressure);
        work.Result("outletPressure", "Outlet pressure", upstream - drop, Dimension.Pressure);
        work.Step("Inlet speed", first, Dimension.Speed);
        work.Step("Outlet speed", second, Dimension.Speed);
        work.Step("Taken by the rise", work[density] * Standard.Gravity * work[rise], Dimension.PressureDifference);
        work.Expect(density, Usual.LiquidDensity, "liquids");
    }

    private static NumberInput Coriolis(InputList ask, string name, string label) =>
        ask.Number(name, label, Dimension.Number, new Limit(1), "1", "About 1 in turbulent flow, and 2 in laminar").Advanced();
}
