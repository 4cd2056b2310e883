using TransientFlow.Hydraulics.Gas;

namespace TransientFlow.Calculators.Gas;

internal sealed class WeymouthFlow(InputList ask) : Calculator(ask, Group.Gas, "gas-weymouth-flow", TermText.FlowByWeymouthFormula)
{
    private readonly NumberInput inlet = GasLineInputs.AskInlet(ask);
    private readonly NumberInput outlet = GasLineInputs.AskOutlet(ask);
    private readonly NumberInput diameter = ask.Diameter();
    private readonly NumberInput length = ask.Number("length", TermText.Length, Dimension.Length);
    private readonly NumberInput temperature = ask.Temperature();
    private readonly GasInputs gas = new(ask);
    private readonly NumberInput z = GasInputs.AskZ(ask);

    public override string Summary => GasText.WeymouthSummary;

    public override string ExampleFlags =>
        "--inlet-pressure 44.1bar --outlet-pressure 2.9bar --diameter 100mm --length 15km --temperature 275K "
        + "--molar-mass 18.82kg/kmol --z 0.9";

    private protected override void Solve(Worksheet work)
    {
        work.Require(work[outlet] <= work[inlet], outlet, CalculatorText.AtMost(work.Cite(inlet)));
        var natural = gas.Gas(work);
        var mean = GasPressure.Mean(work[inlet], work[outlet]);
        var meanZ = GasInputs.MeanZ(work, z, natural, temperature, mean);
        var flow = GasFlowFormulas.Weymouth(natural, work[inlet], work[outlet], work[diameter], work[length], work[temperature], meanZ);
        var massFlow = flow * GasInputs.StandardDensity(natural);
        work.Result("standardFlow", GasText.StandardFlow, flow, Dimension.GasFlow);
        work.Result("flowAt15C", GasText.FlowAt15, flow / LowPressureFlow.To20C, Dimension.GasFlow);
        work.Result("massFlow", TermText.MassFlow, massFlow, Dimension.MassFlow);
        work.Step(TermText.Correlation, TermText.WeymouthLambda0009407D13);
        work.Step(TermText.MeanPressure, mean, Dimension.Pressure);
        work.Step(TermText.ZFactorResult, meanZ);
        GasLineInputs.ReportSpeed(work, massFlow, work[diameter], work[outlet], natural.Density(work[outlet], work[temperature], meanZ));
        work.Expect(temperature, Usual.GasTemperature, TermText.GasLines);
    }
}
