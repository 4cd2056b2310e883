using TransientFlow.Calculators.Liquid;
using TransientFlow.Hydraulics.Friction;
using TransientFlow.Hydraulics.Liquid;
using TransientFlow.Reports;
using TransientFlow.Reports.Charts;

namespace TransientFlow.Calculators.Friction;

internal sealed class FieldFriction(InputList ask) : Calculator(ask, Group.Friction, "field-friction", "Friction from field readings")
{
    private static readonly NumberInput FlowColumn =
        new("flow", "Flow", Dimension.Flow, Dimension.MassFlow) { Aliases = "q|расход|витрата" };
    private static readonly NumberInput LossColumn =
        new("pressure-loss", "Pressure loss", Dimension.PressureDifference) { Limit = Limit.Any, Aliases = "dp|δp|перепад" };

    private readonly NumberInput flow = ask.Add(
        new NumberInput("flow", "Flow", Dimension.Flow, Dimension.MassFlow) { IsOptional = true, Help = "One reading; or a table" });
    private readonly NumberInput loss =
        ask.Optional("pressure-loss", "Pressure loss", Dimension.PressureDifference, Limit.Any, "Inlet less outlet");
    private readonly NumberInput diameter = ask.Diameter();
    private readonly LiquidLineInputs liquid = new(ask, correctable: false);
    private readonly NumberInput efficiency =
        ask.Number("pump-efficiency", "Pump efficiency", Dimension.Share, Limit.Above(0, 1), "100%").Advanced();
    private readonly TableInput readings = ask.Add(new TableInput("readings", "Readings", FlowColumn, LossColumn)
    {
        IsOptional = true,
        Example = "flow [m3/h],pressure-loss [kgf/cm2]\n6,5.8\n8,10\n10,15.3",
    });

    public override string Summary => "The friction factor that measured losses imply, against theory, with the pump power of each.";

    public override string ExampleFlags =>
        "--flow 8m3/h --pressure-loss 10kgf/cm2 --diameter 76mm --length 3000m --roughness 0mm --density 1180kg/m3 --viscosity 1.01mPa.s "
        + "--method blasius";

    private protected override void Solve(Worksheet work)
    {
        var (line, bore, weight) = (liquid.Line(work, work[diameter]), work[diameter], liquid.Weight(work));
        List<FieldReading> found = work.OneOf<Parameter>(flow, readings) == flow
            ? [Reading(work.Quantity(flow), work[loss], loss, "it")]
            : [.. work[readings].Rows.Select(row =>
                Reading(row.Cells[FlowColumn], row[LossColumn], readings, $"the loss in {row.Place}"))];
        var (factor, ratio, top) = (FieldReading.FitFactor(found), FieldReading.FitRatio(found), found.MaxBy(r => r.Theory.Flow)!);
        var theory = FieldReading.FitFactor([.. found.Select(r => new FieldReading(r.Theory, r.Theory.HeadLoss))]);
        var where = found.Count > 1 ? " at the largest flow" : "";
        work.Result("frictionFactor", "Field friction factor", factor, Dimension.Number);
        work.Result("theoreticalFrictionFactor", "Theoretical friction factor", theory, Dimension.Number);
        work.Result("ratio", "Field over theory", ratio, Dimension.Number);
        work.Result("power", $"Pump power{where}", Power(top.HeadLoss), Dimension.Power);
        work.Result("theoreticalPower", "Pump power by theory", Power(top.Theory.HeadLoss), Dimension.Power);
        work.Step("Field friction factor", found.Count > 1 ? "least squares of the losses" : "2ΔpD/(lρv²), less rise and fittings");
        work.Step($"Speed{where}", top.Theory.Velocity, Dimension.Speed);
        work.Step($"Reynolds number{where}", top.Theory.Friction.Reynolds);
        FrictionInputs.Report(work, top.Theory.Friction);
        work.Step("For a similar line", "give the factor as friction-factor, or the ratio as friction-correction");
        if (ratio < 0.8)
        {
            work.Warn("The field friction is well below theory. Check the bore, the rise and the gauges.");
        }

        work.Table(
            "Readings",
            found,
            [
                new("flow", "Flow", r => r.Theory.Flow, Dimension.Flow),
                new("pressureLoss", "Loss", r => r.HeadLoss * weight, Dimension.PressureDifference),
                new("reynolds", "Re", r => r.Theory.Friction.Reynolds, Dimension.Number),
                new("frictionFactor", "Field λ", r => r.FrictionFactor, Dimension.Number),
                new("theoreticalFrictionFactor", "Theoretical λ", r => r.Theory.FrictionFactor, Dimension.Number),
                new("ratio", "Ratio", r => r.Ratio, Dimension.Number),
            ]);
        var sketch = new Sketch(work, ("Flow", Dimension.Flow), ("Pressure loss", Dimension.PressureDifference));
        work.Chart = () => sketch.Draw(
            "Measured loss against theory",
            [
                Curve("Field friction factor", line with { Law = FrictionLaw.Fixed(factor) }),
                Curve("Theory", line),
                sketch.Points("Readings", [.. found.Select(r => (r.Theory.Flow, r.HeadLoss * weight))]) with { Colour = Palette.Ink },
            ]);

        ChartSeries Curve(string name, LiquidLine of) =>
            sketch.Curve(name, 0, 1.25 * top.Theory.Flow, q => of.Loss(q, bore).HeadLoss * weight);

        double Power(double head) => Math.Max(0, head) * weight * top.Theory.Flow / work[efficiency];

        FieldReading Reading(Quantity q, double drop, Parameter input, string subject)
        {
            var state = line.Loss(q.Dimension == Dimension.MassFlow ? q.Value * Standard.Gravity / weight : q.Value, bore);
            var known = (state.Rise + state.LocalHead) * weight;
            return drop > known ? new FieldReading(state, drop / weight) : throw work.Refusal(
                input, $"{subject} must exceed the {work.Show(known, Dimension.PressureDifference)} that the rise and the fittings take.");
        }
    }
}
