using TransientFlow.Hydraulics.Composition;

namespace TransientFlow.Calculators.Composition;

internal sealed class GasInOil(InputList ask) : Calculator(ask, Group.Composition, "dissolved-gas", TermText.GasDissolvedInOil)
{
    private readonly NumberInput density = ask.Number("density", TermText.OilDensity, Dimension.Density, help: TermText.WithoutGasAt20C);
    private readonly NumberInput gasDensity = ask.Number(
        "gas-density", TermText.GasDensity, Dimension.Density, help: TermText.AtStandardState);
    private readonly NumberInput ratio = ask.GasOilRatio(optional: true, TermText.OrTheTwoVolumes);
    private readonly NumberInput gasVolume =
        ask.Optional("gas-volume", TermText.GasVolume, Dimension.Volume, Limit.NotNegative, TermText.AtStandardState);
    private readonly NumberInput oilVolume = ask.Optional("oil-volume", TermText.OilVolume, Dimension.Volume);
    private readonly NumberInput oilMass =
        ask.Optional("oil-molar-mass", TermText.DeadOilMolarMass, Dimension.MolarMass, help: FluidText.OrLiveOil);
    private readonly NumberInput liveMass = ask.Optional("live-molar-mass", TermText.LiveOilMolarMass, Dimension.MolarMass);
    private readonly NumberInput gasMass =
        ask.Optional("gas-molar-mass", TermText.GasMolarMass, Dimension.MolarMass, help: TermText.Else2405ItsDensity);

    public override string Summary => FluidText.GasInOilSummary;

    public override string ExampleFlags => "--density 860kg/m3 --gas-density 1.5kg/m3 --gas-oil-ratio 100 --oil-molar-mass 200kg/kmol";

    private protected override void Solve(Worksheet work)
    {
        var gasOilRatio = work.OneOf(ratio, gasVolume) == ratio
            ? work.ByVolume(ratio, density)
            : DissolvedGas.Ratio(work[gasVolume], work[oilVolume]);
        var gas = new DissolvedGas(gasOilRatio, work[gasDensity], work[density]);
        var molarMass = work.Optional(gasMass) ?? DissolvedGas.StandardMolarVolume * gas.GasDensity;
        double? live = !work.Has(oilMass) && !work.Has(liveMass) ? null
            : work.OneOf(oilMass, liveMass) == oilMass ? gas.LiveMolarMass(work[oilMass], molarMass)
            : work[liveMass];
        double? moleFraction = live is { } known ? gas.MoleFractionFromLiveOil(known, molarMass) : null;
        if (moleFraction > 1 + 1e-9)
        {
            throw work.Refusal(liveMass, FluidText.TooMuchGas);
        }

        work.Result("massFraction", TermText.MassFractionOfGas, gas.MassFraction, Dimension.Share);
        work.Result("moleFraction", TermText.MoleFractionOfGas, moleFraction, Dimension.Share, FluidText.NeedsOilMolarMass);
        work.Result("liveMolarMass", TermText.LiveOilMolarMass, live, Dimension.MolarMass, FluidText.NeedsOilMolarMass);
        work.Result("gasOilRatio", TermText.GasOilRatio, gasOilRatio, Dimension.GasOilRatio);
        work.Step(TermText.MassFraction, "Γρg/(ρo + Γρg)");
        work.Step(TermText.GasMolarMass, molarMass, Dimension.MolarMass);
        work.Expect(density, Usual.LiquidDensity, TermText.UsualOils);
        work.Expect(gasDensity, Usual.GasDensity, TermText.GasesAt1Atm);
    }
}
