namespace TransientFlow.Calculators.Liquid;

internal sealed class LiquidLoss(InputList ask) : Calculator(ask, Group.Liquid, "liquid-loss", TermText.LossInALiquidLine)
{
    private readonly NumberInput flow = ask.LiquidFlow(Limit.NotNegative);
    private readonly NumberInput diameter = ask.Diameter();
    private readonly LiquidLineInputs liquid = new(ask);
    private readonly NumberInput outlet =
        ask.Optional("outlet-pressure", TermText.OutletPressure, Dimension.Pressure, help: TermText.GivesTheInletPressure);

    private readonly NumberInput inlet =
        ask.Optional("inlet-pressure", TermText.InletPressure, Dimension.Pressure, help: LiquidText.GivesOutlet);

    private readonly VapourInput vapour = new(ask);

    public override string Summary => LiquidText.LossSummary;

    public override string ExampleFlags =>
        "--flow 8000m3/d --diameter 307mm --length 15km --rise 5m --local-losses 5 --roughness 0.2mm --density 830kg/m3";

    private protected override void Solve(Worksheet work)
    {
        var line = liquid.Line(work, work[diameter]);
        var state = line.Loss(liquid.Flow(work, flow), work[diameter]);
        var loss = state.HeadLoss * liquid.Weight(work);
        var known = work.Has(inlet) || work.Has(outlet) ? work.OneOf(inlet, outlet) : outlet;
        var atInlet = known == inlet ? work[inlet] : work.Optional(outlet) + loss;
        var atOutlet = atInlet - loss;
        if (atInlet <= 0 || atOutlet <= 0)
        {
            throw work.Refusal(known, known == inlet ? LiquidText.InletTooLow : LiquidText.LineNotFull);
        }

        liquid.Report(work, line, state);
        vapour.Check(work, atInlet, atOutlet);
        work.Result("inletPressure", TermText.InletPressure, atInlet, Dimension.Pressure, TermText.NeedsTheOutletPressure);
        work.Result("outletPressure", TermText.OutletPressure, atOutlet, Dimension.Pressure, LiquidText.NeedsInlet);
    }
}
