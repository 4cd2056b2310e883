namespace TransientFlow.Calculators.Composition;

internal sealed class OilMixture(InputList ask) : Calculator(ask, Group.Composition, "oil-mixture", "Mixing oils")
{
    private static readonly NumberInput Mass = new("mass", "Mass", Dimension.Mass) { Limit = Limit.NotNegative, IsOptional = true };
    private static readonly NumberInput MolarMass = new("molar-mass", "Molar mass", Dimension.MolarMass) { IsOptional = true };
    private static readonly NumberInput Moles = new("moles", "Moles", Dimension.Moles) { Limit = Limit.NotNegative, IsOptional = true };

    private readonly TableInput streams = ask.Add(new TableInput("streams", "Oils", Mass, MolarMass, Moles)
    {
        RowName = "oil",
        Others = Shares.Column("component", "Mole fraction"),
        Help = "Each oil has its moles, or its mass and molar mass",
        Example = "oil,mass [t],molar-mass [kg/kmol],C1,C2,C3,C4+\nLight,200,160,20,8,7,65\nHeavy,300,240,5,3,4,88",
    });

    public override string Summary => "The composition of oils mixed by moles.";

    public override string ExampleFlags => "";

    private protected override void Solve(Worksheet work)
    {
        work.Step("Weighted by", "moles");
        var moles = Shares.Mix(work, streams, row => row.Optional(Moles) ?? row.Optional(Mass) / row.Optional(MolarMass)
            ?? throw work.Refusal(streams, $"{row.Place} needs its moles, or its mass and molar-mass."));
        work.Result("moles", "Amount of the mixture", moles, Dimension.Moles);
    }
}
