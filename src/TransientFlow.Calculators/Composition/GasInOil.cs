using TransientFlow.Hydraulics.Composition;

namespace TransientFlow.Calculators.Composition;

internal sealed class GasInOil(InputList ask) : Calculator(ask, Group.Composition, "dissolved-gas", "Gas dissolved in oil")
{
    private readonly NumberInput density = ask.Number("density", "Oil density", Dimension.Density, help: "Without gas, at 20 °C");
    private readonly NumberInput gasDensity = ask.Number("gas-density", "Gas density", Dimension.Density, help: "At 20 °C and 1 atm");
    private readonly NumberInput ratio = ask.GasOilRatio(optional: true, "Or the two volumes");
    private readonly NumberInput gasVolume =
        ask.Optional("gas-volume", "Gas volume", Dimension.Volume, Limit.NotNegative, "At 20 °C and 1 atm");
    private readonly NumberInput oilVolume = ask.Optional("oil-volume", "Oil volume", Dimension.Volume);
    private readonly NumberInput oilMass =
        ask.Optional("oil-molar-mass", "Dead-oil molar mass", Dimension.MolarMass, help: "Or that of the live oil");
    private readonly NumberInput liveMass = ask.Optional("live-molar-mass", "Live-oil molar mass", Dimension.MolarMass);
    private readonly NumberInput gasMass =
        ask.Optional("gas-molar-mass", "Gas molar mass", Dimension.MolarMass, help: "Else 24.05 × its density");

    public override string Summary => "The gas-oil ratio, the gas's mass and mole fractions, and the molar mass of the live oil.";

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
            throw work.Refusal(liveMass, "it is too high for so much gas, which would be more than all the moles.");
        }

        work.Result("massFraction", "Mass fraction of gas", gas.MassFraction, Dimension.Share);
        work.Result("moleFraction", "Mole fraction of gas", moleFraction, Dimension.Share, "needs a molar mass of the oil");
        work.Result("liveMolarMass", "Live-oil molar mass", live, Dimension.MolarMass, "needs a molar mass of the oil");
        work.Result("gasOilRatio", "Gas-oil ratio", gasOilRatio, Dimension.GasOilRatio);
        work.Step("Mass fraction", "Γρg/(ρo + Γρg)");
        work.Step("Gas molar mass", molarMass, Dimension.MolarMass);
        work.Expect(density, Usual.LiquidDensity, "oils");
        work.Expect(gasDensity, Usual.GasDensity, "gases at 1 atm");
    }
}
