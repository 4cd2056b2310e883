namespace TransientFlow.Hydraulics;

/// <summary>Physical constants and the standard state, in SI.</summary>
public static class Standard
{
    /// <summary>Standard gravity, m/s².</summary>
    public const double Gravity = 9.80665;

    /// <summary>The standard atmosphere, Pa.</summary>
    public const double Pressure = 101_325;

    /// <summary>20 °C, in K.</summary>
    public const double Temperature = 293.15;

    /// <summary>0 °C, in K.</summary>
    public const double ZeroCelsius = 273.15;

    /// <summary>The universal gas constant, J/(mol·K).</summary>
    public const double GasConstant = 8.314462618;

    /// <summary>Air at the standard state, kg/m³.</summary>
    public const double AirDensity = 1.205;
}
