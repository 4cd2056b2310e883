using TransientFlow.Calculators.Inputs;
using TransientFlow.Calculators.Results;

namespace TransientFlow.Calculators.Tests;

internal static class Calc
{
    /// <summary>Runs a calculator's example with changes such as "flow=3m3/h". An empty value takes the input away.</summary>
    public static Calculation Run(string name, params string[] changes) =>
        Catalogue.Find(name).Run(Example(name, changes), i => $"--{i.Name}");

    public static Entries Example(string name, params string[] changes)
    {
        var calculator = Catalogue.Find(name);
        var entries = calculator.Example();
        foreach (var change in changes.Select(change => change.Split('=', 2)))
        {
            entries[calculator.Inputs.Single(input => input.Name == change[0])] = new Entry(change[1]);
        }

        return entries;
    }

    public static string Refusal(string name, params string[] changes) => Assert.Throws<RefusalException>(() => Run(name, changes)).Message;

    public static Figure Result(this Calculation calculation, string key) =>
        calculation.Results.Single(result => result.Caption.Key == key);

    public static double Number(this Calculation calculation, string key) => (double)calculation.Result(key).Value;

    public static object[] Column(this Calculation calculation, string key)
    {
        var index = calculation.Table.Columns.Index().Single(column => column.Item.Key == key).Index;
        return [.. calculation.Table.Rows.Select(row => row[index])];
    }

    public static void Near(double expected, object actual, double relative = 1e-9) =>
        Assert.Equal(expected, (double)actual, Math.Abs(expected) * relative);
}
