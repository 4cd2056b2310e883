using TransientFlow.Calculators.Friction;
using TransientFlow.Calculators.Liquid;
using TransientFlow.Hydraulics.Liquid;

namespace TransientFlow.Calculators.Trunk;

/// <summary>A stretch of a line that has a second pipe beside it, or another bore in its place.</summary>
internal sealed class LoopOrInsert(InputList ask)
    : Calculator(ask, Group.Trunk, "loop", TrunkText.LoopTitle)
{
    private readonly ChoiceInput kind = ask.Choice(
        "kind", LabelText.Kind, ["loop", "insert"], TrunkText.KindHelp);

    private readonly NumberInput flow = ask.LiquidFlow(Limit.Positive);
    private readonly NumberInput diameter = ask.Diameter();
    private readonly NumberInput otherBore = ask.Number("loop-diameter", TrunkText.LoopBore, Dimension.Bore);
    private readonly NumberInput otherLength = ask.Optional(
        "loop-length", TrunkText.LoopLength, Dimension.Length,
        help: TrunkText.LoopLengthHelp);

    private readonly NumberInput pressureLoss = ask.Optional(
        "pressure-loss", TermText.PressureLoss, Dimension.PressureDifference, Limit.Any);
    private readonly NumberInput headLoss = ask.Optional("head-loss", TermText.HeadLoss, Dimension.Height, Limit.Any);
    private readonly LiquidLineInputs liquid = new(ask);

    public override string Summary => TrunkText.LoopSummary;

    public override string ExampleFlags =>
        "--flow 2500m3/h --diameter 720x9mm --loop-diameter 720x9mm --loop-length 30km --length 100km --density 872kg/m3 --viscosity 20cSt";

    private protected override void Solve(Worksheet work)
    {
        var line = liquid.Line(work, work[diameter]);
        var plain = line.Loss(liquid.Flow(work, flow), work[diameter]);
        work.Require(line.Roughness < work[otherBore] / 2, otherBore, TrunkText.OverTwiceRoughness);
        var isLoop = work[kind] == "loop";
        var other = line.Loss(isLoop ? LoopFlow(line, plain, work[otherBore]) : plain.Flow, work[otherBore]);
        var savedPerMetre = (plain.FrictionHead - other.FrictionHead) / line.Length;
        var length = LengthOf(work, line, plain, savedPerMetre);
        var head = plain.HeadLoss - (savedPerMetre * length);

        work.Result("loopLength", TrunkText.LoopLength, length, Dimension.Length);
        work.Result("headLoss", TermText.HeadLoss, head, Dimension.Height);
        work.Result("pressureLoss", TermText.PressureLoss, head * liquid.Weight(work), Dimension.PressureDifference);
        work.Result("plainHeadLoss", TrunkText.PlainLoss, plain.HeadLoss, Dimension.Height);
        work.Result("loopFlow", TrunkText.LoopFlow, other.Flow, Dimension.Flow);
        work.Step(TrunkText.GradientRatio, other.FrictionHead / plain.FrictionHead);
        work.Step(TermText.Speed, plain.Velocity, Dimension.Speed);
        FrictionInputs.Report(work, plain.Friction);
        work.Expect(
            TermText.TheSpeed, Math.Max(plain.Velocity, other.Velocity), Dimension.Speed, Usual.LiquidSpeed, TermText.LiquidLinesInText);
    }

    /// <summary>The flow parts so that both pipes lose the same head.</summary>
    private static double LoopFlow(LiquidLine line, LiquidFlow plain, double bore) => Roots.Crossing(
        part => line.Loss(part, bore).FrictionHead - line.Loss(Math.Max(0, plain.Flow - part), plain.Diameter).FrictionHead,
        1e-18 * plain.Flow,
        plain.Flow) ?? 0;

    private double LengthOf(Worksheet work, LiquidLine line, LiquidFlow plain, double savedPerMetre)
    {
        var given = work.OneOf(otherLength, pressureLoss, headLoss);
        if (given == otherLength)
        {
            work.Require(work[otherLength] <= line.Length, otherLength, CalculatorText.Within(work.Show(line.Length, Dimension.Length)));
            return work[otherLength];
        }

        var length = (plain.HeadLoss - liquid.Head(work, headLoss, pressureLoss)) / savedPerMetre;
        var perMetre = given == headLoss ? 1 : liquid.Weight(work);
        string Shown(double head) => work.Quantity(given).Unit.Show(head * perMetre);
        work.Require(
            length >= 0 && length <= line.Length,
            given,
            TrunkText.LossWithinReach(
                Shown(plain.HeadLoss), Shown(plain.HeadLoss - (savedPerMetre * line.Length))));
        return length;
    }
}
