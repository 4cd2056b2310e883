namespace TransientFlow.Calculators.Liquid;

/// <summary>The formulas hold for a full pipe, which a liquid leaves once it boils.</summary>
internal sealed class VapourInput(InputList ask)
{
    private readonly NumberInput vapour = ask.Number(
        "vapour-pressure", LiquidText.VapourPressure, Dimension.Pressure, Limit.NotNegative, "60kPa",
        LiquidText.VapourHelp).Advanced();

    public void Check(Worksheet work, double? inletPressure, double? outletPressure)
    {
        if ((inletPressure, outletPressure) is ({ } inlet, { } outlet) && Math.Min(inlet, outlet) < work[vapour])
        {
            work.Warn(LiquidText.BelowVapour(
                work.Show(Math.Min(inlet, outlet), Dimension.Pressure), work.Cite(vapour)));
        }
    }
}
