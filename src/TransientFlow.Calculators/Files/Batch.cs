using TransientFlow.Import;
using TransientFlow.Import.Tables;
using TransientFlow.Import.Text;

namespace TransientFlow.Calculators.Files;

/// <summary>One row of a batch, with its calculation or the reason that it has none.</summary>
/// <param name="Name">From the column 'case', or else the row's number.</param>
public sealed record BatchCase(string Name, IReadOnlyList<string> Cells, Calculation? Calculation, string? Error);

/// <summary>A table of cases, run one to a row. A case that is refused does not stop the others.</summary>
/// <param name="Headings">Those of the input columns, as they were written.</param>
/// <param name="Results">The result columns, in one unit for all the cases.</param>
public sealed record Batch(Calculator Calculator, IReadOnlyList<string> Headings, IReadOnlyList<Caption> Results, IReadOnlyList<BatchCase> Cases)
{
    /// <param name="shared">Inputs for the cases that have no cell for them.</param>
    /// <param name="readTable">Reads the file that a cell names for a table. Without it, the cell must hold the table.</param>
    public static Batch Run(
        Calculator calculator,
        TextTable cases,
        Entries shared,
        Func<string, Entry>? readTable = null,
        CancellationToken cancellation = default)
    {
        if (cases.Rows.Count - 1 is < 1 or > TableInput.MostRows)
        {
            throw new InputException($"{cases.Name} must have a row of headings, and from 1 to {TableInput.MostRows} cases under it.");
        }

        var top = cases.Rows[0];
        var nameAt = top.Cells.ToList().FindIndex(cell => cell.ToLowerInvariant() is "case" or "name");
        List<Column> columns = [.. top.Cells.Index().Where(c => c.Index != nameAt && c.Item != "").Select(c => ColumnOf(c.Item, c.Index))];
        if (columns.GroupBy(column => column.Input).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InputException($"{cases.Name} has two columns for '{twice.Key.Name}'. Remove one.");
        }

        List<BatchCase> all = [.. cases.Rows.Skip(1).Select(CaseOf)];
        var model = all.Find(one => one.Calculation is not null)?.Calculation ?? calculator.RunExample();
        return new Batch(calculator, [.. columns.Select(column => top[column.Index])], [.. model.Results.Select(result => result.Caption)], all);

        Column ColumnOf(string heading, int index) => Heading.Match(heading, calculator.Inputs) is var (input, unit)
            ? new Column(input, unit, index)
            : throw new InputException(
                $"{cases.Name}, column {index + 1}: {calculator.Name} has no input {Spelling.Quote(heading)}. "
                + $"The headings may be case, {string.Join(", ", calculator.Inputs.Select(known => known.Name))}.");

        BatchCase CaseOf(TableRow row)
        {
            cancellation.ThrowIfCancellationRequested();
            var found = new BatchCase(row[nameAt] is "" ? $"row {row.Line}" : row[nameAt], [.. columns.Select(c => row[c.Index])], null, null);
            try
            {
                TableInput.CheckWidth(row, top, "The row");
                var entries = new Entries(shared);
                foreach (var (input, unit, index) in columns.Where(column => row[column.Index] != ""))
                {
                    entries[input] = input is TableInput && readTable is not null ? readTable(row[index]) : new(NumberInput.WithUnit(row[index], unit));
                }

                return found with { Calculation = calculator.Run(entries, input => input.Name) };
            }
            catch (InputException refusal)
            {
                return found with { Error = refusal.Message.Replace('\n', ' ') };
            }
        }
    }

    private sealed record Column(Parameter Input, string Unit, int Index);
}
