using TransientFlow.Calculators.Friction;
using TransientFlow.Calculators.Oil;
using TransientFlow.Hydraulics.Friction;
using TransientFlow.Hydraulics.Liquid;
using TransientFlow.Reports.Charts;

namespace TransientFlow.Calculators.Liquid;

/// <summary>What the calculators of a liquid line share: the pipe, the liquid, the working and the curve.</summary>
/// <param name="correctable">Friction from field readings may take the place of the law's.</param>
internal sealed class LiquidLineInputs(InputList ask, bool correctable = true)
{
    private readonly NumberInput length = ask.Number("length", TermText.Length, Dimension.Length);
    private readonly NumberInput rise = ask.Rise();
    private readonly NumberInput local =
        ask.Number("local-losses", TermText.LocalLosses, Dimension.Number, Limit.NotNegative, "0", TermText.KOfTheFittings);
    private readonly NumberInput roughness = ask.Roughness("oil");
    private readonly NumberInput density = ask.Number("density", TermText.Density, Dimension.Density);
    private readonly NumberInput viscosity = ask.Viscosity("viscosity", TermText.Viscosity, TermText.ElseEstimatedFromTheDensity);
    private readonly FrictionInputs friction = new(ask, "altshul");
    private readonly NumberInput? factor = correctable
        ? ask.Optional("friction-factor", TermText.FieldFrictionFactor, Dimension.Number, help: LiquidText.ReplacesLaw).Advanced()
        : null;

    private readonly NumberInput? correction = correctable
        ? ask.Number("friction-correction", TermText.FrictionCorrection, Dimension.Number, fallback: "1", help: TermText.FieldOverTheory)
            .Advanced()
        : null;

    /// <summary>ρg, which turns a head into a pressure.</summary>
    public double Weight(Worksheet work) => work[density] * Standard.Gravity;

    public double Flow(Worksheet work, NumberInput flow) => work.ByVolume(flow, density);

    /// <param name="diameter">Null while it is the unknown.</param>
    public LiquidLine Line(Worksheet work, double? diameter)
    {
        work.Require(Math.Abs(work[rise]) <= work[length], rise, CalculatorText.Within(work.Cite(length)));
        work.Expect(density, Usual.LiquidDensity, TermText.UsualLiquids);
        if (diameter is { } bore)
        {
            FrictionInputs.CheckPipe(work, roughness, bore);
        }

        var kinematic = work.Has(viscosity)
            ? Viscosities.Kinematic(work.Quantity(viscosity), work[density])
            : Viscosities.Estimate(work, density, viscosity) / work[density] ?? throw Viscosities.NoEstimate(work, viscosity);
        work.Step(TermText.KinematicViscosity, kinematic, Dimension.KinematicViscosity);
        work.Expect(TermText.TheViscosity, kinematic, Dimension.KinematicViscosity, Usual.LiquidViscosity, TermText.PumpedLiquids);
        return new LiquidLine(work[length], work[roughness], kinematic)
        {
            Rise = work[rise],
            LocalLosses = work[local],
            Law = factor is not null && work.Has(factor) ? FrictionLaw.Fixed(work[factor]) : friction.Law(work, roughness),
            FrictionCorrection = correction is null ? 1 : work[correction],
        };
    }

    /// <summary>The head that may be spent, given as a head or as a pressure. It must lift the liquid to the outlet.</summary>
    public double Head(Worksheet work, NumberInput headLoss, NumberInput pressureLoss)
    {
        var given = work.OneOf(pressureLoss, headLoss);
        var perMetre = given == headLoss ? 1 : Weight(work);
        work.Require(
            work[given] / perMetre >= work[rise],
            given,
            LiquidText.AtLeastRise(work.Quantity(given).Unit.Show(work[rise] * perMetre)));
        return work[given] / perMetre;
    }

    public void Report(Worksheet work, LiquidLine line, LiquidFlow state)
    {
        Report(work, state, work[density]);
        work.Step(TermText.HeadLostInFittings, state.LocalHead, Dimension.Height);
        FrictionInputs.CheckPipe(work, roughness, state.Diameter);
        if (state.AtRegimeBorder)
        {
            work.Warn(CalculatorText.AtRegimeBorder);
        }

        if (state.Twin is { } twin)
        {
            work.Warn(CalculatorText.TwoAnswers(
                twin.Diameter == state.Diameter ? work.Show(twin.Flow, Dimension.Flow) : work.Show(twin.Diameter, Dimension.Bore)));
        }

        // No pipe has less friction than Blasius's smooth one, and a Fanning factor is a quarter of Darcy's.
        if (factor is not null && work.Has(factor) && state.Flow > 0
            && work[factor] < 0.6 * FrictionFactor.Blasius(state.Friction.Reynolds))
        {
            work.Warn(LiquidText.MaybeFanning(work.Name(factor)));
        }

        work.Chart = () => LossCurve(work, state, flow => line.Loss(flow, state.Diameter));
    }

    public static void Report(Worksheet work, LiquidFlow state, double density)
    {
        // Where the fall just pays for the friction, only rounding is left.
        var head = Math.Abs(state.HeadLoss) < 1e-9 * state.FrictionHead ? 0 : state.HeadLoss;
        var loss = head * density * Standard.Gravity;
        work.Result("headLoss", TermText.HeadLoss, head, Dimension.Height);
        work.Result("pressureLoss", TermText.PressureLoss, loss, Dimension.PressureDifference);
        work.Result("frictionFactor", TermText.FrictionFactorLambda, state.FrictionFactor, Dimension.Number);
        work.Result("velocity", TermText.Speed, state.Velocity, Dimension.Speed);
        work.Result("reynolds", TermText.ReynoldsNumber, state.Friction.Reynolds, Dimension.Number);
        FrictionInputs.Report(work, state.Friction);
        work.Step(TermText.HeadLostToFriction, state.FrictionHead, Dimension.Height);
        work.Expect(TermText.TheSpeed, state.Velocity, Dimension.Speed, Usual.LiquidSpeed, TermText.LiquidLinesInText);
        work.Expect(
            TermText.ThePressureLoss, Math.Max(0, loss), Dimension.PressureDifference, Usual.LinePressure, TermText.LiquidLinesInText);
    }

    public static XyChart LossCurve(Worksheet work, LiquidFlow state, Func<double, LiquidFlow> loss)
    {
        var sketch = new Sketch(work, (TermText.Flow, Dimension.Flow), (TermText.HeadLoss, Dimension.Height));
        var most = state.Flow > 0 ? 1.5 * state.Flow : 2 * Pipe.Area(state.Diameter);
        return sketch.Draw(
            TermText.LossAgainstFlow, [sketch.Curve("", 0, most, flow => loss(flow).HeadLoss)], sketch.Mark(state.Flow, state.HeadLoss));
    }
}
