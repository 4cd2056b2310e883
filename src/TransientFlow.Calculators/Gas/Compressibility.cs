using TransientFlow.Hydraulics.Gas;

namespace TransientFlow.Calculators.Gas;

internal sealed class Compressibility(InputList ask) : Calculator(ask, Group.Gas, "z-factor", TermText.ZFactorOfNaturalGas)
{
    private const string Correlation = "Dranchuk–Abou-Kassem";

    private readonly NumberInput pressure =
        ask.Optional("pressure", TermText.Pressure, Dimension.Pressure, Limit.Above(0, 4e8), TermText.OrTheReducedValues);
    private readonly NumberInput temperature = ask.Optional("temperature", TermText.Temperature, Dimension.Temperature);
    private readonly GasInputs gas = new(ask);
    private readonly NumberInput reducedPressure =
        ask.Optional("reduced-pressure", TermText.ReducedPressure, Dimension.Number, Limit.Above(0, 100));
    private readonly NumberInput reducedTemperature =
        ask.Optional(
            "reduced-temperature", TermText.ReducedTemperature, Dimension.Number, new Limit(ZFactor.LowestReducedTemperature, 100));

    public override string Summary => GasText.ZSummary;

    public override string ExampleFlags => "--pressure 29.52bar --temperature 275K --molar-mass 18.82kg/kmol";

    private protected override void Solve(Worksheet work)
    {
        var natural = work.OneOf(pressure, reducedPressure) == pressure ? gas.Gas(work) : null;
        var (p, t) = natural is null ? Given(work) : Reduced(work, natural);
        var z = ZFactor.DranchukAbouKassem(p, t);
        work.Result("z", TermText.ZFactorResult, z, Dimension.Number);
        work.Result(
            "density", TermText.Density, natural?.Density(work[pressure], work[temperature], z), Dimension.Density,
            GasText.NeedsStateAndGas);
        var sketch = new Sketch(work, (TermText.ReducedPressure, Dimension.Number), (TermText.ZFactorResult, Dimension.Number));
        work.Chart = () => sketch.Draw(
            GasText.ZChart(work.Show(t, Dimension.Number)),
            [sketch.Curve("", Math.Min(p, 0.01), Math.Max(p, 10), at => ZFactor.DranchukAbouKassem(at, t))],
            sketch.Mark(p, z));
    }

    private (double, double) Given(Worksheet work)
    {
        work.Step(TermText.ZFactorBy, Correlation);
        work.Expect(reducedPressure, ZFactor.ReducedPressureRange, Correlation);
        work.Expect(reducedTemperature, ZFactor.ReducedTemperatureRange, Correlation);
        return (work[reducedPressure], work[reducedTemperature]);
    }

    private (double, double) Reduced(Worksheet work, NaturalGas natural)
    {
        GasInputs.CheckComputable(work, natural, temperature);
        GasInputs.ReportZ(work, natural, work[pressure], work[temperature]);
        work.Step(TermText.PseudoCriticalPressure, natural.PseudoCriticalPressure, Dimension.Pressure);
        work.Step(TermText.PseudoCriticalTemperature, natural.PseudoCriticalTemperature, Dimension.Temperature);
        return (work[pressure] / natural.PseudoCriticalPressure, work[temperature] / natural.PseudoCriticalTemperature);
    }
}
