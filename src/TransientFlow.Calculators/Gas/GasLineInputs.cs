using TransientFlow.Calculators.Friction;
using TransientFlow.Hydraulics.Gas;

namespace TransientFlow.Calculators.Gas;

/// <summary>What the calculators of a gas line share: the pipe, the gas, the working and the pressure profile.</summary>
internal sealed class GasLineInputs(InputList ask)
{
    // Above this share of the speed of sound, the acceleration that the formula leaves out is about a tenth of the local gradient.
    public const double QuietMach = 0.3;

    private readonly NumberInput length = ask.Number("length", "Length", Dimension.Length);
    private readonly NumberInput rise = ask.Rise();
    private readonly NumberInput roughness = ask.Roughness("field-gas");
    private readonly NumberInput temperature = ask.Temperature();
    private readonly GasInputs gas = new(ask);
    private readonly NumberInput viscosity =
        ask.Number("viscosity", "Viscosity", Dimension.DynamicViscosity, Usual.GasViscosityLimit, "0.012mPa.s");
    private readonly NumberInput z = GasInputs.AskZ(ask);
    private readonly NumberInput fittings =
        ask.Number("fittings", "Fittings factor", Dimension.Number, new Limit(1), "1.05", "Multiplies λ; 1 for none");
    private readonly FrictionInputs friction = new(ask, "vniigaz");

    public static NumberInput AskInlet(InputList ask) => ask.Number("inlet-pressure", "Inlet pressure", Dimension.Pressure);

    public static NumberInput AskOutlet(InputList ask) => ask.Number("outlet-pressure", "Outlet pressure", Dimension.Pressure);

    public static RefusalException NoDrive(Worksheet work, NumberInput inlet, NumberInput outlet) =>
        work.Refusal(outlet, $"no gas flows to {work.Quantity(outlet)} from {work.Cite(inlet)}. It must be lower, and more so uphill.");

    /// <param name="diameter">Null while it is the unknown.</param>
    public GasLine Line(Worksheet work, double? diameter)
    {
        work.Require(Math.Abs(work[rise]) <= work[length], rise, $"within {work.Cite(length)}");
        if (diameter is { } bore)
        {
            FrictionInputs.CheckPipe(work, roughness, bore);
        }

        if (work[fittings] != 1)
        {
            work.Expect(fittings, GasLine.FittingsFactorRange, "the usual allowance");
        }

        work.Expect(temperature, Usual.GasTemperature, "gas lines");
        var natural = gas.Gas(work);
        return new GasLine(natural, work[viscosity], work[temperature], work[length], work[roughness])
        {
            Rise = work[rise],
            Law = friction.Law(work, roughness),
            FittingsFactor = work[fittings],
            Z = GasInputs.GivenZ(work, z, natural, temperature),
        };
    }

    public void Report(Worksheet work, GasLine line, GasFlow state)
    {
        work.Result("massFlow", "Mass flow", state.MassFlow, Dimension.MassFlow);
        work.Result("standardFlow", "Flow at 20 °C and 1 atm", state.MassFlow / GasInputs.StandardDensity(line.Gas), Dimension.GasFlow);
        work.Result("meanPressure", "Mean pressure", state.MeanPressure, Dimension.Pressure);
        work.Result("frictionFactor", "Friction factor λ", state.FrictionFactor, Dimension.Number);
        work.Result("z", "z-factor", state.Z, Dimension.Number);
        FrictionInputs.Report(work, state.Friction);
        FrictionInputs.CheckPipe(work, roughness, state.Diameter);
        work.Step("Reynolds number", state.Friction.Reynolds);
        work.Step("λ before fittings", state.Friction.Factor);
        work.Step("Specific gas constant", line.Gas.GasConstant, Dimension.HeatCapacity);
        if (line.Z is null)
        {
            GasInputs.ReportZ(work, line.Gas, state.MeanPressure, line.Temperature);
        }

        var outletDensity = line.Gas.Density(state.OutletPressure, line.Temperature, state.Z);
        ReportSpeed(work, state.MassFlow, state.Diameter, state.OutletPressure, outletDensity);
        if (state.AtRegimeBorder)
        {
            work.Warn("No exact answer exists: the friction factor jumps over it at a border between regimes. This is the border.");
        }

        var sketch = new Sketch(work, ("Distance", Dimension.Length), ("Pressure", Dimension.Pressure));
        work.Chart = () => sketch.Draw(
            "Pressure along the line", [sketch.Curve("", 0, line.Length, x => line.PressureAlong(state, Math.Min(1, x / line.Length)))]);
    }

    /// <summary>The speed at the outlet, from the pressure and density there, with a warning as it nears that of sound.</summary>
    public static void ReportSpeed(Worksheet work, double massFlow, double diameter, double pressure, double density)
    {
        var speed = massFlow / (density * Pipe.Area(diameter));
        var mach = speed / Math.Sqrt(pressure / density);
        work.Step("Speed at the outlet", speed, Dimension.Speed);
        if (mach > QuietMach)
        {
            work.Warn($"The gas would leave at {work.Show(speed, Dimension.Speed)}, " + (mach >= 1
                ? "beyond its speed of sound. A real line chokes before that, so this answer does not hold."
                : $"{work.Show(Math.Round(mach, 2), Dimension.Number)} of its speed of sound. "
                    + "The formula leaves out acceleration, so it understates the loss."));
        }
    }
}
