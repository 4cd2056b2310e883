using TransientFlow.Hydraulics.Composition;

namespace TransientFlow.Calculators.Composition;

internal sealed class ComponentRemoval(InputList ask) : Calculator(ask, Group.Composition, "remove-components", "Removing components")
{
    private static readonly NumberInput Share = Shares.Column("mole-fraction", "Fraction");
    private static readonly NumberInput Removed = new("removed", "Removed", Dimension.Share) { Limit = Limit.Fraction, IsOptional = true };

    private readonly TableInput components = ask.Add(new TableInput("components", "Components", Share, Removed)
    {
        RowName = "component",
        Help = "'removed' is the share of that component which is taken out: 100 % for all of it",
        Example = "component,mole-fraction [%],removed [%]\nH2S,16,100\nCO2,16,100\nN2,32,100\nC1,24,0\nC2,5,0\nC3,1,0\nC4,5,0\nC5,1,0",
    });

    public override string Summary => "The composition that is left when components are taken out, wholly or in part.";

    public override string ExampleFlags => "";

    private protected override void Solve(Worksheet work)
    {
        var rows = work[components].Rows;
        var before = Shares.Whole(work, components, "the fractions", [.. rows.Select(row => row[Share])]);
        double[] taken = [.. rows.Zip(before, (row, share) => share * (row.Optional(Removed) ?? 0))];
        var after = before.SequenceEqual(taken) ? throw work.Refusal(components, "everything is removed.") : Mixing.Remove(before, taken);
        work.Result("remainingFraction", "Left of the mixture", 1 - taken.Sum(), Dimension.Share);
        work.Step("Formula", "(N − N removed)/(1 − Σ N removed)");
        work.Step("Σ N removed", taken.Sum(), Dimension.Share);
        work.Table(
            "Composition",
            rows.Index(),
            [
                new("component", "Component", row => row.Item.Name),
                new("moleFractionBefore", "Before", row => before[row.Index], Dimension.Share),
                new("moleFraction", "After", row => after[row.Index], Dimension.Share),
            ],
            isAnswer: true);
    }
}
