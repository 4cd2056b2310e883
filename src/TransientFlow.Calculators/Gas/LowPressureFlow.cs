using TransientFlow.Hydraulics.Gas;

namespace TransientFlow.Calculators.Gas;

internal sealed class LowPressureFlow(InputList ask)
    : Calculator(ask, Group.Gas, "gas-low-pressure-flow", "Flow of a low-pressure gas line")
{
    /// <summary>Takes a volume from the state of Szilas's formulas to the standard one.</summary>
    internal const double To20C =
        GasFlowFormulas.LowPressureBase / Standard.Pressure * Standard.Temperature / GasFlowFormulas.LowPressureBaseTemperature;

    private readonly NumberInput loss = ask.Number("pressure-loss", "Pressure loss", Dimension.PressureDifference, Limit.NotNegative);
    private readonly NumberInput diameter = ask.Diameter();
    private readonly NumberInput length = ask.Number("length", "Length", Dimension.Length);
    private readonly NumberInput temperature = ask.Temperature("15C");
    private readonly GasInputs gas = new(ask);
    private readonly ChoiceInput method = ask.Choice("method", "Formula", ["weymouth", "pole"]);

    public override string Summary => "The flow of a line near atmospheric pressure.";

    public override string ExampleFlags =>
        "--pressure-loss 2943Pa --diameter 26.6mm --length 420m --temperature 288K --molar-mass 18.82kg/kmol";

    private protected override void Solve(Worksheet work)
    {
        var natural = gas.Gas(work);
        var weymouth = GasFlowFormulas.LowPressure(natural, work[loss], work[diameter], work[length], work[temperature]);
        var pole = GasFlowFormulas.Pole(natural, work[loss], work[diameter], work[length]);
        var (flow, name, other, otherName) = work[method] == "pole"
            ? (pole, "Pole", weymouth, "Weymouth")
            : (weymouth, "Weymouth", pole, "Pole");
        work.Result("standardFlow", "Flow at 20 °C and 1 atm", flow * To20C, Dimension.SmallGasFlow);
        work.Result("flowAt15C", "Flow at 15 °C and 1.013 bar", flow, Dimension.SmallGasFlow);
        work.Result("massFlow", "Mass flow", flow * To20C * GasInputs.StandardDensity(natural), Dimension.MassFlow);
        work.Step("Correlation", $"{name}, at atmospheric pressure");
        work.Step($"Flow at 15 °C by {otherName}", other, Dimension.SmallGasFlow);
        work.Expect(loss, GasFlowFormulas.LowPressureDropRange, "the low-pressure formulas");
        work.Expect(temperature, Usual.GasTemperature, "gas lines");
    }
}
