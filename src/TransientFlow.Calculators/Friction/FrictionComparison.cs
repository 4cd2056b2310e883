using TransientFlow.Hydraulics.Friction;
using TransientFlow.Messages;
using TransientFlow.Reports;
using TransientFlow.Reports.Charts;

namespace TransientFlow.Calculators.Friction;

internal sealed class FrictionComparison(InputList ask) : Calculator(ask, Group.Friction, "friction-factor", TermText.FrictionFactor)
{
    private readonly NumberInput reynolds = ask.Number("reynolds", TermText.ReynoldsNumber, Dimension.Number, Limit.NotNegative);
    private readonly NumberInput roughness =
        ask.Number("relative-roughness", TermText.RelativeRoughnessKD, Dimension.Number, new Limit(0, 0.5), "0");
    private readonly NumberInput diameter =
        ask.Optional("diameter", TermText.InnerDiameter, Dimension.Bore, help: TermText.OnlyWeymouthLawNeedsIt);
    private readonly FrictionInputs friction = new(ask, "altshul");

    public override string Summary => LiquidText.FrictionSummary;

    public override string ExampleFlags => "--reynolds 127324 --relative-roughness 0.00017 --method colebrook";

    private protected override void Solve(Worksheet work)
    {
        var re = work[reynolds];
        var epsilon = work[roughness];
        var bore = friction.Chosen(work) == "weymouth" ? work[diameter] : work.Optional(diameter) ?? 0;
        var chosen = friction.Law(work, roughness).At(re, epsilon, bore);
        work.Result("frictionFactor", TermText.FrictionFactorLambda, chosen.Factor, Dimension.Number);
        FrictionInputs.Report(work, chosen);
        work.Expect(roughness, Usual.RelativeRoughness, TermText.TheFrictionLaws);

        var laws = FrictionInputs.Names
            .Where(name => (bore > 0 || name != "weymouth") && (epsilon > 0 || !FrictionInputs.NeedsRoughness(name)))
            .Select(name => (Name: name, Law: friction.Named(work, name)))
            .ToList();
        work.Table(
            TermText.AllLaws,
            laws.Select(law => (law.Name, Found: law.Law.At(re, epsilon, bore))),
            [
                new("method", TermText.Law, row => row.Name),
                new("frictionFactor", "λ", row => row.Found.Factor, Dimension.Number),
                new(
                    "difference",
                    TermText.AgainstTheChosenLaw,
                    row => re == 0 ? null : Math.Round(row.Found.Factor / chosen.Factor - 1, 4),
                    Dimension.Share),
                new("inRange", TermText.WithinItsRange, row => row.Found.ReynoldsRange.Contains(re)),
            ]);

        work.Chart = () => Draw(work, laws.Where(law => law.Name != "zones"), chosen, epsilon, bore);
    }

    private static XyChart Draw(
        Worksheet work, IEnumerable<(string Name, FrictionLaw Law)> laws, FrictionResult chosen, double epsilon, double bore)
    {
        var sketch = new Sketch(work, (TermText.ReynoldsNumber, Dimension.Number), (TermText.FrictionFactorLambda, Dimension.Number))
        {
            LogX = true,
            LogY = true,
        };
        var least = chosen.Reynolds is > 0 and < 1500 ? chosen.Reynolds : 1500;
        var most = Math.Max(1e8, chosen.Reynolds);
        return sketch.Draw(
            LiquidText.LawsChart(work.Show(epsilon, Dimension.Number)),
            [
                .. laws.Select(Curve),
                sketch.Curve(Language.Current.Name("laminar"), least, FrictionFactor.LaminarLimit, at => FrictionFactor.Laminar(at)) with
                {
                    Colour = Palette.Ink,
                },
            ],
            sketch.Mark(chosen.Reynolds, chosen.Factor));

        // The palette has eight colours, so later laws are dashed.
        ChartSeries Curve((string Name, FrictionLaw Law) law, int index) => sketch.Curve(
            law.Name,
            FrictionFactor.LaminarLimit * 1.001,
            most,
            at => law.Law.At(at, epsilon, bore) is var found && found.ReynoldsRange.Contains(at) ? found.Factor : null,
            index < 8 ? SeriesStyle.Line : SeriesStyle.Dashed);
    }
}
