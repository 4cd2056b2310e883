using TransientFlow.Import.Layouts;
using TransientFlow.Import.Sources;
using TransientFlow.Import.Tables;
using TransientFlow.Import.Text;

namespace TransientFlow.Import.Reading;

/// <summary>A text or sheet whose separator, header and layout are known.</summary>
internal sealed record Table(Part Part, char? Separator, TableHead Head, Layout Layout, Func<Rows> Open)
{
    /// <param name="start">The first lines of a text, or null for a sheet.</param>
    public static Table Find(Part part, string? start, ReadOptions options)
    {
        List<TableRow>? likeliest = null;
        foreach (var separator in start is null ? ['\0'] : Separators.Rank(start))
        {
            var open = part is TextPart text ? () => new CsvRows(part.Name, text.Decode(options), separator) : ((SheetPart)part).Open;
            using var rows = open();
            var first = rows.Take(TableHead.MostRows, TableHead.MostCells);
            likeliest ??= first;
            if (TableHead.Find(first) is { } head && Layout.Of(head, part.Title) is var layout && layout.Blocks.Any(block => block.Values.Count > 0))
            {
                return new Table(part, start is null ? null : separator, head, layout, open);
            }
        }

        throw new NoSamplesException(WhyNot(part.Name, start, likeliest!));
    }

    /// <summary>Visits the rows of data until told to stop.</summary>
    public void Survey(Func<Rows, bool> isSettled)
    {
        using var rows = Open();
        while (rows.MoveNext() && (rows.Line < Head.DataLine || !isSettled(rows)))
        {
        }
    }

    private static string WhyNot(string name, string? start, List<TableRow> rows)
    {
        var example = rows.Count == 0 ? null : rows[Math.Min(rows.Count - 1, 10)];
        return example is null ? $"{name} is empty."
            : start?.Count(c => c is < '\t' or '\uFFFD') > start?.Length / 50 || start?.StartsWith("%PDF", StringComparison.Ordinal) == true
                ? $"{name} is not a table of text. Export the samples as CSV or .xlsx."
            : start?.TrimStart() is ['<' or '{', ..] or ['[', '{' or '\n' or '\r', ..] ? $"{name} is HTML, XML or JSON. Export the samples as CSV or .xlsx."
            : rows.Count == 1 ? $"{name} has no rows of samples. Its only row starts with {Spelling.Quote(example[0])}."
            : $"{name}:{example.Line}: Found no column of dates and times beside a column of values in rows such as " +
                $"{Spelling.Quote(string.Join(" | ", example.Cells.Take(8)))}. Times need a date, as in 2025-03-10 08:30:00, and cells a comma, " +
                "semicolon or tab between them.";
    }
}
