using TransientFlow.Hydraulics.Composition;

namespace TransientFlow.Calculators.Composition;

internal sealed class FractionConversion(InputList ask) : Calculator(ask, Group.Composition, "fractions", "Mass, mole and volume fractions")
{
    private static readonly NumberInput Mass = Amount("mass", "Mass", Dimension.Mass, "масса|маса");
    private static readonly NumberInput Moles = Amount("moles", "Moles", Dimension.Moles, "моли|молі");
    private static readonly NumberInput Volume = Amount("volume", "Volume", Dimension.Volume, "объем|объём|об'єм");
    private static readonly NumberInput MassShare =
        Shares.Column("mass-fraction", "Mass fraction", optional: true, "mass|wt|weight|масс|массовая доля|масова частка");
    private static readonly NumberInput MoleShare =
        Shares.Column("mole-fraction", "Mole fraction", optional: true, "mol|mole|мол|мольная доля|мольна частка|молярная доля");
    private static readonly NumberInput VolumeShare =
        Shares.Column("volume-fraction", "Volume fraction", optional: true, "vol|volume|об|объемная доля|объёмная доля|об'ємна частка");
    private static readonly NumberInput MolarMass =
        new("molar-mass", "Molar mass", Dimension.MolarMass) { IsOptional = true, Aliases = "m|молярная масса|молярна маса" };
    private static readonly NumberInput Density =
        new("density", "Density", Dimension.Density) { IsOptional = true, Aliases = "плотность|густина" };

    private readonly TableInput components = ask.Add(
        new TableInput("components", "Components", Mass, MolarMass, Density, Moles, Volume, MassShare, MoleShare, VolumeShare)
        {
            RowName = "component",
            Help = "One column of amounts or fractions, with the molar masses and densities that are known",
            Example = "component,mass [t],molar-mass [kg/kmol],density [kg/m3]\nOil 1,202,262,893\nOil 2,290,271,897\nOil 3,408,256,888",
        });

    private readonly ChoiceInput phase = ask.Choice("phase", "Phase", ["liquid", "gas"], "In a gas, volume fractions are mole fractions");

    public override string Summary => "Converts amounts or fractions of one kind into the other two.";

    public override string ExampleFlags => "";

    private protected override void Solve(Worksheet work)
    {
        var table = work[components];
        if (table.Columns.Except([MolarMass, Density]).ToList() is not [var basis])
        {
            throw work.Refusal(
                components, "give exactly one column of mass, moles, volume, mass-fraction, mole-fraction or volume-fraction.");
        }

        double[] amounts = [.. table.Rows.Select(row => row.Optional(basis) ?? 0)];
        var shares = basis.Dimensions[0] == Dimension.Share ? Shares.Whole(work, components, "the fractions", amounts)
            : amounts.Sum() > 0 ? Fractions.Of(amounts)
            : throw work.Refusal(components, "every amount is zero.");
        var (masses, densities, gas) = (Property(work, MolarMass), Property(work, Density), work[phase] == "gas");
        var mass = basis == Mass || basis == MassShare ? shares : null;
        var mole = basis == Moles || basis == MoleShare || (gas && mass is null) ? shares : null;
        var volume = basis == Volume || basis == VolumeShare || (gas && mass is null) ? shares : null;
        mass ??= Apply(Fractions.MoleToMass, mole, masses) ?? Apply(Fractions.VolumeToMass, volume, densities);
        mole ??= Apply(Fractions.MassToMole, mass, masses) ?? (gas ? Apply(Fractions.MassToVolume, mass, densities) : null);
        volume ??= gas ? mole : Apply(Fractions.MassToVolume, mass, densities);

        work.Result(
            "molarMass", "Molar mass of the mixture", Mean(masses, mole), Dimension.MolarMass, Needs(masses, "molar masses", "densities"));
        work.Result(
            "density", "Density of the mixture", Mean(densities, volume), Dimension.Density, Needs(densities, "densities", "molar masses"));
        work.Step("Formulas", gas ? "N ∝ g/M, v = N" : "N ∝ g/M, v ∝ g/ρ");
        work.Table(
            "Fractions",
            table.Rows.Index(),
            [
                new("component", "Component", row => row.Item.Name),
                new("massFraction", "Mass fraction", row => mass?[row.Index], Dimension.Share),
                new("moleFraction", "Mole fraction", row => mole?[row.Index], Dimension.Share),
                new("volumeFraction", "Volume fraction", row => volume?[row.Index], Dimension.Share),
            ],
            isAnswer: true);
    }

    private static NumberInput Amount(string name, string label, Dimension dimension, string aliases) =>
        new(name, label, dimension) { Limit = Limit.NotNegative, IsOptional = true, Aliases = aliases };

    private static double[]? Apply(Func<double[], double[], double[]> convert, double[]? shares, double[]? properties) =>
        shares is null || properties is null ? null : convert(shares, properties);

    private static double? Mean(double[]? properties, double[]? shares) =>
        shares is null ? null : properties?.Zip(shares, (p, s) => p * s).Sum();

    private static string Needs(double[]? own, string ownName, string otherName) => $"needs the {(own is null ? ownName : otherName)}";

    private double[]? Property(Worksheet work, NumberInput column) => work[components].Has(column)
        ? [.. work[components].Rows.Select(row => row.Optional(column)
            ?? throw work.Refusal(components, $"{row.Place} has no {column.Name}."))]
        : null;
}
