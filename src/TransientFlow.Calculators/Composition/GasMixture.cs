namespace TransientFlow.Calculators.Composition;

internal sealed class GasMixture(InputList ask) : Calculator(ask, Group.Composition, "gas-mixture", "Mixing gases")
{
    private static readonly NumberInput Volume = new("volume", "Volume", Dimension.Volume) { Limit = Limit.NotNegative };

    private readonly TableInput streams = ask.Add(new TableInput("streams", "Gases", Volume)
    {
        RowName = "gas",
        Others = Shares.Column("component", "Mole fraction"),
        Help = "Volumes are at one standard state",
        Example = "gas,volume [m3],H2S,CO2,N2,C1,C2,C3,C4,C5\nSour,80,20,20,40,10,5,0,5,0\nSweet,20,0,0,0,80,5,5,5,5",
    });

    public override string Summary => "The composition of gases mixed by standard volume.";

    public override string ExampleFlags => "";

    private protected override void Solve(Worksheet work)
    {
        work.Step("Weighted by", "standard volume");
        work.Result("volume", "Volume of the mixture", Shares.Mix(work, streams, row => row[Volume]), Dimension.Volume);
    }
}
