using TransientFlow.Hydraulics.Composition;

namespace TransientFlow.Calculators.Composition;

internal static class Shares
{
    // A laboratory's rounding stays within this; a component that was left out does not.
    private const double Tolerance = 0.03;

    /// <summary>A column of fractions or of percent, which their sum tells apart.</summary>
    public static NumberInput Column(string name, string label, bool optional = false, string aliases = "") =>
        new(name, label, Dimension.Share) { Limit = Limit.NotNegative, IsOptional = optional, Aliases = aliases };

    /// <summary>Scales shares to a sum of exactly 1, and refuses those that are far from it.</summary>
    /// <param name="what">The shares, as the subject of a sentence.</param>
    public static double[] Whole(Worksheet work, TableInput input, string what, double[] shares)
    {
        var sum = shares.Sum() is > 10 and var percent ? percent / 100 : shares.Sum();
        var told = $"{what} add up to {Dimension.Share.Customary.Show(sum)}";
        if (Math.Abs(sum - 1) > Tolerance)
        {
            throw work.Refusal(input, $"{told}. They must add up to 1, or to 100 %; list whatever is left as a component of its own.");
        }

        if (Math.Abs(sum - 1) > 1e-4)
        {
            work.Warn($"{work.Name(input)}: {told}, and were scaled to 100 %.");
        }

        return Fractions.Of(shares);
    }

    /// <summary>Mixes the rows of a table, whose other columns are components, and reports the mixture.</summary>
    /// <returns>The sum of the weights.</returns>
    public static double Mix(Worksheet work, TableInput input, Func<InputRow, double> weightOf)
    {
        var table = work[input];
        NumberInput[] components = [.. table.Columns.Except(input.Columns)];
        if (components is [])
        {
            throw work.Refusal(input, "the table needs a column for each component, headed by its name.");
        }

        double[][] streams =
        [
            .. from row in table.Rows
               select Whole(work, input, $"the components of {row.Place}", [.. components.Select(c => row.Optional(c) ?? 0)]),
        ];
        double[] weights = [.. table.Rows.Select(weightOf)];
        if (weights.Sum() == 0)
        {
            throw work.Refusal(input, "every row is empty, so there is nothing to mix.");
        }

        foreach (var (row, share) in table.Rows.Zip(Fractions.Of(weights)))
        {
            work.Step($"Share of {row.Name}", share, Dimension.Share);
        }

        work.Table(
            "Mixture",
            components.Zip(Mixing.Mix(streams, weights)),
            [new("component", "Component", c => c.First.Name), new("moleFraction", "Mole fraction", c => c.Second, Dimension.Share)],
            isAnswer: true);
        return weights.Sum();
    }
}
