using TransientFlow.Hydraulics.Oil;

namespace TransientFlow.Calculators.Oil;

internal sealed class ViscosityAtTemperature(InputList ask) : Calculator(
    ask, Group.Oil, "oil-viscosity", TermText.OilViscosityAtATemperature)
{
    private const double Fifty = Standard.ZeroCelsius + 50;

    private readonly NumberInput temperature = ask.Temperature(limit: Usual.OilTemperatureLimit);
    private readonly NumberInput first = ask.Viscosity("viscosity", TermText.MeasuredViscosity);
    private readonly NumberInput firstAt =
        ask.Number("measured-at", TermText.MeasuredAt, Dimension.Temperature, Usual.OilTemperatureLimit, "20C");
    private readonly NumberInput second = ask.Viscosity("second-viscosity", TermText.SecondViscosity);
    private readonly NumberInput secondAt =
        ask.Number("second-measured-at", TermText.SecondMeasuredAt, Dimension.Temperature, Usual.OilTemperatureLimit, "50C");
    private readonly NumberInput density =
        ask.Optional("density", TermText.Density, Dimension.Density, Usual.OilDensityLimit, FluidText.DensityHelp);

    private readonly ChoiceInput method =
        ask.Choice("method", TermText.Method, ["auto", "walther", "20-50", "one-point", "density"], FluidText.MethodHelp);

    public override string Summary => FluidText.ViscositySummary;

    public override string ExampleFlags => "--temperature 35C --viscosity 10cSt --second-viscosity 4.9cSt --density 850kg/m3";

    private protected override void Solve(Worksheet work)
    {
        var (name, curve) = Choose(work) switch
        {
            "walther" => (TermText.WaltherThroughTwoPoints, Walther(work)),
            "20-50" => (TermText.From20And50C, From20And50(work)),
            "one-point" => (TermText.FromOnePoint, OnePoint(Measured(work, first, firstAt, kinematic: false), work[firstAt])),
            _ => (FluidText.FromDensityThenPoint, OnePoint(
                Viscosities.Estimate(work, density, first) ?? throw Viscosities.NoEstimate(work, first), Standard.Temperature)),
        };
        var t = work[temperature];
        var dimension = Choose(work) == "walther" ? Dimension.KinematicViscosity : Dimension.DynamicViscosity;
        work.Require(curve(t) < 1e6, temperature, FluidText.WarmEnough);
        var value = curve(t)!.Value;
        double? rho = work.Optional(density) is { } at20 ? DeadOil.DensityAt(at20, t) : null;
        var kinematic = dimension == Dimension.KinematicViscosity;
        work.Result(
            "viscosity", TermText.DynamicViscosity, kinematic ? value * rho : value, Dimension.DynamicViscosity, TermText.NeedsTheDensity);
        work.Result(
            "kinematicViscosity",
            TermText.KinematicViscosity,
            kinematic ? value : value / rho,
            Dimension.KinematicViscosity,
            TermText.NeedsTheDensity);
        work.Step(TermText.Correlation, name);
        work.Step(TermText.DensityAtTheTemperature, rho, Dimension.Density);
        work.Expect(temperature, Usual.LiquidTemperature, TermText.LiquidLinesInText);

        var sketch = new Sketch(work, (TermText.Temperature, Dimension.Temperature), (TermText.Viscosity, dimension));
        var from = Math.Min(t, Standard.ZeroCelsius + 5);
        var to = Math.Max(t, Standard.ZeroCelsius + 80);
        work.Chart = () => sketch.Draw(TermText.ViscosityAgainstTemperature, [sketch.Curve("", from, to, curve)], sketch.Mark(t, value));
    }

    private static Func<double, double?> OnePoint(double viscosity, double at) => t => OilViscosity.FromOnePoint(viscosity, at, t);

    private string Choose(Worksheet work) => work[method] switch
    {
        not "auto" and var chosen => chosen,
        _ when work.Has(second) => work.Has(density) || work.Quantity(first).IsKinematic() || !AreAt20And50(work) ? "walther" : "20-50",
        _ => work.Has(first) || work.OneOf(first, density) == first ? "one-point" : "density",
    };

    private bool AreAt20And50(Worksheet work) => Math.Abs(work[firstAt] - Standard.Temperature) + Math.Abs(work[secondAt] - Fifty) < 0.01;

    private Func<double, double?> Walther(Worksheet work)
    {
        var (one, two) = TwoPoints(work, kinematic: true, WaltherCurve.LowestViscosity, "0.2 cSt");
        var curve = WaltherCurve.Through(one, work[firstAt], two, work[secondAt]);
        work.Step("a1", curve.A1);
        work.Step("a2", curve.A2);
        return t => curve.At(t);
    }

    private Func<double, double?> From20And50(Worksheet work)
    {
        var (one, two) = AreAt20And50(work)
            ? TwoPoints(work, kinematic: false, 1e-3, "1 mPa·s")
            : throw work.Refusal(method, FluidText.Needs20And50);
        return t => OilViscosity.From20And50(one, two, t);
    }

    private (double, double) TwoPoints(Worksheet work, bool kinematic, double least, string leastInWords)
    {
        var one = Measured(work, first, firstAt, kinematic);
        var two = Measured(work, second, secondAt, kinematic);
        var t1 = work[firstAt];
        var t2 = work[secondAt];
        work.Require(one > least, first, FluidText.AboveForMethod(leastInWords));
        work.Require(two > least, second, FluidText.AboveForMethod(leastInWords));
        work.Require(Math.Abs(t2 - t1) > 0.01, secondAt, FluidText.DifferentFrom(work.Cite(firstAt)));
        work.Require(
            (two - one) * (t2 - t1) < 0, second, FluidText.ThinsWithHeat(t2 > t1 ? WordText.Below : WordText.Above, work.Cite(first)));
        work.Expect(temperature, new ValidRange(Math.Min(t1, t2), Math.Max(t1, t2)), TermText.TheTwoMeasurements);
        return (one, two);
    }

    private double Measured(Worksheet work, NumberInput viscosity, NumberInput at, bool kinematic)
    {
        var given = work.Quantity(viscosity);
        if (given.IsKinematic() != kinematic && !work.Has(density))
        {
            var needed = kinematic ? TermText.KinematicViscosityInCSt : TermText.DynamicViscosityInMPaS;
            throw new RefusalException(FluidText.MethodNeeds(work.Name(density), needed), density);
        }

        var rho = given.IsKinematic() == kinematic ? 1 : DeadOil.DensityAt(work[density], work[at]);
        return kinematic ? Viscosities.Kinematic(given, rho) : Viscosities.Dynamic(given, rho);
    }
}
