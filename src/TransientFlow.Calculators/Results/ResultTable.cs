using TransientFlow.Reports;

namespace TransientFlow.Calculators.Results;

/// <param name="Rows">Values as in a <see cref="Figure"/>.</param>
/// <param name="IsAnswer">The table is what was asked for, rather than the detail behind the results.</param>
public sealed record ResultTable(string Title, IReadOnlyList<Caption> Columns, IReadOnlyList<object?[]> Rows, bool IsAnswer)
{
    private const int MostDecimals = 7;

    public IEnumerable<IEnumerable<object?>> Cells => Rows.Select(row => Columns.Zip(row, (column, value) => column.Cell(value)));

    /// <summary>The first rows for reading, with one count of decimals down each column so that its points line up.</summary>
    public IEnumerable<IEnumerable<string>> Texts(int count)
    {
        var rows = Rows.Take(count).ToList();
        var decimals = Columns.Select((column, at) => Decimals([.. rows.Select(row => column.Cell(row[at])).OfType<double>()])).ToList();
        return rows.Select(row => Columns.Select((column, at) => column.Cell(row[at]) is double number && decimals[at] is { } places
            ? Display.Fixed(number, places)
            : column.Text(row[at])));
    }

    // Five digits of the largest value and two of the smallest, but no zeros that all of them end in. Null if they lie too far apart.
    private static int? Decimals(List<double> column)
    {
        var sizes = column.Where(value => value != 0).Select(Math.Abs).DefaultIfEmpty(1).ToList();
        var wanted = (int)Math.Max(0, Math.Max(4 - Math.Floor(Math.Log10(sizes.Max())), 1 - Math.Floor(Math.Log10(sizes.Min()))));
        return wanted > MostDecimals || sizes.Max() >= 1e9
            ? null
            : Enumerable.Range(0, wanted + 1).First(places => sizes.TrueForAll(v => Math.Round(v, places) == Math.Round(v, wanted)));
    }
}

/// <summary>How a calculator fills one column of its table.</summary>
internal sealed record Field<T>(string Key, string Label, Func<T, object?> ValueOf, Dimension? Dimension = null);
