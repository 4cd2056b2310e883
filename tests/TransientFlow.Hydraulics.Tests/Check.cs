using System.Globalization;
using CsCheck;

namespace TransientFlow.Hydraulics.Tests;

internal static class Check
{
    public const double Day = 86_400;
    public const double Hour = 3600;
    public const double KgfPerCm2 = 98_066.5;

    public static double Celsius(double t) => t + Standard.ZeroCelsius;

    /// <summary>Asserts a value to the last digit that is written, give or take one for the rounding of constants.</summary>
    public static void Digits(string expected, double? actual)
    {
        var decimals = expected.Contains('.') ? expected.Length - expected.IndexOf('.') - 1 : 0;
        Assert.Equal(double.Parse(expected, CultureInfo.InvariantCulture), actual.Value, Math.Pow(10, -decimals));
    }

    public static void Digits(string expected, IEnumerable<double> actual)
    {
        Assert.Equal(expected.Split(' ').Length, actual.Count());
        Assert.All(expected.Split(' ').Zip(actual), pair => Digits(pair.First, pair.Second));
    }

    public static void Near(double expected, double? actual, double relative = 1e-9) =>
        Assert.Equal(expected, actual.Value, Math.Abs(expected) * relative);

    /// <summary>Evenly spread over the orders of magnitude between two bounds.</summary>
    public static Gen<double> Between(double min, double max) => Gen.Int[0, 1_000_000].Select(i => min * Math.Pow(max / min, i / 1e6));
}
