using TransientFlow.Calculators.Oil;
using TransientFlow.Hydraulics.Liquid;

namespace TransientFlow.Calculators.Liquid;

internal sealed class AnnulusLoss(InputList ask) : Calculator(ask, Group.Liquid, "annulus-loss", TermText.LossInAnAnnulus)
{
    private readonly NumberInput flow = ask.LiquidFlow(Limit.NotNegative);
    private readonly NumberInput outer = ask.Number("outer-diameter", TermText.BoreOfTheOuterPipe, Dimension.Bore);
    private readonly NumberInput inner = ask.Number("inner-diameter", TermText.OutsideOfTheInnerPipe, Dimension.Bore);
    private readonly NumberInput length = ask.Number("length", TermText.Length, Dimension.Length);
    private readonly NumberInput density = ask.Number("density", TermText.Density, Dimension.Density);
    private readonly NumberInput viscosity =
        ask.Add(new NumberInput("viscosity", TermText.Viscosity, Dimension.DynamicViscosity, Dimension.KinematicViscosity));

    private readonly NumberInput eccentricity = ask.Number(
        "eccentricity", LiquidText.Eccentricity, Dimension.Number, Limit.Fraction, "0",
        LiquidText.EccentricityHelp);

    public override string Summary => LiquidText.AnnulusSummary;

    public override string ExampleFlags =>
        "--flow 20m3/h --outer-diameter 146mm --inner-diameter 73mm --length 1500m --density 870kg/m3 --viscosity 30cSt";

    private protected override void Solve(Worksheet work)
    {
        work.Require(work[inner] < work[outer], inner, CalculatorText.Below(work.Cite(outer)));
        var annulus = new Annulus(work[outer], work[inner]) { Eccentricity = work[eccentricity] };
        var pipeLength = work[length];
        var kinematic = Viscosities.Kinematic(work.Quantity(viscosity), work[density]);
        var state = annulus.Loss(work.ByVolume(flow, density), pipeLength, kinematic);
        LiquidLineInputs.Report(work, state, work[density]);
        work.Step(TermText.HydraulicDiameter, annulus.HydraulicDiameter, Dimension.Bore);
        work.Step(TermText.LaminarShapeFactorPhi, annulus.ShapeFactor);
        work.Expect(density, Usual.LiquidDensity, TermText.UsualLiquids);
        if (work[eccentricity] > 0)
        {
            var fit = LiquidText.EccentricFit;
            work.Step(LiquidText.EccentricFactor, annulus.EccentricFactor(state.Friction.Reynolds));
            work.Expect(eccentricity, new ValidRange(0, 0.95), fit);
            work.Expect("d2/d1", work[inner] / work[outer], Dimension.Number, Annulus.EccentricRatioRange, fit);
        }

        work.Chart = () => LiquidLineInputs.LossCurve(work, state, q => annulus.Loss(q, pipeLength, kinematic));
    }
}
