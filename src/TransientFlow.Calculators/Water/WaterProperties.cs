using TransientFlow.Hydraulics.Water;
using TransientFlow.Reports.Charts;

namespace TransientFlow.Calculators.Water;

internal sealed class WaterProperties(InputList ask) : Calculator(ask, Group.Water, "water-properties", "Density and viscosity of water")
{
    private readonly NumberInput salinity = ask.Number("salinity", "Salinity", Dimension.Salinity, new Limit(0, 1000));
    private readonly NumberInput temperature = ask.Temperature("20C", Usual.WaterTemperatureLimit);

    public override string Summary => "Produced water at a temperature, from its salinity.";

    public override string ExampleFlags => "--salinity 156g/L --temperature 20C";

    private protected override void Solve(Worksheet work)
    {
        var (salt, t) = (work[salinity], work[temperature]);
        var (density, viscosity) = (SaltWater.Density(salt, t), SaltWater.Viscosity(salt, t));
        work.Result("density", "Density", density, Dimension.Density);
        work.Result("viscosity", "Dynamic viscosity", viscosity, Dimension.DynamicViscosity);
        work.Result("kinematicViscosity", "Kinematic viscosity", viscosity / density, Dimension.KinematicViscosity);
        ReportClass(work, salt);
        work.Step("Viscosity", "that of pure water × 10^(A/1000)");
        work.Step("Viscosity of pure water", SaltWater.PureViscosity(t), Dimension.DynamicViscosity);
        work.Step("A", SaltWater.SaltExponent(salt, t));
        work.Expect(temperature, SaltWater.TemperatureRange, "the density formula");

        var sketch = new Sketch(work, ("Temperature", Dimension.Temperature), ("Viscosity", Dimension.DynamicViscosity));
        var (from, to) = (Math.Min(t, SaltWater.TemperatureRange.Min), Math.Max(t, SaltWater.TemperatureRange.Max));
        work.Chart = () => sketch.Draw(
            "Viscosity against temperature",
            [
                sketch.Curve("This water", from, to, at => SaltWater.Viscosity(salt, at)),
                sketch.Curve("Pure water", from, to, at => SaltWater.PureViscosity(at), SeriesStyle.Dashed),
            ],
            sketch.Mark(t, viscosity));
    }

    internal static void ReportClass(Worksheet work, double salinity)
    {
        work.Result("class", "Class (Vernadsky)", SaltWater.Classify(salinity).ToString().ToLowerInvariant());
        work.Result("saltFraction", "Salts by mass", SaltWater.SaltFraction(salinity), Dimension.Share);
        work.Expect("The mass of salts", SaltWater.SaltFraction(salinity), Dimension.Share, SaltWater.SaltFractionRange, "natural brines");
    }
}
