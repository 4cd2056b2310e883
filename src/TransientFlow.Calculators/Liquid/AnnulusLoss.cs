using TransientFlow.Calculators.Oil;
using TransientFlow.Hydraulics.Liquid;

namespace TransientFlow.Calculators.Liquid;

internal sealed class AnnulusLoss(InputList ask) : Calculator(ask, Group.Liquid, "annulus-loss", "Loss in an annulus")
{
    private readonly NumberInput flow = ask.LiquidFlow(Limit.NotNegative);
    private readonly NumberInput outer = ask.Number("outer-diameter", "Bore of the outer pipe", Dimension.Bore);
    private readonly NumberInput inner = ask.Number("inner-diameter", "Outside of the inner pipe", Dimension.Bore);
    private readonly NumberInput length = ask.Number("length", "Length", Dimension.Length);
    private readonly NumberInput density = ask.Number("density", "Density", Dimension.Density);
    private readonly NumberInput viscosity =
        ask.Add(new NumberInput("viscosity", "Viscosity", Dimension.DynamicViscosity, Dimension.KinematicViscosity));

    public override string Summary => "The friction of a liquid between smooth concentric pipes.";

    public override string ExampleFlags =>
        "--flow 20m3/h --outer-diameter 146mm --inner-diameter 73mm --length 1500m --density 870kg/m3 --viscosity 30cSt";

    private protected override void Solve(Worksheet work)
    {
        work.Require(work[inner] < work[outer], inner, $"below {work.Cite(outer)}");
        var annulus = new Annulus(work[outer], work[inner]);
        var (pipeLength, kinematic) = (work[length], Viscosities.Kinematic(work.Quantity(viscosity), work[density]));
        var state = annulus.Loss(work.ByVolume(flow, density), pipeLength, kinematic);
        LiquidLineInputs.Report(work, state, work[density]);
        work.Step("Hydraulic diameter", annulus.HydraulicDiameter, Dimension.Bore);
        work.Step("Laminar shape factor φ", annulus.ShapeFactor);
        work.Expect(density, Usual.LiquidDensity, "liquids");
        work.Chart = () => LiquidLineInputs.LossCurve(work, state, q => annulus.Loss(q, pipeLength, kinematic));
    }
}
