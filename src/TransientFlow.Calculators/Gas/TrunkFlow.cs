using TransientFlow.Hydraulics.Gas;

namespace TransientFlow.Calculators.Gas;

internal sealed class TrunkFlow(InputList ask) : Calculator(ask, Group.Gas, "gas-trunk-flow", TermText.FlowByTheTrunkLineFormula)
{
    private readonly NumberInput inlet = GasLineInputs.AskInlet(ask);
    private readonly NumberInput outlet = GasLineInputs.AskOutlet(ask);
    private readonly NumberInput diameter = ask.Diameter();
    private readonly NumberInput length = ask.Number("length", TermText.Length, Dimension.Length);
    private readonly NumberInput temperature = ask.Temperature();
    private readonly GasInputs gas = new(ask);
    private readonly NumberInput z = GasInputs.AskZ(ask);
    private readonly NumberInput regime =
        ask.Number("regime-factor", TermText.RegimeFactorA, Dimension.Number, fallback: "1", help: GasText.OneIfRough);
    private readonly NumberInput rings =
        ask.Number("ring-factor", TermText.BackingRingFactor, Dimension.Number, fallback: "1", help: GasText.OneWithoutRings);
    private readonly NumberInput efficiency = ask.Number("efficiency", TermText.EfficiencyE, Dimension.Share, Limit.Above(0, 1.5), "100%");

    public override string Summary => GasText.TrunkSummary;

    public override string ExampleFlags =>
        "--inlet-pressure 5MPa --outlet-pressure 1.1MPa --diameter 700mm --length 100km --temperature 5C "
        + "--standard-density 0.8kg/m3 --z 0.93";

    private protected override void Solve(Worksheet work)
    {
        work.Require(work[outlet] <= work[inlet], outlet, CalculatorText.AtMost(work.Cite(inlet)));
        var natural = gas.Gas(work);
        var mean = GasPressure.Mean(work[inlet], work[outlet]);
        var meanZ = GasInputs.MeanZ(work, z, natural, temperature, mean);
        var derating = work[regime] * work[rings] * work[efficiency];
        var flow = GasFlowFormulas.Trunk(
            natural, work[inlet], work[outlet], work[diameter], work[length], work[temperature], meanZ, derating);
        var massFlow = flow * GasInputs.StandardDensity(natural);
        work.Result("standardFlow", GasText.StandardFlow, flow, Dimension.GasFlow);
        work.Result("massFlow", TermText.MassFlow, massFlow, Dimension.MassFlow);
        work.Step(TermText.Correlation, TermText.TrunkFormula167e6AED26);
        work.Step(TermText.GasGravityDelta, natural.Gravity);
        work.Step(TermText.MeanPressure, mean, Dimension.Pressure);
        work.Step(TermText.ZFactorResult, meanZ);
        GasLineInputs.ReportSpeed(work, massFlow, work[diameter], work[outlet], natural.Density(work[outlet], work[temperature], meanZ));
        work.Expect(regime, GasFlowFormulas.RegimeFactorRange, TermText.TheTrunkFormula);
        work.Expect(rings, GasFlowFormulas.RingFactorRange, TermText.TheTrunkFormula);
        work.Expect(temperature, Usual.GasTemperature, TermText.GasLines);
    }
}
