using TransientFlow.Hydraulics.Composition;

namespace TransientFlow.Calculators.Composition;

internal sealed class FractionConversion(InputList ask) : Calculator(
    ask, Group.Composition, "fractions", TermText.MassMoleAndVolumeFractions)
{
    private static readonly NumberInput Mass = Amount("mass", TermText.Mass, Dimension.Mass, "масса|маса");
    private static readonly NumberInput Moles = Amount("moles", TermText.Moles, Dimension.Moles, "моли|молі");
    private static readonly NumberInput Volume = Amount("volume", TermText.Volume, Dimension.Volume, "объем|объём|об'єм");
    private static readonly NumberInput MassShare =
        Shares.Column("mass-fraction", TermText.MassFraction, optional: true, "mass|wt|weight|масс|массовая доля|масова частка");
    private static readonly NumberInput MoleShare =
        Shares.Column("mole-fraction", TermText.MoleFraction, optional: true, "mol|mole|мол|мольная доля|мольна частка|молярная доля");
    private static readonly NumberInput VolumeShare =
        Shares.Column(
            "volume-fraction", TermText.VolumeFraction, optional: true, "vol|volume|об|объемная доля|объёмная доля|об'ємна частка");
    private static readonly NumberInput MolarMass =
        new("molar-mass", TermText.MolarMass, Dimension.MolarMass) { IsOptional = true, Aliases = "m|молярная масса|молярна маса" };
    private static readonly NumberInput Density =
        new("density", TermText.Density, Dimension.Density) { IsOptional = true, Aliases = "плотность|густина" };

    private readonly TableInput components = ask.Add(
        new TableInput("components", TermText.Components, Mass, MolarMass, Density, Moles, Volume, MassShare, MoleShare, VolumeShare)
        {
            RowName = "component",
            Hint = FluidText.FractionsHelp,
            Example = "component,mass [t],molar-mass [kg/kmol],density [kg/m3]\nOil 1,202,262,893\nOil 2,290,271,897\nOil 3,408,256,888",
        });

    private readonly ChoiceInput phase = ask.Choice("phase", TermText.Phase, ["liquid", "gas"], FluidText.GasFractionsHelp);

    public override string Summary => FluidText.FractionsSummary;

    public override string ExampleFlags => "";

    private protected override void Solve(Worksheet work)
    {
        var table = work[components];
        if (table.Columns.Except([MolarMass, Density]).ToList() is not [var basis])
        {
            throw work.Refusal(
                components, FluidText.OneAmountColumn);
        }

        double[] amounts = [.. table.Rows.Select(row => row.Optional(basis) ?? 0)];
        var shares = basis.Dimensions[0] == Dimension.Share ? Shares.Whole(work, components, TermText.TheFractions, amounts)
            : amounts.Sum() > 0 ? Fractions.Of(amounts)
            : throw work.Refusal(components, FluidText.AllAmountsZero);
        var masses = Property(work, MolarMass);
        var densities = Property(work, Density);
        var gas = work[phase] == "gas";
        var mass = basis == Mass || basis == MassShare ? shares : null;
        var mole = basis == Moles || basis == MoleShare || (gas && mass is null) ? shares : null;
        var volume = basis == Volume || basis == VolumeShare || (gas && mass is null) ? shares : null;
        mass ??= Apply(Fractions.MoleToMass, mole, masses) ?? Apply(Fractions.VolumeToMass, volume, densities);
        mole ??= Apply(Fractions.MassToMole, mass, masses) ?? (gas ? Apply(Fractions.MassToVolume, mass, densities) : null);
        volume ??= gas ? mole : Apply(Fractions.MassToVolume, mass, densities);

        work.Result(
            "molarMass", TermText.MolarMassOfTheMixture, Mean(masses, mole), Dimension.MolarMass,
            Needs(masses, TermText.MolarMasses, TermText.Densities));
        work.Result(
            "density", TermText.DensityOfTheMixture, Mean(densities, volume), Dimension.Density,
            Needs(densities, TermText.Densities, TermText.MolarMasses));
        work.Step(TermText.Formulas, gas ? "N ∝ g/M, v = N" : "N ∝ g/M, v ∝ g/ρ");
        work.Table(
            TermText.Fractions,
            table.Rows.Index(),
            [
                new("component", TermText.Component, row => row.Item.Name),
                new("massFraction", TermText.MassFraction, row => mass?[row.Index], Dimension.Share),
                new("moleFraction", TermText.MoleFraction, row => mole?[row.Index], Dimension.Share),
                new("volumeFraction", TermText.VolumeFraction, row => volume?[row.Index], Dimension.Share),
            ],
            isAnswer: true);
    }

    private static NumberInput Amount(string name, string label, Dimension dimension, string aliases) =>
        new(name, label, dimension) { Limit = Limit.NotNegative, IsOptional = true, Aliases = aliases };

    private static double[]? Apply(Func<double[], double[], double[]> convert, double[]? shares, double[]? properties) =>
        shares is null || properties is null ? null : convert(shares, properties);

    private static double? Mean(double[]? properties, double[]? shares) =>
        shares is null ? null : properties?.Zip(shares, (p, s) => p * s).Sum();

    private static string Needs(double[]? own, string ownName, string otherName) => FluidText.NeedsThe(own is null ? ownName : otherName);

    private double[]? Property(Worksheet work, NumberInput column) => work[components].Has(column)
        ? [.. work[components].Rows.Select(row => row.Optional(column)
            ?? throw work.Refusal(components, FluidText.RowLacks(row.Place, column.Name)))]
        : null;
}
