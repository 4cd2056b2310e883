namespace TransientFlow.Calculators.Composition;

internal sealed class WellGas(InputList ask) : Calculator(ask, Group.Composition, "well-gas", "Gas from several wells")
{
    private static readonly NumberInput Rate =
        new("oil-rate", "Oil rate", Dimension.Flow, Dimension.MassFlow) { Limit = Limit.NotNegative, Aliases = "rate|дебит|дебіт" };
    private static readonly NumberInput Ratio =
        new("gas-oil-ratio", "Gas-oil ratio", Dimension.GasOilRatio, Dimension.GasPerMass) { Limit = Limit.NotNegative, Aliases = "gor" };

    private readonly TableInput wells = ask.Add(new TableInput("wells", "Wells", Rate, Ratio)
    {
        RowName = "well",
        Others = Shares.Column("component", "Mole fraction"),
        Example = """
            well,oil-rate [m3/d],gas-oil-ratio,methane,rest
            Well 1,101,33.0,24.6,75.4
            Well 2,145,39.2,41.8,58.2
            Well 3,204,37.6,34.5,65.5
            """,
    });

    public override string Summary => "The composition and flow of the gas that several wells give together.";

    public override string ExampleFlags => "";

    private protected override void Solve(Worksheet work)
    {
        work.Step("Weighted by", "oil rate × gas-oil ratio");
        work.Result("standardFlow", "Gas flow", Shares.Mix(work, wells, GasFlow), Dimension.SmallGasFlow);

        double GasFlow(InputRow row) =>
            (row.Cells[Rate].Dimension == Dimension.Flow) == (row.Cells[Ratio].Dimension == Dimension.GasOilRatio)
                ? row[Rate] * row[Ratio]
                : throw work.Refusal(wells, $"{row.Place} must count oil one way: m3/d with m3/m3, or t/d with m3/t.");
    }
}
