namespace TransientFlow.Hydraulics;

/// <summary>The values, ends included, for which a correlation was made. Outside them it still answers, but should be doubted.</summary>
public readonly record struct ValidRange(double Min, double Max = double.PositiveInfinity)
{
    /// <summary>A range of temperatures in K, written in °C.</summary>
    public static ValidRange Celsius(double min, double max) => new(min + Standard.ZeroCelsius, max + Standard.ZeroCelsius);

    // The slack keeps an end inside after a unit conversion has moved its last digit.
    public bool Contains(double value) => value >= Min - 1e-12 * Math.Abs(Min) && value <= Max + 1e-12 * Math.Abs(Max);
}
