using TransientFlow.Hydraulics.Composition;
using TransientFlow.Hydraulics.Oil;

namespace TransientFlow.Calculators.Oil;

internal sealed class LiveOilProperties(InputList ask) : Calculator(ask, Group.Oil, "live-oil", "Live oil")
{
    private readonly NumberInput density =
        ask.Number("density", "Oil density", Dimension.Density, Usual.OilDensityLimit, help: "Without gas, at 20 °C");

    private readonly NumberInput gasDensity = ask.Number("gas-density", "Gas density", Dimension.Density, help: "At 20 °C and 1 atm");
    private readonly NumberInput ratio = ask.GasOilRatio();
    private readonly NumberInput pressure = ask.Number("pressure", "Pressure", Dimension.Pressure);
    private readonly NumberInput temperature = ask.Temperature(limit: Usual.OilTemperatureLimit);
    private readonly NumberInput mass =
        ask.Number("mass", "Mass of dead oil", Dimension.Mass, fallback: "1kg", help: "For the volume gain");

    public override string Summary => "How oil swells with dissolved gas at a pressure and temperature.";

    public override string ExampleFlags =>
        "--density 905kg/m3 --gas-density 1.4kg/m3 --gas-oil-ratio 30 --pressure 11.2MPa --temperature 40C";

    private protected override void Solve(Worksheet work)
    {
        var gas = new DissolvedGas(work.ByVolume(ratio, density), work[gasDensity], work[density]);
        var oil = new LiveOil(gas, work[pressure], work[temperature]);
        work.Require(oil.Swelling > 0, ratio, "low enough for the swelling formula to stay positive at these densities");
        work.Require(oil.CompressionGain + Math.Min(0, oil.ThermalGain) > -1, pressure, "low enough to leave the oil a volume");
        var volume = work[mass] / work[density];
        work.Result("volumeFactor", "Volume factor", oil.VolumeFactor, Dimension.Number);
        work.Result("liveDensity", "Live density", oil.Density, Dimension.Density);
        work.Result("swelling", "Swelling coefficient λ", oil.Swelling, Dimension.Number);
        work.Result("apparentGasDensity", "Apparent gas density", oil.ApparentGasDensity, Dimension.Density);
        work.Result("volumeGain", "Volume gain", volume * oil.TotalGain, Dimension.Volume);
        work.Step("Volume factor", "1 + λΓ + α(t − 20) − βp");
        work.Step("Thermal expansion α", DeadOil.Expansion(work[density]), Dimension.Expansion);
        work.Step("Volume of the dead oil", volume, Dimension.Volume);
        work.Step("Change by compression", volume * oil.CompressionGain, Dimension.Volume);
        work.Step("Change by heating", volume * oil.ThermalGain, Dimension.Volume);
        work.Step("Rough volume factor, 1 + 0.003Γ", oil.RoughVolumeFactor);
        work.Expect(density, DeadOil.DensityRange, "the expansion formula");
        work.Expect(temperature, DeadOil.TemperatureRange, "the expansion formula");
        work.Expect(work.Name(ratio), gas.GasOilRatio, Dimension.GasOilRatio, LiveOil.RatioRange, "the swelling formula");
        work.Expect(gasDensity, Usual.GasDensity, "gases at 1 atm");
    }
}
