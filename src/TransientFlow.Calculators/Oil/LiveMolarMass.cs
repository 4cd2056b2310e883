using TransientFlow.Hydraulics.Composition;
using TransientFlow.Hydraulics.Oil;

namespace TransientFlow.Calculators.Oil;

internal sealed class LiveMolarMass(InputList ask) : Calculator(ask, Group.Oil, "live-molar-mass", "Molar mass of live oil")
{
    private readonly NumberInput liveDensity = ask.Optional("live-density", "Live density", Dimension.Density, Usual.OilDensityLimit);
    private readonly NumberInput liveViscosity = ask.Viscosity("live-viscosity", "Live viscosity");
    private readonly NumberInput density =
        ask.Optional("density", "Dead-oil density", Dimension.Density, Usual.OilDensityLimit, "At 20 °C");
    private readonly NumberInput gasDensity = ask.Optional("gas-density", "Gas density", Dimension.Density, help: "At 20 °C and 1 atm");
    private readonly NumberInput ratio = ask.GasOilRatio(optional: true);

    public override string Summary => "From the live density and viscosity, from that density alone, or from the dead oil and its gas.";

    public override string ExampleFlags => "--live-density 800kg/m3 --live-viscosity 2mPa.s";

    private protected override void Solve(Worksheet work)
    {
        List<(string Formula, double Value)> found = [];
        if (work.Has(liveViscosity))
        {
            var viscosity = Viscosities.Dynamic(work.Quantity(liveViscosity), work[liveDensity]);
            found.Add(("live density and viscosity", OilMolarMass.Live(work[liveDensity], viscosity)));
        }

        if (work.Has(liveDensity))
        {
            found.Add(("live density", OilMolarMass.Live(work[liveDensity])));
        }

        if (work.Has(density))
        {
            var value = OilMolarMass.Live(new DissolvedGas(work.ByVolume(ratio, density), work[gasDensity], work[density]));
            found.Add(("dead oil and gas", value ?? throw work.Refusal(density, "the formula has no value for so heavy an oil.")));
        }

        if (found is [])
        {
            work.OneOf(liveDensity, density);
        }

        work.Result("molarMass", "Molar mass", found[0].Value, Dimension.MolarMass);
        work.Step("Correlation", $"from {found[0].Formula}");
        found.Skip(1).ToList().ForEach(other => work.Step($"From {other.Formula}", other.Value, Dimension.MolarMass));
    }
}
