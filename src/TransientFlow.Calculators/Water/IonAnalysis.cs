using TransientFlow.Hydraulics.Water;
using TransientFlow.Import.Text;

namespace TransientFlow.Calculators.Water;

internal sealed class IonAnalysis(InputList ask) : Calculator(ask, Group.Water, "water-analysis", "Ion analysis")
{
    // The imbalance that a laboratory analysis is commonly allowed.
    private const double SoundImbalance = 0.05;

    private static readonly NumberInput Content = new("content", "Concentration", Dimension.IonContent, Dimension.Equivalents)
    {
        Limit = Limit.NotNegative,
        Aliases = "содержание|концентрация|вміст",
    };

    private readonly TableInput ions = ask.Add(new TableInput("ions", "Ions", Content)
    {
        RowName = "ion",
        SkipsUnmeasured = true,
        Help = "Sodium that is left out follows from the charge balance",
        Example = "ion,content [mg/L]\nCa,30561\nMg,3341\nCl,145953\nSO4,196\nHCO3,122",
    });

    private readonly NumberInput naphthenates =
        ask.Optional(
            "naphthenate-equivalent", "Equivalent of naphthenates", Dimension.MolarMass, help: "150 to 200 g/mol, if they are listed");

    public override string Summary => "Equivalents, salinity, hardness and class of a water, from its ions.";

    public override string ExampleFlags => "";

    private protected override void Solve(Worksheet work)
    {
        var water = new WaterAnalysis(Contents(work));
        const string Alkaline = "has no meaning in alkaline water";
        work.Result("salinity", "Salinity", water.Salinity, Dimension.Salinity);
        work.Result("density", "Density at 20 °C", SaltWater.Density(water.Salinity), Dimension.Density);
        WaterProperties.ReportClass(work, water.Salinity);
        work.Result("type", "Type", water.IsHard ? "hard" : "alkaline");
        work.Result("totalHardness", "Total hardness", water.TotalHardness, Dimension.Equivalents);
        work.Result("carbonateHardness", "Carbonate hardness", water.CarbonateHardness, Dimension.Equivalents, Alkaline);
        work.Result("nonCarbonateHardness", "Non-carbonate hardness", water.NonCarbonateHardness, Dimension.Equivalents, Alkaline);
        var balanced = water.SodiumFromBalance && water.Equivalents(Ion.Sodium) > 0;
        work.Result(
            "imbalance", "Charge imbalance", balanced ? null : water.Imbalance, Dimension.Share, "sodium was found from the balance");
        work.Step("Sodium", water.SodiumFromBalance ? "from the charge balance" : "as given");
        work.Step("Cations", water.Cations, Dimension.Equivalents);
        work.Step("Anions", water.Anions, Dimension.Equivalents);
        work.Expect("The charge imbalance", water.Imbalance, Dimension.Share, new(-SoundImbalance, SoundImbalance), "a sound analysis");
        work.Table(
            "Ions",
            water.Contents.Keys.OrderBy(ion => ion.Charge < 0),
            [
                new("ion", "Ion", IonNames.Of),
                new("content", "Content", ion => water.Contents[ion], Dimension.IonContent),
                new("equivalents", "Equivalents", ion => water.Equivalents(ion), Dimension.Equivalents),
                new("equivalentShare", "Share of equivalents", ion => water.EquivalentShare(ion), Dimension.Share),
            ]);
    }

    private Dictionary<Ion, double> Contents(Worksheet work)
    {
        var contents = new Dictionary<Ion, double>();
        foreach (var row in work[ions].Rows)
        {
            var ion = IonOf(work, row);
            if (!contents.TryAdd(ion, row[Content] * (row.Cells[Content].Dimension == Dimension.Equivalents ? ion.EquivalentMass : 1)))
            {
                throw work.Refusal(ions, $"{row.Place} lists {IonNames.Of(ion)} a second time.");
            }
        }

        return contents.Values.Sum() is > 0 and <= 1000
            ? contents
            : throw work.Refusal(ions, "the salts must add up to between 0 and 1000 g/L.");
    }

    private Ion IonOf(Worksheet work, InputRow row)
    {
        if (IonNames.IsNaphthenates(row.Name))
        {
            work.Expect(naphthenates, Ion.NaphthenateRange, "naphthenates");
            return Ion.Naphthenates(work[naphthenates]);
        }

        return IonNames.Find(row.Name) ?? throw work.Refusal(
            ions,
            $"{row.Place}: {Spelling.Quote(row.Name)} is not a known ion. "
            + $"Use {string.Join(", ", Ion.Known.Select(IonNames.Of))} or naphthenates.");
    }
}
