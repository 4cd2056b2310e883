namespace TransientFlow.Calculators.Inputs;

/// <summary>
/// The SI values that have a meaning at all. Others are refused, whereas one outside a <see cref="ValidRange"/> is warned of.
/// </summary>
internal sealed record Limit(double Min, double Max = double.PositiveInfinity, bool MinIncluded = true)
{
    // Beyond these, no pipeline exists and the powers in the formulas overflow.
    private const double Smallest = 1e-15;
    private const double Largest = 1e12;

    public static Limit Any { get; } = new(double.NegativeInfinity);

    public static Limit Positive { get; } = Above(0);

    public static Limit NotNegative { get; } = new(0);

    public static Limit Fraction { get; } = new(0, 1);

    public static Limit Above(double min, double max = double.PositiveInfinity) => new(min, max, MinIncluded: false);

    /// <summary>What is wrong with a value, or null.</summary>
    public string? Fault(Quantity given) => given.Value switch
    {
        var value when !(Math.Abs(value) <= Largest) => CalculatorText.TooLarge,
        var value when value < Min || (value == Min && !MinIncluded) =>
            CalculatorText.BelowLimit(MinIncluded ? TermText.AtLeast : WordText.Above, given.Unit.Show(Min), given),
        var value when value > Max => CalculatorText.AboveLimit(given.Unit.Show(Max), given),
        not 0 and > -Smallest and < Smallest => CalculatorText.TooSmall,
        _ => null,
    };
}
