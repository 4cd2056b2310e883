using TransientFlow.Import.Influx;
using TransientFlow.Import.Reading;
using TransientFlow.Import.Values;

namespace TransientFlow.Import.Layouts;

/// <summary>A row for each sample, with cells that name its series.</summary>
internal static class LongLayout
{
    /// <summary>InfluxDB's annotated CSV, plain or pivoted.</summary>
    public static Layout? Influx(TimeColumns time, List<Column> others)
    {
        var columns = others.FindAll(column => column.Header is not ("" or "result" or "table"));
        var plain = columns.Find(column => column.Header == "_value");
        var values = plain is null ? columns.FindAll(column => column.HoldsValues) : [plain];
        var keys = columns.FindAll(column => !values.Contains(column));
        if (time.Main.Header != "_time" || keys.Count == 0)
        {
            return null;
        }

        return new Layout("InfluxDB annotated CSV", [new Block(time, values.ConvertAll(value => new ValueColumn(value, null, Namer(value))))], keys);

        Func<string[], SeriesName> Namer(Column value) => cells =>
        {
            var labels = keys.Select((key, i) => KeyValuePair.Create(key.Header, cells[i])).ToList();
            return InfluxNames.Of(Label("_measurement") ?? "", labels.FindAll(label => label.Key[0] != '_'), Label("_field") ?? value.Header);

            string? Label(string key) => labels.Find(label => label.Key == key).Value;
        };
    }

    /// <summary>Null if no column names the series of each row.</summary>
    public static Layout? Tagged(TableHead head, TimeColumns time, List<Column> others)
    {
        var quality = others.Find(column => column.Role == Role.Quality)
            ?? others.Find(column => column.Role is Role.Status or Role.None && column.HoldsQualities && IsLast(column, head));
        var unit = others.Find(column => column.Role == Role.Unit || column.HoldsUnits);
        var rest = others.FindAll(column => column != quality && column != unit && column.Role is not (Role.RowNumber or Role.Quality or Role.Status)
            && !(column.Header.Length == 0 && (head.Header is not null || (column.Index == 0 && column.CountsRows))));
        var named = rest.FindAll(column => column.Role == Role.Tag);
        var tag = (named.Count > 0 ? named : rest.FindAll(column => IsText(column, head))).MaxBy(column => (2 * column.Distinct) + (column.HoldsValues ? 0 : 1));
        var plain = rest.Where(column => column.Role == Role.Value).MaxBy(column => column.Cells.Count(cell => NumberText.IsNumber(cell)));
        var values = plain is null ? rest.FindAll(column => column != tag && (column.HoldsValues || column.Role == Role.Flow)) : [plain];
        var main = plain ?? values.Find(column => column.Role == Role.Flow) ?? (values is [var only] ? only : null);
        if (tag is null || values.Count == 0)
        {
            return null;
        }

        var moments = head.Data.Select(row => row[time.Main.Index] + row[time.Clock?.Index ?? -1]).ToList();
        var (times, samples) = (moments.Distinct().Count(), moments.Select((moment, i) => moment + head.Data[i][tag.Index]).Distinct().Count());

        // A column of notes or of operators' names beside a meter is no column of tags.
        var isTagged = samples > 1.2 * times || (main is not null && (head.Header is null || main.Role != Role.None))
            || (tag.Role == Role.Tag && main is not null);
        return !isTagged ? null : new Layout(
            time.Serial is not null ? "long (WinCC)" : "long",
            [new Block(time with { NeedsSerial = time.Serial is not null && samples < 0.9 * moments.Count }, values.ConvertAll(Value))],
            unit is null ? [tag] : [tag, unit]);

        ValueColumn Value(Column column)
        {
            var heading = SeriesName.Of(column.Header, column.Unit);
            return new ValueColumn(column, quality, cells =>
            {
                var name = SeriesName.Of(cells[0], cells is [_, { Length: > 0 } stated] && column == main ? stated : heading.Unit);
                var qualified = $"{name.Tag}.{heading.Tag}";
                return column == main
                    ? name with { Aliases = [.. name.Aliases, qualified, column.Role == Role.None ? heading.Tag : ""] }
                    : new SeriesName(qualified, heading.Unit, [heading.Tag]);
            });
        }
    }

    private static bool IsLast(Column column, TableHead head) => column.Role == Role.Status || (column.Index >= 3 && column.Index == head.Columns.Count - 1);

    private static bool IsText(Column column, TableHead head) =>
        column.Role == Role.None && column.Cells.Count >= 0.9 * head.Data.Count && !column.HoldsValues && !column.HoldsQualities && !column.HoldsClocks;
}
