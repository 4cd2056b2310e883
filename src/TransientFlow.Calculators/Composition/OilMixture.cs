namespace TransientFlow.Calculators.Composition;

internal sealed class OilMixture(InputList ask) : Calculator(ask, Group.Composition, "oil-mixture", TermText.MixingOils)
{
    private static readonly NumberInput Mass = new("mass", TermText.Mass, Dimension.Mass) { Limit = Limit.NotNegative, IsOptional = true };
    private static readonly NumberInput MolarMass = new("molar-mass", TermText.MolarMass, Dimension.MolarMass) { IsOptional = true };
    private static readonly NumberInput Moles = new("moles", TermText.Moles, Dimension.Moles)
    {
        Limit = Limit.NotNegative,
        IsOptional = true,
    };

    private readonly TableInput streams = ask.Add(new TableInput("streams", TermText.Oils, Mass, MolarMass, Moles)
    {
        RowName = "oil",
        Others = Shares.Column("component", TermText.MoleFraction),
        Hint = FluidText.OilsHelp,
        Example = "oil,mass [t],molar-mass [kg/kmol],C1,C2,C3,C4+\nLight,200,160,20,8,7,65\nHeavy,300,240,5,3,4,88",
    });

    public override string Summary => FluidText.OilMixtureSummary;

    public override string ExampleFlags => "";

    private protected override void Solve(Worksheet work)
    {
        work.Step(TermText.WeightedBy, TermText.MolesInText);
        var moles = Shares.Mix(work, streams, row => row.Optional(Moles) ?? row.Optional(Mass) / row.Optional(MolarMass)
            ?? throw work.Refusal(streams, FluidText.OilLacksMoles(row.Place)));
        work.Result("moles", TermText.AmountOfTheMixture, moles, Dimension.Moles);
    }
}
