using TransientFlow.Hydraulics.Gas;

namespace TransientFlow.Calculators.Gas;

/// <summary>A gas, known by any one of three measures of its weight.</summary>
internal sealed class GasInputs(InputList ask)
{
    private static Message Ways => GasText.StandardDensityHelp;

    private readonly NumberInput density = ask.Optional("standard-density", TermText.StandardDensity, Dimension.Density, help: Ways);
    private readonly NumberInput molarMass = ask.Optional("molar-mass", TermText.MolarMass, Dimension.MolarMass);
    private readonly NumberInput gravity = ask.Optional("gravity", TermText.GasGravity, Dimension.Number, help: TermText.RelativeToAir);

    public static NumberInput AskZ(InputList ask) =>
        ask.Optional("z", TermText.ZFactor, Dimension.Number, new Limit(0.1, 5), TermText.ElseComputed);

    /// <summary>A flow may be a standard volume or a mass.</summary>
    public static NumberInput AskFlow(InputList ask, Limit limit) => ask.Add(
        new NumberInput("flow", TermText.Flow, Dimension.GasFlow, Dimension.MassFlow)
        {
            Limit = limit,
            Hint = GasText.FlowHelp,
        });

    public static double StandardDensity(NaturalGas gas) => gas.Density(Standard.Pressure, Standard.Temperature);

    public static double MassFlow(Quantity flow, NaturalGas gas) =>
        flow.Value * (flow.Dimension == Dimension.MassFlow ? 1 : StandardDensity(gas));

    /// <summary>The given z, or else null once it is sure that z can be computed at this temperature.</summary>
    public static double? GivenZ(Worksheet work, NumberInput z, NaturalGas gas, NumberInput temperature)
    {
        if (work.Has(z))
        {
            work.Expect(z, new ValidRange(0.25, 2), TermText.NaturalGases);
            return work[z];
        }

        CheckComputable(work, gas, temperature);
        return null;
    }

    public static void CheckComputable(Worksheet work, NaturalGas gas, NumberInput temperature)
    {
        var reduced = work[temperature] / gas.PseudoCriticalTemperature;
        if (gas.Gravity > 3 || reduced is < ZFactor.LowestReducedTemperature or > 100)
        {
            throw work.Refusal(temperature, GasText.NoZ);
        }
    }

    /// <summary>The working of a z that was computed.</summary>
    public static void ReportZ(Worksheet work, NaturalGas gas, double pressure, double temperature)
    {
        const string Name = "Dranchuk–Abou-Kassem";
        var reducedPressure = pressure / gas.PseudoCriticalPressure;
        var reducedTemperature = temperature / gas.PseudoCriticalTemperature;
        work.Step(TermText.ZFactorBy, Name);
        work.Step(TermText.ReducedPressure, reducedPressure);
        work.Step(TermText.ReducedTemperature, reducedTemperature);
        work.Expect(TermText.TheGasGravity, gas.Gravity, Dimension.Number, NaturalGas.GravityRange, TermText.SuttonPseudoCriticalValues);
        work.Expect(TermText.TheReducedPressure, reducedPressure, Dimension.Number, ZFactor.ReducedPressureRange, Name);
        work.Expect(TermText.TheReducedTemperature, reducedTemperature, Dimension.Number, ZFactor.ReducedTemperatureRange, Name);
    }

    /// <summary>The z of a line: as given, or at its mean pressure.</summary>
    public static double MeanZ(Worksheet work, NumberInput z, NaturalGas gas, NumberInput temperature, double meanPressure)
    {
        if (GivenZ(work, z, gas, temperature) is { } given)
        {
            return given;
        }

        ReportZ(work, gas, meanPressure, work[temperature]);
        return gas.Z(meanPressure, work[temperature]);
    }

    public NaturalGas Gas(Worksheet work)
    {
        var given = work.OneOf(density, molarMass, gravity);
        var gas = given == molarMass
            ? new NaturalGas(work[given])
            : NaturalGas.FromDensity(work[given] * (given == gravity ? Standard.AirDensity : 1));
        work.Expect(TermText.TheStandardDensity, StandardDensity(gas), Dimension.Density, Usual.GasDensity, TermText.UsualGases);
        return gas;
    }
}
