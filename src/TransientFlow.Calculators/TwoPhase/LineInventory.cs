using TransientFlow.Calculators.Friction;
using TransientFlow.Calculators.Gas;
using TransientFlow.Calculators.Oil;
using TransientFlow.Hydraulics.Oil;
using TransientFlow.Hydraulics.TwoPhase;

namespace TransientFlow.Calculators.TwoPhase;

internal sealed class LineInventory(InputList ask)
    : Calculator(ask, Group.TwoPhase, "line-inventory", "Oil and gas held in a gathering line")
{
    private readonly RouteInput route = new(ask);
    private readonly NumberInput diameter =
        ask.Optional("diameter", "Inner diameter", Dimension.Bore, help: "Or the outer one and the wall");
    private readonly NumberInput outer = ask.Optional("outer-diameter", "Outer diameter", Dimension.Bore);
    private readonly NumberInput wall = ask.Optional("wall", "Wall thickness", Dimension.Roughness);
    private readonly NumberInput roughness = ask.Roughness("oil");
    private readonly NumberInput inlet = ask.Number("inlet-pressure", "Inlet pressure", Dimension.Pressure, Limit.Above(0, 30e6));
    private readonly NumberInput outlet = ask.Number("outlet-pressure", "Outlet pressure", Dimension.Pressure, Limit.Above(0, 30e6));
    private readonly NumberInput temperature = ask.Temperature("20C", Usual.OilTemperatureLimit);
    private readonly NumberInput flow = ask.Number("liquid-flow", "Liquid flow", Dimension.Flow, help: "Oil and water");
    private readonly NumberInput waterCut = ask.Number("water-cut", "Water cut", Dimension.Share, Limit.Fraction, help: "By volume");
    private readonly NumberInput ratio = ask.Add(
        new NumberInput("gas-oil-ratio", "Gas-oil ratio", Dimension.NormalGasOilRatio, Dimension.GasPerMass)
        {
            Limit = Limit.NotNegative,
            Help = "Gas at 0 °C",
        });

    private readonly NumberInput oilDensity = ask.Number("oil-density", "Oil density", Dimension.Density, Usual.OilDensityLimit);
    private readonly NumberInput waterDensity =
        ask.Number("water-density", "Water density", Dimension.Density, new Limit(900, 1800), "1000kg/m3");
    private readonly NumberInput gasDensity =
        ask.Number("gas-density", "Gas density", Dimension.Density, Limit.Above(0, 6), help: "At 0 °C and 1 atm");
    private readonly NumberInput liquidViscosity =
        ask.Add(new NumberInput("liquid-viscosity", "Liquid viscosity", Dimension.DynamicViscosity, Dimension.KinematicViscosity));
    private readonly NumberInput gasViscosity =
        ask.Number("gas-viscosity", "Gas viscosity", Dimension.DynamicViscosity, Usual.GasViscosityLimit, "0.017mPa.s");
    private readonly NumberInput z = GasInputs.AskZ(ask);
    private readonly NumberInput threshold =
        ask.Number("threshold", "Threshold", Dimension.Mass, fallback: "200t", help: "Of oil, for a safety declaration");
    private readonly NumberInput lift =
        ask.Number("lift-gas-ratio", "Lift gas per oil", Dimension.NormalGasOilRatio, Limit.NotNegative, "0").Advanced();
    private readonly NumberInput curveA =
        ask.Number("degassing-a", "Degassing curve's A", Dimension.Number, new Limit(1), "1.3342").Advanced();
    private readonly NumberInput curveC =
        ask.Number("degassing-c", "Degassing curve's c", Dimension.Number, Limit.Above(0, 5), "0.27").Advanced();

    public override string Summary => "The flow pattern, oil and free gas in each segment of a two-phase line, and their totals.";

    public override string ExampleFlags =>
        "--outer-diameter 426mm --wall 8mm --roughness 0.5mm --inlet-pressure 12.5kgf/cm2 --outlet-pressure 8kgf/cm2 --liquid-flow 150m3/h "
        + "--water-cut 10% --gas-oil-ratio 70 --oil-density 860kg/m3 --water-density 1050kg/m3 --gas-density 1.4kg/m3 "
        + "--liquid-viscosity 20mPa.s --z 1";

    private protected override void Solve(Worksheet work)
    {
        var line = Line(work);
        var segments = line.Inventory(route.Points(work), work[inlet], work[outlet]);
        var (oil, length) = (segments.Sum(s => s.OilMass), segments[^1].To.Distance - segments[0].From.Distance);
        work.Result("oilMass", "Oil", oil, Dimension.Mass);
        work.Result("gasMass", "Free gas", segments.Sum(s => s.GasMass), Dimension.Mass);
        work.Result("exceedsThreshold", $"Oil exceeds {work.Show(work[threshold], Dimension.Mass)}", oil > work[threshold]);
        work.Step("Length", length, Dimension.Length);
        work.Step("Inner diameter", line.Diameter, Dimension.Bore);
        work.Step("Volume of the pipe", Pipe.Area(line.Diameter) * length, Dimension.Volume);
        work.Step("λ0 of the liquid alone", segments[0].Flow.LiquidFriction.Factor);
        work.Step("Free share of gas", "A + B(p/pa)^c");
        work.Step("φ, slug", "0.81β(1 − exp(−2.2√Fr))");
        work.Step("φ, stratified downhill", "1 − χ^0.4, or 0.615(1 − χ)");
        work.Step("φ, stratified level", "Taitel–Dukler");
        if (line.Z is null)
        {
            GasInputs.ReportZ(work, line.Gas, (work[inlet] + work[outlet]) / 2, line.Temperature);
        }

        work.Expect(inlet, DegassingCurve.PressureRange, "the degassing curve");
        work.Expect(outlet, DegassingCurve.PressureRange, "the degassing curve");
        work.Expect(oilDensity, DeadOil.DensityRange, "the expansion formula");
        work.Expect(temperature, DeadOil.TemperatureRange, "the expansion formula");
        var dissolved = (1 - line.Degassing.FreeShare(Math.Max(work[inlet], work[outlet]))) * line.GasOilRatio;
        work.Expect("The dissolved gas", dissolved, Dimension.NormalGasOilRatio, LiveOil.RatioRange, "the swelling formula");
        work.Expect(gasDensity, Usual.GasDensity, "gases at 1 atm");
        if (work[outlet] > work[inlet] && segments[^1].To.Elevation >= segments[0].From.Elevation)
        {
            work.Warn($"{work.Name(outlet)} exceeds {work.Name(inlet)}, although the outlet lies no lower. Were they swapped?");
        }

        InventoryDetail.Report(work, segments);
    }

    private GatheringLine Line(Worksheet work)
    {
        var bore = work.OneOf(diameter, outer) == diameter ? work[diameter] : work[outer] - 2 * work[wall];
        work.Require(bore > 0, wall, "less than half the outer diameter");
        FrictionInputs.CheckPipe(work, roughness, bore);
        var liquidDensity = (work[oilDensity] * (1 - work[waterCut])) + (work[waterDensity] * work[waterCut]);
        var viscosity = Viscosities.Dynamic(work.Quantity(liquidViscosity), liquidDensity);
        work.Require(viscosity >= 5e-5, liquidViscosity, "at least 0.05 mPa·s");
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
        work.Require(line.GasOilRatio <= 2000, ratio, "at most 2000 m³/m³ in a line of oil");
        return line with { Z = GasInputs.GivenZ(work, z, line.Gas, temperature) };
    }
}
