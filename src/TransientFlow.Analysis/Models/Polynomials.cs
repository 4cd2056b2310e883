namespace TransientFlow.Analysis.Models;

/// <summary>Polynomials as lists of coefficients in ascending powers. An empty list is zero.</summary>
internal static class Polynomials
{
    public static double At(this IReadOnlyList<double> coefficients, double x)
    {
        var sum = 0.0;
        for (var power = coefficients.Count - 1; power >= 0; power--)
        {
            sum = (sum * x) + coefficients[power];
        }

        return sum;
    }

    /// <summary>The mean over 0..<paramref name="end"/>.</summary>
    public static double MeanTo(this IReadOnlyList<double> coefficients, double end)
    {
        var sum = 0.0;
        for (var power = coefficients.Count - 1; power >= 0; power--)
        {
            sum = (sum * end) + (coefficients[power] / (power + 1));
        }

        return sum;
    }
}
