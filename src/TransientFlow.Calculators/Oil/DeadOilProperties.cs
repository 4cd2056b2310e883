using TransientFlow.Hydraulics.Oil;

namespace TransientFlow.Calculators.Oil;

internal sealed class DeadOilProperties(InputList ask) : Calculator(ask, Group.Oil, "dead-oil", "Dead oil")
{
    private readonly NumberInput density = ask.Number("density", "Density", Dimension.Density, Usual.OilDensityLimit, help: "At 20 °C");
    private readonly NumberInput temperature = ask.Temperature(limit: Usual.OilTemperatureLimit);
    private readonly NumberInput viscosity = ask.Viscosity("viscosity", "Viscosity", "At 20 °C; else estimated from the density");

    public override string Summary => "Density, heat capacity and viscosity at a temperature, and the molar mass.";

    public override string ExampleFlags => "--density 850kg/m3 --temperature 50C --viscosity 8.5mPa.s";

    private protected override void Solve(Worksheet work)
    {
        var (rho, t) = (work[density], work[temperature]);
        var at20 = work.Has(viscosity)
            ? Viscosities.Dynamic(work.Quantity(viscosity), rho)
            : Viscosities.Estimate(work, density, viscosity);
        const string Unknown = "needs the viscosity at 20 °C";
        var warm = at20 is { } known ? OilViscosity.FromOnePoint(known, Standard.Temperature, t) : null;
        work.Result("density", "Density", DeadOil.DensityAt(rho, t), Dimension.Density);
        work.Result("heatCapacity", "Heat capacity", DeadOil.HeatCapacity(rho, t), Dimension.HeatCapacity);
        work.Result("viscosity", "Viscosity", warm, Dimension.DynamicViscosity, at20 is null ? Unknown : "too cold for the formula");
        work.Result("molarMass", "Molar mass", at20 is { } mu ? OilMolarMass.Dead(rho, mu) : null, Dimension.MolarMass, Unknown);
        work.Result("expansion", "Thermal expansion", DeadOil.Expansion(rho), Dimension.Expansion);
        work.Step("Density", "ρ/(1 + α(t − 20))");
        work.Step("Viscosity", "from one point, (Cμ)^κ/C");
        work.Step("Molar mass", "0.2ρμ^0.11");
        work.Expect(density, DeadOil.DensityRange, "the expansion formula");
        work.Expect(temperature, DeadOil.TemperatureRange, "the expansion formula");
    }
}
