using MathNet.Numerics.OdeSolvers;

namespace TransientFlow.Hydraulics.Gas;

/// <summary>
/// Gas rising through a vertical well, by Cullender and Smith, in SI with absolute pressures (Szilas 1.2-16 to 1.2-18):
/// ML/R = ∫ I dp, with I = (p/Tz)/(g(p/Tz)² + (4p_s/πT_s)²λq²/2D⁵). Temperature is linear in depth.
/// </summary>
public sealed record GasWell(NaturalGas Gas, double Depth, double Diameter, double HeadTemperature, double BottomTemperature)
{
    private const int Steps = 50;

    /// <summary>Null computes z at every depth.</summary>
    public double? Z { get; init; }

    /// <summary>The state at even steps from the wellhead to the bottom.</summary>
    public IReadOnlyList<WellPoint> Profile(double headPressure, double massFlow, double frictionFactor)
    {
        var friction = Guard.NotNegative(frictionFactor) * Math.Pow(Guard.NotNegative(massFlow) / Pipe.Area(Diameter), 2) / (2 * Diameter);
        var start = Guard.Positive(headPressure) * headPressure;

        // The source takes the integral in two steps by hand. Its derivative, d(p²)/dl = 2p·M/(R·I), is smooth even at a low head pressure.
        var squares = RungeKutta.FourthOrder(start, 0, Guard.Positive(Depth), Steps + 1, (depth, square) =>
        {
            var point = At(depth, square);
            var density = Gas.Density(point.Pressure, point.Temperature, point.Z);
            return 2 * point.Pressure * (density * Standard.Gravity + friction / density);
        });
        return [.. squares.Select((square, step) => At(Depth * step / Steps, square))];
    }

    private WellPoint At(double depth, double pressureSquared)
    {
        var pressure = Math.Sqrt(pressureSquared);
        var temperature = double.Lerp(Guard.Positive(HeadTemperature), Guard.Positive(BottomTemperature), depth / Depth);
        return new WellPoint(depth, pressure, temperature, Z ?? Gas.Z(pressure, temperature));
    }
}

public sealed record WellPoint(double Depth, double Pressure, double Temperature, double Z);
