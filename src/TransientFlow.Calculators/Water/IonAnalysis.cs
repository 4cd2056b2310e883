using TransientFlow.Hydraulics.Water;
using TransientFlow.Import.Text;

namespace TransientFlow.Calculators.Water;

internal sealed class IonAnalysis(InputList ask) : Calculator(ask, Group.Water, "water-analysis", TermText.IonAnalysis)
{
    // The imbalance that a laboratory analysis is commonly allowed.
    private const double SoundImbalance = 0.05;

    private static readonly NumberInput Content = new(
        "content", TermText.Concentration, Dimension.IonContent, Dimension.Equivalents, Dimension.IonShare)
    {
        Limit = Limit.NotNegative,
        Aliases = "содержание|концентрация|вміст",
    };

    private readonly TableInput ions = ask.Add(new TableInput("ions", TermText.Ions, Content)
    {
        RowName = "ion",
        SkipsUnmeasured = true,
        Hint = FluidText.IonsHelp,
        Example = "ion,content [mg/L]\nCa,30561\nMg,3341\nCl,145953\nSO4,196\nHCO3,122",
    });

    private readonly NumberInput naphthenates =
        ask.Optional(
            "naphthenate-equivalent", TermText.EquivalentOfNaphthenates, Dimension.MolarMass, help: FluidText.NaphthenatesHelp);

    public override string Summary => FluidText.IonSummary;

    public override string ExampleFlags => "";

    private protected override void Solve(Worksheet work)
    {
        var water = new WaterAnalysis(Contents(work, SaltWater.Density(0)));

        // Contents by mass need the density, which follows from the salts. Each round gains most of a digit.
        for (var round = 0; round < 30; round++)
        {
            water = new WaterAnalysis(Contents(work, SaltWater.Density(water.Salinity)));
        }

        var alkaline = FluidText.NoMeaningIfAlkaline;
        work.Result("salinity", TermText.Salinity, water.Salinity, Dimension.Salinity);
        work.Result("density", TermText.DensityAt20C, SaltWater.Density(water.Salinity), Dimension.Density);
        WaterProperties.ReportClass(work, water.Salinity);
        work.Result("type", TermText.Type, water.IsHard ? "hard" : "alkaline");
        work.Result("totalHardness", TermText.TotalHardness, water.TotalHardness, Dimension.Equivalents);
        work.Result("carbonateHardness", TermText.CarbonateHardness, water.CarbonateHardness, Dimension.Equivalents, alkaline);
        work.Result("nonCarbonateHardness", TermText.NonCarbonateHardness, water.NonCarbonateHardness, Dimension.Equivalents, alkaline);
        var balanced = water.SodiumFromBalance && water.Equivalents(Ion.Sodium) > 0;
        work.Result(
            "imbalance", TermText.ChargeImbalance, balanced ? null : water.Imbalance, Dimension.Share, FluidText.SodiumFromBalance);
        work.Step(TermText.Sodium, water.SodiumFromBalance ? TermText.FromTheChargeBalance : TermText.AsGiven);
        work.Step(TermText.Cations, water.Cations, Dimension.Equivalents);
        work.Step(TermText.Anions, water.Anions, Dimension.Equivalents);
        work.Expect(
            TermText.TheChargeImbalance, water.Imbalance, Dimension.Share, new(-SoundImbalance, SoundImbalance), TermText.ASoundAnalysis);
        work.Table(
            TermText.Ions,
            water.Contents.Keys.OrderBy(ion => ion.Charge < 0),
            [
                new("ion", TermText.Ion, IonNames.Of),
                new("content", TermText.Content, ion => water.Contents[ion], Dimension.IonContent),
                new("equivalents", TermText.Equivalents, ion => water.Equivalents(ion), Dimension.Equivalents),
                new("equivalentShare", TermText.ShareOfEquivalents, ion => water.EquivalentShare(ion), Dimension.Share),
            ]);
    }

    private Dictionary<Ion, double> Contents(Worksheet work, double density)
    {
        var contents = new Dictionary<Ion, double>();
        foreach (var row in work[ions].Rows)
        {
            var ion = IonOf(work, row);
            var given = row.Cells[Content].Dimension;
            var toKgM3 = given == Dimension.Equivalents ? ion.EquivalentMass : given == Dimension.IonShare ? density : 1;
            if (!contents.TryAdd(ion, row[Content] * toKgM3))
            {
                throw work.Refusal(ions, FluidText.IonTwice(row.Place, IonNames.Of(ion)));
            }
        }

        return contents.Values.Sum() is > 0 and <= 1000
            ? contents
            : throw work.Refusal(ions, FluidText.SaltsOutOfRange);
    }

    private Ion IonOf(Worksheet work, InputRow row)
    {
        if (IonNames.IsNaphthenates(row.Name))
        {
            work.Expect(naphthenates, Ion.NaphthenateRange, TermText.UsualNaphthenates);
            return Ion.Naphthenates(work[naphthenates]);
        }

        return IonNames.Find(row.Name) ?? throw work.Refusal(
            ions,
            FluidText.UnknownIon(row.Place, Spelling.Quote(row.Name), string.Join(", ", Ion.Known.Select(IonNames.Of))));
    }
}
