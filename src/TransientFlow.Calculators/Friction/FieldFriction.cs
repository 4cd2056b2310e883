using TransientFlow.Calculators.Liquid;
using TransientFlow.Hydraulics.Friction;
using TransientFlow.Hydraulics.Liquid;
using TransientFlow.Reports;
using TransientFlow.Reports.Charts;

namespace TransientFlow.Calculators.Friction;

internal sealed class FieldFriction(InputList ask) : Calculator(ask, Group.Friction, "field-friction", TermText.FrictionFromFieldReadings)
{
    private static readonly NumberInput FlowColumn =
        new("flow", TermText.Flow, Dimension.Flow, Dimension.MassFlow) { Aliases = "q|расход|витрата" };
    private static readonly NumberInput LossColumn =
        new("pressure-loss", TermText.PressureLoss, Dimension.PressureDifference) { Limit = Limit.Any, Aliases = "dp|δp|перепад" };

    private readonly NumberInput flow = ask.Add(
        new NumberInput(
            "flow", TermText.Flow, Dimension.Flow, Dimension.MassFlow)
        { IsOptional = true, Hint = TermText.OneReadingOrATable });
    private readonly NumberInput loss =
        ask.Optional("pressure-loss", TermText.PressureLoss, Dimension.PressureDifference, Limit.Any, TermText.InletLessOutlet);
    private readonly NumberInput diameter = ask.Diameter();
    private readonly LiquidLineInputs liquid = new(ask, correctable: false);
    private readonly NumberInput efficiency =
        ask.Number("pump-efficiency", TermText.PumpEfficiency, Dimension.Share, Limit.Above(0, 1), "100%").Advanced();
    private readonly TableInput readings = ask.Add(new TableInput("readings", TermText.Readings, FlowColumn, LossColumn)
    {
        IsOptional = true,
        Example = "flow [m3/h],pressure-loss [kgf/cm2]\n6,5.8\n8,10\n10,15.3",
    });

    public override string Summary => LiquidText.FieldFrictionSummary;

    public override string ExampleFlags =>
        "--flow 8m3/h --pressure-loss 10kgf/cm2 --diameter 76mm --length 3000m --roughness 0mm --density 1180kg/m3 --viscosity 1.01mPa.s "
        + "--method blasius";

    private protected override void Solve(Worksheet work)
    {
        var line = liquid.Line(work, work[diameter]);
        var bore = work[diameter];
        var weight = liquid.Weight(work);
        List<FieldReading> found = work.OneOf<Parameter>(flow, readings) == flow
            ? [Reading(work.Quantity(flow), work[loss], loss, WordText.It)]
            : [.. work[readings].Rows.Select(row =>
                Reading(row.Cells[FlowColumn], row[LossColumn], readings, LiquidText.LossIn(row.Place)))];
        var factor = FieldReading.FitFactor(found);
        var ratio = FieldReading.FitRatio(found);
        var top = found.MaxBy(r => r.Theory.Flow)!;
        var theory = FieldReading.FitFactor([.. found.Select(r => new FieldReading(r.Theory, r.Theory.HeadLoss))]);
        var where = found.Count > 1 ? $" {TermText.AtTheLargestFlow}" : "";
        work.Result("frictionFactor", TermText.FieldFrictionFactor, factor, Dimension.Number);
        work.Result("theoreticalFrictionFactor", TermText.TheoreticalFrictionFactor, theory, Dimension.Number);
        work.Result("ratio", TermText.FieldOverTheory, ratio, Dimension.Number);
        work.Result("power", LiquidText.PumpPower(where), Power(top.HeadLoss), Dimension.Power);
        work.Result("theoreticalPower", TermText.PumpPowerByTheory, Power(top.Theory.HeadLoss), Dimension.Power);
        work.Step(TermText.FieldFrictionFactor, found.Count > 1 ? TermText.LeastSquaresOfTheLosses : LiquidText.FieldFormula);
        work.Step($"{TermText.Speed}{where}", top.Theory.Velocity, Dimension.Speed);
        work.Step(LiquidText.Reynolds(where), top.Theory.Friction.Reynolds);
        FrictionInputs.Report(work, top.Theory.Friction);
        work.Step(TermText.ForASimilarLine, LiquidText.UseForSimilarLine);
        if (ratio < 0.8)
        {
            work.Warn(LiquidText.BelowTheory);
        }

        work.Table(
            TermText.Readings,
            found,
            [
                new("flow", TermText.Flow, r => r.Theory.Flow, Dimension.Flow),
                new("pressureLoss", TermText.Loss, r => r.HeadLoss * weight, Dimension.PressureDifference),
                new("reynolds", TermText.Re, r => r.Theory.Friction.Reynolds, Dimension.Number),
                new("frictionFactor", TermText.FieldLambda, r => r.FrictionFactor, Dimension.Number),
                new("theoreticalFrictionFactor", TermText.TheoreticalLambda, r => r.Theory.FrictionFactor, Dimension.Number),
                new("ratio", TermText.Ratio, r => r.Ratio, Dimension.Number),
            ]);
        var sketch = new Sketch(work, (TermText.Flow, Dimension.Flow), (TermText.PressureLoss, Dimension.PressureDifference));
        work.Chart = () => sketch.Draw(
            TermText.MeasuredLossAgainstTheory,
            [
                Curve(TermText.FieldFrictionFactor, line with { Law = FrictionLaw.Fixed(factor) }),
                Curve(TermText.Theory, line),
                sketch.Points(TermText.Readings, [.. found.Select(r => (r.Theory.Flow, r.HeadLoss * weight))]) with
                {
                    Colour = Palette.Ink,
                },
            ]);

        ChartSeries Curve(string name, LiquidLine of) =>
            sketch.Curve(name, 0, 1.25 * top.Theory.Flow, q => of.Loss(q, bore).HeadLoss * weight);

        double Power(double head) => Math.Max(0, head) * weight * top.Theory.Flow / work[efficiency];

        FieldReading Reading(Quantity q, double drop, Parameter input, string subject)
        {
            var state = line.Loss(q.Dimension == Dimension.MassFlow ? q.Value * Standard.Gravity / weight : q.Value, bore);
            var known = (state.Rise + state.LocalHead) * weight;
            return drop > known ? new FieldReading(state, drop / weight) : throw work.Refusal(
                input, LiquidText.MustExceedRise(subject, work.Show(known, Dimension.PressureDifference)));
        }
    }
}
