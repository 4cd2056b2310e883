using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.SteadyState;
using TransientFlow.Import.Text;
using static TransientFlow.Import.Lines.YamlMap;

namespace TransientFlow.Import.Lines;

/// <summary>Reads the keys of a line file that describe its pumps, regulators and friction.</summary>
internal static class HydraulicKeys
{
    /// <summary>A station's pump need only state what differs from the line's.</summary>
    public static Pump? ReadPump(YamlMap owner, Pump? usual) =>
        owner.Map("pump")?.Only(
            "shutoffHeadM", "droopMPerM3h2", "runUpS", "runDownS", "runUp", "count", "efficiency", "bestFlowM3h") is { } pump
            ? new Pump(
                pump.Number("shutoffHeadM", Guard.Positive) ?? usual?.ShutoffHeadM ?? throw pump.Missing("shutoffHeadM", "290"),
                pump.Number("droopMPerM3h2", Guard.NotNegative) ?? usual?.DroopMPerM3h2 ?? throw pump.Missing("droopMPerM3h2", "7.5e-6"),
                pump.Number("runUpS", Guard.Positive) ?? usual?.RunUpS ?? throw pump.Missing("runUpS", "30"),
                pump.Number("runDownS", Guard.Positive) ?? usual?.RunDownS ?? throw pump.Missing("runDownS", "12"))
            {
                RunUp = pump.Convert<RunUpCurve?>("runUp", text => ParseRunUp(text)) ?? usual?.RunUp ?? RunUpCurve.Linear,
                Count = (int?)pump.Number("count", Between(1, RunningPumps.MaxAtStation)) ?? usual?.Count,
                Efficiency = pump.Number("efficiency", Between(0.1, 1)) ?? usual?.Efficiency ?? 0.8,
                BestFlowM3h = pump.Number("bestFlowM3h", Guard.Positive) ?? usual?.BestFlowM3h,
            }
            : null;

    private static RunUpCurve ParseRunUp(string text) => text.ToLowerInvariant() switch
    {
        "linear" => RunUpCurve.Linear,
        "measured" => RunUpCurve.Measured,
        _ => throw new InputException(LineText.NotARunUp(Spelling.Quote(text))),
    };

    public static PressureRegulator? ReadRegulator(YamlMap? keys)
    {
        if (keys?.Only("dischargeMPa", "suctionMPa", "responseS") is null)
        {
            return null;
        }

        var regulator = new PressureRegulator
        {
            DischargeMPa = keys.Number("dischargeMPa", Between(0, 50)),
            SuctionMPa = keys.Number("suctionMPa", Between(-0.1, 50)),
        };
        return regulator is { DischargeMPa: null, SuctionMPa: null }
            ? throw keys.Missing("dischargeMPa", "5.5")
            : regulator with { ResponseS = keys.Number("responseS", Between(1, 3600)) ?? regulator.ResponseS };
    }

    public static LineHydraulics? ReadHydraulics(YamlMap file, YamlMap? oil, Pump? pump)
    {
        var correction = file.Number("frictionCorrection", Guard.Positive) ?? 1;
        var vapourPressure = oil?.Number("vapourPressureKPa", Guard.NotNegative);
        return (file.Number("roughnessMm", Guard.NotNegative), oil?.Number("viscosityCSt", Guard.Positive),
                file.Number("inletHeadM", Guard.Finite), file.Number("outletHeadM", Guard.Finite))
            is ({ } roughness, { } viscosity, { } inlet, { } outlet)
            ? new LineHydraulics(roughness, viscosity, inlet, outlet, pump)
            {
                FrictionCorrection = correction,
                VapourPressureKPa = vapourPressure,
            }
            : null;
    }
}
