using TransientFlow.Analysis.Models;

namespace TransientFlow.Analysis.Refitting;

/// <summary>
/// A number for each coefficient of a <see cref="FlowModel"/>, laid out as there: its uncertainty, or its change with the load.
/// </summary>
public sealed record Coefficients(IReadOnlyList<double> K, IReadOnlyList<IReadOnlyList<double>> A, IReadOnlyList<IReadOnlyList<double>> B)
{
    /// <summary>K, then the four powers of time in A, then those in B.</summary>
    public const int Terms = 9;

    /// <summary>Of the distance: x⁰, x¹ and x².</summary>
    public const int Powers = 3;

    /// <summary>What a model leaves out is zero.</summary>
    public double this[int term, int power] =>
        (term == 0 ? K : term < 5 ? A.ElementAtOrDefault(term - 1) : B.ElementAtOrDefault(term - 5))?.ElementAtOrDefault(power) ?? 0;

    public static Coefficients Of(FlowModel model) => new(model.K, model.A, model.B);

    internal static Coefficients Of(Func<int, int, double> valueOf)
    {
        IReadOnlyList<double>[] rows =
            [.. Enumerable.Range(0, Terms).Select(term => Enumerable.Range(0, Powers).Select(power => valueOf(term, power)).ToArray())];
        return new Coefficients(rows[0], rows[1..5], rows[5..]);
    }

    /// <summary>The model in which these are the changes from a flow before the switch.</summary>
    internal FlowModel Above(double flowM3h, FlowModel frame)
    {
        var raised = Of((term, power) => this[term, power] + (term is 1 or 5 && power == 0 ? flowM3h : 0));
        return frame with { K = raised.K, A = raised.A, B = raised.B };
    }
}
