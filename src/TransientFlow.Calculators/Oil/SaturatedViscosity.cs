using TransientFlow.Hydraulics.Oil;

namespace TransientFlow.Calculators.Oil;

internal sealed class SaturatedViscosity(InputList ask)
    : Calculator(ask, Group.Oil, "saturated-viscosity", "Viscosity of gas-saturated oil")
{
    private readonly NumberInput viscosity =
        ask.Number("viscosity", "Dead-oil viscosity", Dimension.DynamicViscosity, help: "At the same temperature");

    private readonly NumberInput ratio = ask.Number("gas-oil-ratio", "Gas-oil ratio", Dimension.GasOilRatio, new Limit(0, 600));

    public override string Summary => "How dissolved gas thins an oil at its saturation pressure, by Chew and Connally.";

    public override string ExampleFlags => "--viscosity 8.5mPa.s --gas-oil-ratio 100";

    private protected override void Solve(Worksheet work)
    {
        var (dead, gas) = (work[viscosity], work[ratio]);
        var (saturated, (a, b)) = (OilViscosity.Saturated(dead, gas), OilViscosity.ChewConnally(gas));
        work.Result("viscosity", "Viscosity", saturated, Dimension.DynamicViscosity);
        work.Step("Correlation", "Chew–Connally, Aμ^B");
        work.Step("A", a);
        work.Step("B", b);
        work.Expect(ratio, OilViscosity.SaturatedRatioRange, "Chew–Connally");
        var sketch = new Sketch(work, ("Gas-oil ratio", Dimension.GasOilRatio), ("Viscosity", Dimension.DynamicViscosity));
        work.Chart = () => sketch.Draw(
            "Viscosity against dissolved gas",
            [sketch.Curve("", 0, Math.Max(gas, OilViscosity.SaturatedRatioRange.Max), at => OilViscosity.Saturated(dead, at))],
            sketch.Mark(gas, saturated));
    }
}
