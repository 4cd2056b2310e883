using TransientFlow.Hydraulics.Gas;

namespace TransientFlow.Calculators.Gas;

internal sealed class TrunkFlow(InputList ask) : Calculator(ask, Group.Gas, "gas-trunk-flow", "Flow by the trunk-line formula")
{
    private readonly NumberInput inlet = GasLineInputs.AskInlet(ask);
    private readonly NumberInput outlet = GasLineInputs.AskOutlet(ask);
    private readonly NumberInput diameter = ask.Diameter();
    private readonly NumberInput length = ask.Number("length", "Length", Dimension.Length);
    private readonly NumberInput temperature = ask.Temperature();
    private readonly GasInputs gas = new(ask);
    private readonly NumberInput z = GasInputs.AskZ(ask);
    private readonly NumberInput regime =
        ask.Number("regime-factor", "Regime factor a", Dimension.Number, fallback: "1", help: "1 in fully rough flow");
    private readonly NumberInput rings =
        ask.Number("ring-factor", "Backing-ring factor δ", Dimension.Number, fallback: "1", help: "1 without rings");
    private readonly NumberInput efficiency = ask.Number("efficiency", "Efficiency E", Dimension.Share, Limit.Above(0, 1.5), "100%");

    public override string Summary => "The flow of a level trunk line of new pipe, with a roughness of 0.03 mm built in.";

    public override string ExampleFlags =>
        "--inlet-pressure 5MPa --outlet-pressure 1.1MPa --diameter 700mm --length 100km --temperature 5C "
        + "--standard-density 0.8kg/m3 --z 0.93";

    private protected override void Solve(Worksheet work)
    {
        work.Require(work[outlet] <= work[inlet], outlet, $"at most {work.Cite(inlet)}");
        var (natural, mean) = (gas.Gas(work), GasPressure.Mean(work[inlet], work[outlet]));
        var meanZ = GasInputs.MeanZ(work, z, natural, temperature, mean);
        var derating = work[regime] * work[rings] * work[efficiency];
        var flow = GasFlowFormulas.Trunk(
            natural, work[inlet], work[outlet], work[diameter], work[length], work[temperature], meanZ, derating);
        var massFlow = flow * GasInputs.StandardDensity(natural);
        work.Result("standardFlow", "Flow at 20 °C and 1 atm", flow, Dimension.GasFlow);
        work.Result("massFlow", "Mass flow", massFlow, Dimension.MassFlow);
        work.Step("Correlation", "trunk formula, 16.7e-6·aδE·D^2.6");
        work.Step("Gas gravity Δ", natural.Gravity);
        work.Step("Mean pressure", mean, Dimension.Pressure);
        work.Step("z-factor", meanZ);
        GasLineInputs.ReportSpeed(work, massFlow, work[diameter], work[outlet], natural.Density(work[outlet], work[temperature], meanZ));
        work.Expect(regime, GasFlowFormulas.RegimeFactorRange, "the trunk formula");
        work.Expect(rings, GasFlowFormulas.RingFactorRange, "the trunk formula");
        work.Expect(temperature, Usual.GasTemperature, "gas lines");
    }
}
