using TransientFlow.Import.Tables;
using TransientFlow.Import.Times;
using TransientFlow.Import.Values;

namespace TransientFlow.Import.Layouts;

/// <summary>The first rows of a table, sorted into titles, header, units and data.</summary>
/// <param name="TimeIndex">A column that holds times.</param>
/// <param name="DataLine">The line at which the data starts.</param>
internal sealed record TableHead(TableRow? Header, IReadOnlyList<Column> Columns, IReadOnlyList<TableRow> Data, int TimeIndex, long DataLine)
{
    public const int MostRows = 300;
    public const int MostCells = 200_000;

    /// <summary>This many rows of times in a row are data, and not the "from" and "to" of a title.</summary>
    private const int DataRun = 5;

    /// <summary>Null if no column holds times.</summary>
    public static TableHead? Find(List<TableRow> rows)
    {
        var body = rows.FindAll(row => !row.IsComment);
        var tail = body[Math.Max(0, body.Count - 40)..];
        var columns = Enumerable.Range(0, tail.Count == 0 ? 0 : tail.Max(row => row.Width)).ToList();
        Func<string, bool> isTime = cell => TimeParser.Probe(cell) is not null;
        var time = columns.FindIndex(Holds);
        if (time < 0)
        {
            isTime = cell => NumericTime.TryRead(cell, out _, out _);
            time = columns.FindIndex(column => rows.Exists(row => HeaderWords.MentionsTime(row[column])) && Holds(column));
            time = time < 0 ? columns.FindIndex(column => column < 3 && Holds(column)) : time;
        }

        return time < 0 ? null : Split(rows, time, row => !row.IsComment && row.Width > 1 && isTime(row[time]));

        // Judged from its first time on, since a short table may have more titles than data.
        bool Holds(int column) => body.FindIndex(row => row.Width > 1 && isTime(row[column])) is >= 0 and var first
            && body[first..] is var rest && rest.FindAll(row => isTime(row[column])).Count is var times
            && (times >= DataRun || 3 * times >= rest.Count) && 3 * times >= rest.Count(row => row[column].Length > 0)
            && (times >= DataRun || !rest.Exists(row => row.Cells.Any(HeaderWords.MentionsTime)) || times > 1);
    }

    /// <summary>The head of a further block of the same file, whose columns hold what those of the same name held.</summary>
    public TableHead Under(TableRow header)
    {
        var known = Columns.DistinctBy(column => column.Header, StringComparer.OrdinalIgnoreCase).ToDictionary(c => c.Header, StringComparer.OrdinalIgnoreCase);
        var columns = header.Cells.Take(header.Width)
            .Select((name, i) => known.TryGetValue(name, out var same) ? same with { Index = i } : new Column(i, name, [])).ToList();
        var time = columns.FindIndex(column => column.Header.Equals(Columns[TimeIndex].Header, StringComparison.OrdinalIgnoreCase));
        return new TableHead(header, columns, [], time, header.Line + 1);
    }

    /// <summary>Whether a row without a time is the header of a further block.</summary>
    public bool IsHeader(TableRow row) => Header is not null && row.Width > 1 && (Columns[TimeIndex].Header is { Length: > 0 } name
        ? row.Cells.Contains(name, StringComparer.OrdinalIgnoreCase) && !row.Cells.Any(cell => TimeParser.Probe(cell) is not null)
        : row.Cells.SequenceEqual(Header.Cells));

    private static TableHead? Split(List<TableRow> rows, int time, Predicate<TableRow> isData)
    {
        var (start, longest) = (-1, 0);
        for (var (i, run) = (0, 0); i < rows.Count && longest < DataRun; i++)
        {
            run = isData(rows[i]) ? run + 1 : 0;
            (start, longest) = run > 0 && run >= longest ? (i - run + 1, run) : (start, longest);
        }

        if (start < 0)
        {
            return null;
        }

        var width = rows[start..].FindAll(isData).Max(row => row.Width);
        var above = rows[..start].FindAll(row => !isData(row) && row.Width > 1 && row[0] != "sep=").ConvertAll(Uncommented);
        var names = above.FindAll(row => !IsUnits(row, time) && 2 * Names(row) >= Math.Min(width, rows[start].Width) && !row.Cells.Any(IsDate));
        var header = names.Count == 0 ? null : names.MaxBy(row => Score(row, time, width, rows.Contains(row)));
        var first = header is null ? rows.FindIndex(isData) : rows.FindIndex(row => row.Line > header.Line && isData(row));
        var data = rows[first..].FindAll(isData);
        var extras = above.FindAll(row => header is not null && row.Line < rows[first].Line && Math.Abs(row.Line - header.Line) is > 0 and < 4);
        var units = extras.Find(row => IsUnits(row, time));
        extras = extras.FindAll(row => names.Contains(row) && rows.Contains(row) && row.Width >= header!.Width);

        // R leaves out the header of its row names.
        if (header is not null && header.Cells.Count == width - 1 && HeaderWords.MentionsTime(header[time - 1]) && !HeaderWords.MentionsTime(header[time]))
        {
            header = header with { Cells = ["", .. header.Cells] };
        }

        var columns = Enumerable.Range(0, Math.Max(width, header?.Width ?? 0)).Select(i =>
            new Column(i, header?[i] ?? "", data.ConvertAll(row => row[i]).FindAll(cell => cell.Length > 0))
            {
                Unit = units?[i] is { Length: > 0 } unit ? Units.Unbracketed(unit) : null,
                OtherNames = extras.ConvertAll(row => row[i]),
            });

        // Rows between the header and the first time that hold numbers are data with a bad time, and are reported as such.
        var stray = rows.Find(row => row.Line > (header?.Line ?? 0) && row != units && !row.IsComment && row.Width == width
            && !extras.Contains(row) && NumberText.IsNumber(row[width - 1]));
        return new TableHead(header, [.. columns], data, time, Math.Min(rows[first].Line, stray?.Line ?? long.MaxValue));
    }

    private static bool IsDate(string cell) => TimeParser.Probe(cell) is not null;

    private static int Names(TableRow row) => row.Cells.Where(cell => cell.Length > 0).Distinct().Count();

    /// <summary>The likeliest header names the time, is no comment, and names most columns. Of equals it is the first.</summary>
    private static int Score(TableRow row, int time, int width, bool isPlain) =>
        (2 * Math.Min(Names(row), width)) + (HeaderWords.MentionsTime(row[time]) ? 3 : 0) + (isPlain ? 2 : 0)
        + (row.Cells.Contains("_time") ? width : 0) - (2 * row.Cells.Count(cell => NumberText.IsNumber(cell)) > row.Width ? width : 0)
        - (row.Cells.Skip(1).Any(cell => NumberText.IsNumber(cell)) ? 1 : 0);

    private static bool IsUnits(TableRow row, int time) =>
        row.Cells.Where((cell, i) => i != time && cell is not ("" or "-") && HeaderWords.RoleOf(cell) is not (Role.Time or Role.Unit)).ToList() is { Count: > 0 } cells
        && 2 * cells.Count(cell => Units.IsUnit(Units.Unbracketed(cell))) >= cells.Count
        && (cells.Exists(cell => cell.Length > 1) || !HeaderWords.MentionsTime(row[time]));

    private static TableRow Uncommented(TableRow row) =>
        row.IsComment && row[0] != "#" ? row with { Cells = [row[0].TrimStart('#', ' '), .. row.Cells.Skip(1)] } : row;
}
