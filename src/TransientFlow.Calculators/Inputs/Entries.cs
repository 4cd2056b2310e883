using TransientFlow.Import.Tables;

namespace TransientFlow.Calculators.Inputs;

/// <summary>What the user gave for each input.</summary>
public sealed class Entries : Dictionary<Parameter, Entry>
{
    public Entries()
    {
    }

    public Entries(IDictionary<Parameter, Entry> entries)
        : base(entries)
    {
    }

    /// <summary>The entry for an input, unless it is absent or blank.</summary>
    public Entry? Given(Parameter input) => TryGetValue(input, out var entry) && !entry.IsBlank ? entry : null;
}

/// <summary>An input as the user gave it: a text, or the rows of a table and where they came from.</summary>
public sealed record Entry(string Text, IReadOnlyList<TableRow>? Rows = null)
{
    public bool IsBlank => Rows is null && string.IsNullOrWhiteSpace(Text);

    /// <summary>A table as it would be pasted, even if it came from a workbook.</summary>
    public string ToText() => Rows is null ? Text : string.Join('\n', Rows.Select(row => string.Join('\t', row.Cells.Select(Quoted))));

    private static string Quoted(string cell) => cell.AsSpan().ContainsAny("\t\r\n\";") ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
}
