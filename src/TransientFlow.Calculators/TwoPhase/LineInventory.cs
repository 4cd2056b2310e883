using TransientFlow.Calculators.Friction;
using TransientFlow.Calculators.Gas;
using TransientFlow.Calculators.Oil;
using TransientFlow.Hydraulics.Oil;
using TransientFlow.Hydraulics.TwoPhase;

namespace TransientFlow.Calculators.TwoPhase;

internal sealed class LineInventory(InputList ask)
    : Calculator(ask, Group.TwoPhase, "line-inventory", GasText.InventoryTitle)
{
    private readonly RouteInput route = new(ask);
    private readonly NumberInput diameter =
        ask.Optional("diameter", TermText.InnerDiameter, Dimension.Bore, help: GasText.OrOuterAndWall);
    private readonly NumberInput outer = ask.Optional("outer-diameter", TermText.OuterDiameter, Dimension.Bore);
    private readonly NumberInput wall = ask.Optional("wall", TermText.WallThickness, Dimension.Roughness);
    private readonly NumberInput roughness = ask.Roughness("oil");
    private readonly NumberInput inlet = ask.Number("inlet-pressure", TermText.InletPressure, Dimension.Pressure, Limit.Above(0, 30e6));
    private readonly NumberInput outlet = ask.Number("outlet-pressure", TermText.OutletPressure, Dimension.Pressure, Limit.Above(0, 30e6));
    private readonly NumberInput temperature = ask.Temperature("20C", Usual.OilTemperatureLimit);
    private readonly NumberInput flow = ask.Number("liquid-flow", TermText.LiquidFlow, Dimension.Flow, help: TermText.OilAndWater);
    private readonly NumberInput waterCut = ask.Number(
        "water-cut", TermText.WaterCut, Dimension.Share, Limit.Fraction, help: TermText.ByVolume);
    private readonly NumberInput ratio = ask.Add(
        new NumberInput("gas-oil-ratio", TermText.GasOilRatio, Dimension.NormalGasOilRatio, Dimension.GasPerMass)
        {
            Limit = Limit.NotNegative,
            Hint = TermText.GasAt0C,
        });

    private readonly NumberInput oilDensity = ask.Number("oil-density", TermText.OilDensity, Dimension.Density, Usual.OilDensityLimit);
    private readonly NumberInput waterDensity =
        ask.Number("water-density", TermText.WaterDensity, Dimension.Density, new Limit(900, 1800), "1000kg/m3");
    private readonly NumberInput gasDensity =
        ask.Number("gas-density", TermText.GasDensity, Dimension.Density, Limit.Above(0, 6), help: GasText.AtNormalState);
    private readonly NumberInput liquidViscosity =
        ask.Add(new NumberInput("liquid-viscosity", TermText.LiquidViscosity, Dimension.DynamicViscosity, Dimension.KinematicViscosity));
    private readonly NumberInput gasViscosity =
        ask.Number("gas-viscosity", TermText.GasViscosity, Dimension.DynamicViscosity, Usual.GasViscosityLimit, "0.017mPa.s");
    private readonly NumberInput z = GasInputs.AskZ(ask);
    private readonly NumberInput threshold =
        ask.Number("threshold", TermText.Threshold, Dimension.Mass, fallback: "200t", help: GasText.ThresholdHelp);
    private readonly NumberInput lift =
        ask.Number("lift-gas-ratio", TermText.LiftGasPerOil, Dimension.NormalGasOilRatio, Limit.NotNegative, "0").Advanced();
    private readonly NumberInput curveA =
        ask.Number("degassing-a", TermText.DegassingCurveA, Dimension.Number, new Limit(1), "1.3342").Advanced();
    private readonly NumberInput curveC =
        ask.Number("degassing-c", TermText.DegassingCurveC, Dimension.Number, Limit.Above(0, 5), "0.27").Advanced();

    public override string Summary => GasText.InventorySummary;

    public override string ExampleFlags =>
        "--outer-diameter 426mm --wall 8mm --roughness 0.5mm --inlet-pressure 12.5kgf/cm2 --outlet-pressure 8kgf/cm2 --liquid-flow 150m3/h "
        + "--water-cut 10% --gas-oil-ratio 70 --oil-density 860kg/m3 --water-density 1050kg/m3 --gas-density 1.4kg/m3 "
        + "--liquid-viscosity 20mPa.s --z 1";

    private protected override void Solve(Worksheet work)
    {
        var line = Line(work);
        var segments = line.Inventory(route.Points(work), work[inlet], work[outlet]);
        var oil = segments.Sum(s => s.OilMass);
        var length = segments[^1].To.Distance - segments[0].From.Distance;
        work.Result("oilMass", TermText.Oil, oil, Dimension.Mass);
        work.Result("gasMass", TermText.FreeGas, segments.Sum(s => s.GasMass), Dimension.Mass);
        work.Result("exceedsThreshold", GasText.OilExceeds(work.Show(work[threshold], Dimension.Mass)), oil > work[threshold]);
        ReportRange(work, segments);
        work.Step(TermText.Length, length, Dimension.Length);
        work.Step(TermText.InnerDiameter, line.Diameter, Dimension.Bore);
        work.Step(TermText.VolumeOfThePipe, Pipe.Area(line.Diameter) * length, Dimension.Volume);
        work.Step(TermText.Lambda0OfTheLiquidAlone, segments[0].Flow.LiquidFriction.Factor);
        work.Step(TermText.FreeShareOfGas, "A + B(p/pa)^c");
        work.Step(TermText.PhiSlug, "0.81β(1 − exp(−2.2√Fr))");
        work.Step(TermText.PhiStratifiedDownhill, GasText.StratifiedFormula);
        work.Step(TermText.PhiStratifiedLevel, "Taitel–Dukler");
        if (line.Z is null)
        {
            GasInputs.ReportZ(work, line.Gas, (work[inlet] + work[outlet]) / 2, line.Temperature);
        }

        work.Expect(inlet, DegassingCurve.PressureRange, TermText.TheDegassingCurve);
        work.Expect(outlet, DegassingCurve.PressureRange, TermText.TheDegassingCurve);
        work.Expect(oilDensity, DeadOil.DensityRange, TermText.TheExpansionFormula);
        work.Expect(temperature, DeadOil.TemperatureRange, TermText.TheExpansionFormula);
        var dissolved = (1 - line.Degassing.FreeShare(Math.Max(work[inlet], work[outlet]))) * line.GasOilRatio;
        work.Expect(TermText.TheDissolvedGas, dissolved, Dimension.NormalGasOilRatio, LiveOil.RatioRange, TermText.TheSwellingFormula);
        work.Expect(gasDensity, Usual.GasDensity, TermText.GasesAt1Atm);
        if (work[outlet] > work[inlet] && segments[^1].To.Elevation >= segments[0].From.Elevation)
        {
            work.Warn(GasText.PressuresSwapped(work.Name(outlet), work.Name(inlet)));
        }

        InventoryDetail.Report(work, segments);
    }

    private void ReportRange(Worksheet work, IReadOnlyList<SegmentInventory> segments)
    {
        static double OilAt(SegmentInventory segment, double voidFraction) =>
            segment.OilMass > 0 ? segment.OilMass * (1 - voidFraction) / (1 - segment.VoidFraction) : 0;
        var least = segments.Sum(segment => OilAt(segment, segment.Flow.PossibleVoidFractions.Max()));
        var most = segments.Sum(segment => OilAt(segment, segment.Flow.PossibleVoidFractions.Min()));
        work.Result("leastOilMass", GasText.LeastOil, least, Dimension.Mass);
        work.Result("mostOilMass", GasText.MostOil, most, Dimension.Mass);
        var straddles = least <= work[threshold] && work[threshold] < most;
        if (straddles || most > 1.05 * least)
        {
            work.Warn(GasText.NearlyLevel(
                work.Show(least, Dimension.Mass), work.Show(most, Dimension.Mass),
                straddles ? GasText.ThresholdWithin : null));
        }
    }

    private GatheringLine Line(Worksheet work)
    {
        var bore = work.OneOf(diameter, outer) == diameter ? work[diameter] : work[outer] - 2 * work[wall];
        work.Require(bore > 0, wall, GasText.LessThanHalfOuter);
        FrictionInputs.CheckPipe(work, roughness, bore);
        var liquidDensity = (work[oilDensity] * (1 - work[waterCut])) + (work[waterDensity] * work[waterCut]);
        var viscosity = Viscosities.Dynamic(work.Quantity(liquidViscosity), liquidDensity);
        work.Require(viscosity >= 5e-5, liquidViscosity, TermText.AtLeast005MPaS);
        var line = new GatheringLine
        {
            Diameter = bore,
            Roughness = work[roughness],
            Temperature = work[temperature],
            LiquidFlow = work[flow],
            WaterCut = work[waterCut],
            GasOilRatio = work.ByVolume(ratio, oilDensity),
            OilDensity = work[oilDensity],
            WaterDensity = work[waterDensity],
            GasDensity = work[gasDensity],
            LiquidViscosity = viscosity,
            GasViscosity = work[gasViscosity],
            LiftGasRatio = work[lift],
            Degassing = new DegassingCurve(work[curveA], work[curveC]),
        };
        work.Require(line.GasOilRatio <= 2000, ratio, GasText.RatioTooHigh);
        return line with { Z = GasInputs.GivenZ(work, z, line.Gas, temperature) };
    }
}
