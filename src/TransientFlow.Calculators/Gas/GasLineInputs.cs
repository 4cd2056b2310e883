using TransientFlow.Calculators.Friction;
using TransientFlow.Hydraulics.Gas;

namespace TransientFlow.Calculators.Gas;

/// <summary>What the calculators of a gas line share: the pipe, the gas, the working and the pressure profile.</summary>
internal sealed class GasLineInputs(InputList ask)
{
    // Above this share of the speed of sound, the acceleration that the formula leaves out is about a tenth of the local gradient.
    public const double QuietMach = 0.3;

    private readonly NumberInput length = ask.Number("length", TermText.Length, Dimension.Length);
    private readonly NumberInput rise = ask.Rise();
    private readonly NumberInput roughness = ask.Roughness("field-gas");
    private readonly NumberInput temperature = ask.Temperature();
    private readonly GasInputs gas = new(ask);
    private readonly NumberInput viscosity =
        ask.Number("viscosity", TermText.Viscosity, Dimension.DynamicViscosity, Usual.GasViscosityLimit, "0.012mPa.s");
    private readonly NumberInput z = GasInputs.AskZ(ask);
    private readonly NumberInput fittings =
        ask.Number("fittings", TermText.FittingsFactor, Dimension.Number, new Limit(1), "1.05", TermText.MultipliesLambda1ForNone);
    private readonly FrictionInputs friction = new(ask, "vniigaz");

    public static NumberInput AskInlet(InputList ask) => ask.Number("inlet-pressure", TermText.InletPressure, Dimension.Pressure);

    public static NumberInput AskOutlet(InputList ask) => ask.Number("outlet-pressure", TermText.OutletPressure, Dimension.Pressure);

    public static RefusalException NoDrive(Worksheet work, NumberInput inlet, NumberInput outlet) =>
        work.Refusal(outlet, GasText.NoGasFlows(work.Quantity(outlet), work.Cite(inlet)));

    /// <param name="diameter">Null while it is the unknown.</param>
    public GasLine Line(Worksheet work, double? diameter)
    {
        work.Require(Math.Abs(work[rise]) <= work[length], rise, CalculatorText.Within(work.Cite(length)));
        if (diameter is { } bore)
        {
            FrictionInputs.CheckPipe(work, roughness, bore);
        }

        if (work[fittings] != 1)
        {
            work.Expect(fittings, GasLine.FittingsFactorRange, TermText.TheUsualAllowance);
        }

        work.Expect(temperature, Usual.GasTemperature, TermText.GasLines);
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
        work.Result("massFlow", TermText.MassFlow, state.MassFlow, Dimension.MassFlow);
        work.Result("standardFlow", GasText.StandardFlow, state.MassFlow / GasInputs.StandardDensity(line.Gas), Dimension.GasFlow);
        work.Result("meanPressure", TermText.MeanPressure, state.MeanPressure, Dimension.Pressure);
        work.Result("frictionFactor", TermText.FrictionFactorLambda, state.FrictionFactor, Dimension.Number);
        work.Result("z", TermText.ZFactorResult, state.Z, Dimension.Number);
        FrictionInputs.Report(work, state.Friction);
        FrictionInputs.CheckPipe(work, roughness, state.Diameter);
        work.Step(TermText.ReynoldsNumber, state.Friction.Reynolds);
        work.Step(TermText.LambdaBeforeFittings, state.Friction.Factor);
        work.Step(TermText.SpecificGasConstant, line.Gas.GasConstant, Dimension.HeatCapacity);
        if (line.Z is null)
        {
            GasInputs.ReportZ(work, line.Gas, state.MeanPressure, line.Temperature);
        }

        var outletDensity = line.Gas.Density(state.OutletPressure, line.Temperature, state.Z);
        ReportSpeed(work, state.MassFlow, state.Diameter, state.OutletPressure, outletDensity);
        if (state.AtRegimeBorder)
        {
            work.Warn(CalculatorText.AtRegimeBorder);
        }

        if (state.Twin is { } twin)
        {
            work.Warn(CalculatorText.TwoAnswers(
                twin.Diameter == state.Diameter ? work.Show(twin.MassFlow, Dimension.MassFlow) : work.Show(twin.Diameter, Dimension.Bore)));
        }

        var sketch = new Sketch(work, (TermText.Distance, Dimension.Length), (TermText.Pressure, Dimension.Pressure));
        work.Chart = () => sketch.Draw(
            TermText.PressureAlongTheLine,
            [sketch.Curve("", 0, line.Length, x => line.PressureAlong(state, Math.Min(1, x / line.Length)))]);
    }

    /// <summary>With nothing to drive it, the solver's last trial flow is only rounding.</summary>
    public static void ReportStill(Worksheet work, GasLine line, GasFlow state)
    {
        work.Result("massFlow", TermText.MassFlow, 0, Dimension.MassFlow);
        work.Result("standardFlow", GasText.StandardFlow, 0, Dimension.GasFlow);
        work.Result("meanPressure", TermText.MeanPressure, state.MeanPressure, Dimension.Pressure);
        work.Result("frictionFactor", TermText.FrictionFactorLambda, null, Dimension.Number, GasText.StandsStill);
        work.Result("z", TermText.ZFactorResult, state.Z, Dimension.Number);
        var sketch = new Sketch(work, (TermText.Distance, Dimension.Length), (TermText.Pressure, Dimension.Pressure));
        work.Chart = () => sketch.Draw(TermText.PressureAlongTheLine, [sketch.Curve("", 0, line.Length, _ => state.MeanPressure)]);
    }

    /// <summary>The speed at the outlet, from the pressure and density there, with a warning as it nears that of sound.</summary>
    public static void ReportSpeed(Worksheet work, double massFlow, double diameter, double pressure, double density)
    {
        var speed = massFlow / (density * Pipe.Area(diameter));
        var mach = speed / Math.Sqrt(pressure / density);
        work.Step(TermText.SpeedAtTheOutlet, speed, Dimension.Speed);
        if (mach > QuietMach)
        {
            work.Warn(
                GasText.LeavesAt(
                    work.Show(speed, Dimension.Speed),
                    mach >= 1 ? GasText.Choked : GasText.NearSound(work.Show(Math.Round(mach, 2), Dimension.Number))));
        }
    }
}
