using TransientFlow.Hydraulics.Gas;

namespace TransientFlow.Calculators.Gas;

internal sealed class GasProfile(InputList ask) : Calculator(ask, Group.Gas, "gas-profile", "Pressure along a gas line")
{
    private readonly NumberInput inlet = GasLineInputs.AskInlet(ask);
    private readonly NumberInput outlet = GasLineInputs.AskOutlet(ask);
    private readonly NumberInput length = ask.Number("length", "Length", Dimension.Length);
    private readonly NumberInput distance = ask.Optional("distance", "Distance", Dimension.Length, Limit.NotNegative, "From the inlet");

    public override string Summary => "The pressure at any point of a level line, and its mean, from the pressures at the ends.";

    public override string ExampleFlags => "--inlet-pressure 50bar --outlet-pressure 2bar --length 100km --distance 30km";

    private protected override void Solve(Worksheet work)
    {
        var (first, last, total, x) = (work[inlet], work[outlet], work[length], work.Optional(distance));
        work.Require(last <= first, outlet, $"at most {work.Cite(inlet)}");
        work.Require(!(x > total), distance, $"within {work.Cite(length)}");
        work.Result("pressure", "Pressure at the distance", x is null ? null : At(x.Value), Dimension.Pressure, "needs the distance");
        work.Result("meanPressure", "Mean pressure", GasPressure.Mean(first, last), Dimension.Pressure);
        work.Step("Pressure", "√(p1² − (p1² − p2²)x/L)");
        work.Step("Mean pressure", "(2/3)(p1 + p2²/(p1 + p2))");
        work.Table(
            "Profile",
            Enumerable.Range(0, 11).Select(tenth => total * tenth / 10),
            [new("distance", "Distance", at => at, Dimension.Length), new("pressure", "Pressure", at => At(at), Dimension.Pressure)]);
        var sketch = new Sketch(work, ("Distance", Dimension.Length), ("Pressure", Dimension.Pressure));
        work.Chart = () => sketch.Draw(
            "Pressure along the line", [sketch.Curve("", 0, total, at => At(at))], x is null ? [] : [sketch.Mark(x.Value, At(x.Value))]);

        double At(double place) => GasPressure.Along(first, last, Math.Min(1, place / total));
    }
}
