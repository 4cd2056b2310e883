namespace TransientFlow.Calculators;

/// <summary>What pipelines see in practice. No correlation sets these: a value outside them most often has the wrong unit.</summary>
internal static class Usual
{
    public static ValidRange LiquidDensity => new(450, 1500);

    public static ValidRange GasDensity => new(0.08, 3.5);

    public static ValidRange Bore => new(0.003, 5);

    public static ValidRange LiquidViscosity => new(0.1e-6, 10_000e-6);

    public static ValidRange LiquidSpeed => new(0, 10);

    public static ValidRange LiquidTemperature => ValidRange.Celsius(-30, 150);

    public static ValidRange GasTemperature => ValidRange.Celsius(-60, 150);

    public static ValidRange LinePressure => new(0, 40e6);

    /// <summary>As far as Moody's chart goes.</summary>
    public static ValidRange RelativeRoughness => new(0, 0.05);

    /// <summary>Beyond it, no oil is a liquid that these correlations describe.</summary>
    public static Limit OilTemperatureLimit { get; } = new(Standard.ZeroCelsius - 70, Standard.ZeroCelsius + 400);

    /// <summary>From the coldest brine to the critical point.</summary>
    public static Limit WaterTemperatureLimit { get; } = new(Standard.ZeroCelsius - 40, Standard.ZeroCelsius + 374);

    /// <summary>Ten times the viscosity of any gas in a pipe.</summary>
    public static Limit GasViscosityLimit { get; } = Limit.Above(0, 1e-3);

    /// <summary>Beyond it, the oil correlations are not merely doubtful but meaningless.</summary>
    public static Limit OilDensityLimit { get; } = new(400, 1200);
}
