using TransientFlow.Hydraulics.Water;

namespace TransientFlow.Calculators.Water;

internal sealed class WaterPh(InputList ask) : Calculator(ask, Group.Water, "water-ph", "pH and the neutral point")
{
    private readonly NumberInput ph = ask.Optional("ph", "pH", Dimension.Number, new Limit(-1, 15), "Or the hydrogen ions");
    private readonly NumberInput ions = ask.Optional("hydrogen-ions", "Hydrogen ions", Dimension.Concentration, Limit.Above(0, 1e4));
    private readonly NumberInput temperature = ask.Temperature("20C", Usual.WaterTemperatureLimit);

    public override string Summary => "Whether water is acid or alkaline at its temperature.";

    public override string ExampleFlags => "--hydrogen-ions 2e-7mol/L --temperature 60C";

    private protected override void Solve(Worksheet work)
    {
        var value = work.OneOf(ph, ions) == ph ? work[ph] : Acidity.Ph(work[ions]);
        var (t, range) = (work[temperature], Acidity.TemperatureRange);
        var neutral = Acidity.NeutralPh(t);
        work.Result("ph", "pH", value, Dimension.Number);
        work.Result("neutralPh", "Neutral pH", neutral, Dimension.Number);

        // A pH meter reads to about 0.05.
        work.Result("reaction", "Reaction", Math.Abs(value - neutral) < 0.05 ? "neutral" : value < neutral ? "acid" : "alkaline");
        work.Result("hydrogenIons", "Hydrogen ions", Acidity.HydrogenIons(value), Dimension.Concentration);
        work.Step("Neutral pH", "−lg(Kw)/2, with lg Kw interpolated");
        work.Step("Ion product Kw", Math.Pow(10, -2 * neutral));
        work.Expect(temperature, range, "the table of Kw");
        var sketch = new Sketch(work, ("Temperature", Dimension.Temperature), ("pH", Dimension.Number));
        work.Chart = () => sketch.Draw(
            "The neutral point against temperature",
            [sketch.Curve("Neutral pH", range.Min, Math.Max(t, range.Min + 100), at => Acidity.NeutralPh(at))],
            sketch.Mark(t, value));
    }
}
