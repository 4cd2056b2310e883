using TransientFlow.Import.Tables;
using TransientFlow.Import.Times;
using TransientFlow.Import.Values;

namespace TransientFlow.Import.Reading;

/// <summary>Judges a row with more or fewer cells than the table has columns.</summary>
internal static class RowShapes
{
    /// <summary>Why its numbers cannot be matched to their columns, or null if they can.</summary>
    public static string? Flaw(Rows row, int width, Table table)
    {
        if (row[0] is ['#' or '$', ..] || row.IsBlankFrom(0))
        {
            return null;
        }

        var isAstray = table.Separator switch
        {
            ',' => !row.IsBlankFrom(width),

            // Between spaces an empty cell leaves no trace, and the cells after it move up.
            Dialect.Spaces => TimeParser.IsDate(row.Text(table.Head.TimeIndex)) || NumberText.IsNumber(row[0]),
            _ => NumberText.IsNumber(row[width]),
        };
        var hint = table.Separator == ',' ? ", as when decimal commas lack quotes" : "";
        return isAstray && !table.Head.IsHeader(row.Snapshot()) ? $"It has {row.Count} cells for {width} columns{hint}."
            : row.Count < width && row.IsUnended && table.Head.Data.Count(other => other.Cells.Count < width) <= 1
                ? "The file ends within this row."
            : null;
    }
}
