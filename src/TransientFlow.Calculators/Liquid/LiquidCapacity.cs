namespace TransientFlow.Calculators.Liquid;

internal sealed class LiquidCapacity(InputList ask) : Calculator(ask, Group.Liquid, "liquid-capacity", "Capacity of a liquid line")
{
    private readonly NumberInput pressureLoss =
        ask.Optional("pressure-loss", "Pressure loss", Dimension.PressureDifference, Limit.Any, "Or the head loss");
    private readonly NumberInput headLoss = ask.Optional("head-loss", "Head loss", Dimension.Height, Limit.Any);
    private readonly NumberInput diameter = ask.Diameter();
    private readonly LiquidLineInputs liquid = new(ask);

    public override string Summary => "The flow that a given loss of pressure or head drives.";

    public override string ExampleFlags =>
        "--pressure-loss 0.4MPa --diameter 0.1m --length 500m --rise 10m --roughness 0.3mm --density 747kg/m3 --viscosity 1cSt";

    private protected override void Solve(Worksheet work)
    {
        var line = liquid.Line(work, work[diameter]);
        var state = line.Capacity(liquid.Head(work, headLoss, pressureLoss), work[diameter])
            ?? throw work.Refusal(work.OneOf(pressureLoss, headLoss), "no flow spends this loss in this pipe. Check the units.");
        work.Result("flow", "Flow", state.Flow, Dimension.Flow);
        work.Result("massFlow", "Mass flow", state.Flow * liquid.Weight(work) / Standard.Gravity, Dimension.MassFlow);
        work.Step("Flow in a day", state.Flow * TimeSpan.SecondsPerDay, Dimension.Volume);
        liquid.Report(work, line, state);
    }
}
