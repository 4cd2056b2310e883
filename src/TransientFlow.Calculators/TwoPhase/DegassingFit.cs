using TransientFlow.Hydraulics.TwoPhase;
using TransientFlow.Reports;
using TransientFlow.Reports.Charts;

namespace TransientFlow.Calculators.TwoPhase;

internal sealed class DegassingFit(InputList ask) : Calculator(ask, Group.TwoPhase, "degassing-curve", "Degassing curve from two points")
{
    private static readonly Limit AboveAtmosphere = Limit.Above(Standard.Pressure);

    private readonly NumberInput first = ask.Number("pressure", "First pressure", Dimension.Pressure, AboveAtmosphere);
    private readonly NumberInput firstFree =
        ask.Number("free-gas", "First free gas", Dimension.Share, Limit.Fraction, help: "Of all the gas");
    private readonly NumberInput second = ask.Number("second-pressure", "Second pressure", Dimension.Pressure, AboveAtmosphere);
    private readonly NumberInput secondFree = ask.Number("second-free-gas", "Second free gas", Dimension.Share, Limit.Fraction);

    public override string Summary => "Fits A and c of the free-gas share to two laboratory points, for the inventory of a line.";

    public override string ExampleFlags => "--pressure 0.5MPa --free-gas 78% --second-pressure 2MPa --second-free-gas 50%";

    private protected override void Solve(Worksheet work)
    {
        work.Require(work[second] != work[first], second, $"different from {work.Cite(first)}");
        var curve = DegassingCurve.Through(work[first], work[firstFree], work[second], work[secondFree]) ?? throw work.Refusal(
            secondFree,
            "no curve A + B(p/pa)^c passes through both points. The free share must be below 100 %, and fall steadily with pressure.");
        work.Result("a", "A", curve.A, Dimension.Number);
        work.Result("b", "B", curve.B, Dimension.Number);
        work.Result("c", "c", curve.Exponent, Dimension.Number);
        work.Step("Free share", "A + B(p/pa)^c, with A + B = 1");
        work.Step("For the inventory of a line", "give A as degassing-a, and c as degassing-c");
        work.Expect(first, DegassingCurve.PressureRange, "the degassing curve");
        work.Expect(second, DegassingCurve.PressureRange, "the degassing curve");
        var sketch = new Sketch(work, ("Pressure", Dimension.Pressure), ("Free gas", Dimension.Share));
        var most = DegassingCurve.PressureRange.Max;
        (double, double)[] points = [(work[first], work[firstFree]), (work[second], work[secondFree])];
        work.Chart = () => sketch.Draw(
            "Free gas against pressure",
            [
                sketch.Curve("Fitted", Standard.Pressure, most, p => curve.FreeShare(p)),
                sketch.Curve("Default", Standard.Pressure, most, p => DegassingCurve.Default.FreeShare(p), SeriesStyle.Dashed),
                sketch.Points("Laboratory", points) with { Colour = Palette.Ink },
            ]);
    }
}
