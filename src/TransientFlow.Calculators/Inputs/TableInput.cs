using TransientFlow.Import;
using TransientFlow.Import.Tables;
using TransientFlow.Import.Text;

namespace TransientFlow.Calculators.Inputs;

/// <summary>Rows of quantities under a row of headings, from a file or a paste.</summary>
public sealed class TableInput(string name, string label, params NumberInput[] columns) : Parameter(name, label)
{
    public const int MostRows = 100_000;
    public const int MostColumns = 100;

    public IReadOnlyList<NumberInput> Columns => columns;

    /// <summary>What each row is, if the first column holds its name.</summary>
    public string? RowName { get; init; }

    /// <summary>What a column of any other heading holds. Without it, such a column is left out.</summary>
    public NumberInput? Others { get; init; }

    /// <summary>The table of the calculator's example, as CSV.</summary>
    public required string Example { get; init; }

    /// <summary>Decimal commas in a comma-separated row would shift its cells unseen.</summary>
    internal static void CheckWidth(TableRow row, TableRow first, string place)
    {
        if (row.Cells.Skip(first.Cells.Count).Any(cell => cell != ""))
        {
            throw new InputException($"{place} has more cells than the first row. With decimal commas, part the cells by semicolons or tabs.");
        }
    }

    internal IReadOnlyList<TableRow> RowsOf(Entry entry) => entry.Rows ?? TextTable.Parse(entry.Text, Label).Rows;

    internal override object Read(Entry entry, Action<string> warn)
    {
        var rows = RowsOf(entry);
        var source = entry.Rows is null || entry.Text == "" ? "" : $"{entry.Text}, ";
        var first = RowName is null ? 0 : 1;
        var headed = rows is [var top, ..] && !top.Cells.Skip(first).Any(cell => QuantityText.Parse(cell) is not null);
        if (rows.Count - (headed ? 1 : 0) is 0 or > MostRows || rows[0].Cells.Count > MostColumns)
        {
            throw new InputException($"{source}the table must have from 1 to {MostRows} rows, and at most {MostColumns} columns.");
        }

        var headings = headed ? rows[0].Cells.Skip(first) : columns.Select(column => column.Name).Take(rows[0].Cells.Count - first);
        List<PlacedColumn> placed = [.. headings.Select((text, i) => Place(text, first + i, warn)).OfType<PlacedColumn>()];
        if (!headed)
        {
            warn($"the table has no headings, so its columns are taken as {string.Join(", ", placed.Select(p => p.Column.Name))}.");
        }

        if (columns.FirstOrDefault(column => column.IsRequired && !placed.Exists(p => p.Column == column)) is { } missing)
        {
            throw new InputException($"{source}the table needs a column '{missing.Name}'. Its headings are {Spelling.List(rows[0].Cells)}.");
        }

        if (placed.GroupBy(p => p.Column.Name).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InputException($"{source}the column {Spelling.Quote(twice.Key)} stands twice. Remove one.");
        }

        var body = rows.Skip(headed ? 1 : 0).Select(row => ReadRow(row, rows[0], placed, source, warn));
        return new InputTable([.. placed.Select(p => p.Column)], [.. body]);
    }

    private PlacedColumn? Place(string heading, int index, Action<string> warn)
    {
        if (Heading.Match(heading, columns) is var (column, unit))
        {
            return new PlacedColumn(column, index, unit);
        }

        if (heading != "" && Others is not null)
        {
            var (name, share) = Heading.Readings(heading).FirstOrDefault(h => h.Unit == "%") ?? new Heading(heading.TrimEnd('%'), "");
            return new PlacedColumn(new NumberInput(name, name, [.. Others.Dimensions]) { Limit = Others.Limit, IsOptional = true }, index, share);
        }

        if (heading != "")
        {
            warn($"the column {Spelling.Quote(heading)} is left out. The known ones are {string.Join(", ", columns.Select(c => c.Name))}.");
        }

        return null;
    }

    private InputRow ReadRow(TableRow row, TableRow first, List<PlacedColumn> placed, string source, Action<string> warn)
    {
        var place = $"{source}row {row.Line}";
        CheckWidth(row, first, place);
        var cells = new Dictionary<NumberInput, Quantity>();
        foreach (var at in placed.Where(at => at.Column.IsRequired || row[at.Index] != ""))
        {
            try
            {
                cells[at.Column] = at.Read(row[at.Index], warn);
            }
            catch (InputException fault)
            {
                throw new InputException($"{place}, column {Spelling.Quote(at.Column.Name)}: {fault.Message}", fault);
            }
        }

        return new InputRow(place, RowName is null ? "" : row[0], cells);
    }
}
