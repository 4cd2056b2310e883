using System.Runtime.CompilerServices;

namespace TransientFlow;

/// <summary>Checks a number and returns it. NaN and infinity never pass, and a refusal names the value and its range.</summary>
public static class Guard
{
    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Check(value, true, name, "a finite number");

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Check(value, value > 0, name, "greater than 0");

    public static double NotNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Check(value, value >= 0, name, "0 or more");

    public static double InRange(double value, double min, double max, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= min && value <= max ? value : throw Refusal(value, name, FormattableString.Invariant($"from {min:G6} to {max:G6}"));

    private static double Check(double value, bool holds, string name, string range) =>
        holds && double.IsFinite(value) ? value : throw Refusal(value, name, range);

    private static InputException Refusal(double value, string name, string range) =>
        new(FormattableString.Invariant($"{name} must be {range}, but is {value:G6}."));
}
