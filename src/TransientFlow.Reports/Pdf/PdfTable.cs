using PdfSharp.Drawing;
using TransientFlow.Reports.Documents;

namespace TransientFlow.Reports.Pdf;

/// <summary>Lays out a table across the page. Figures get the width that they need, and text shares the rest and wraps.</summary>
internal sealed class PdfTable
{
    private const double Padding = 4;
    private const double SwatchRoom = 9;
    private const int MaxLines = 8;

    private readonly TextStyle body = new(8);
    private readonly TextStyle head = new(7.5);
    private readonly Table table;
    private readonly List<Cell[]> rows;
    private readonly double[] widths;

    public PdfTable(Table table, double width)
    {
        this.table = table;
        rows = [.. table.Rows];
        widths = [.. table.Titles.Select(Wanted)];
        var text = Enumerable.Range(0, widths.Length).Where(column => !table.IsNumeric(column)).OrderBy(column => widths[column]).ToList();
        var room = Math.Max(width - widths.Where((_, column) => table.IsNumeric(column)).Sum(), width / 4);
        foreach (var (served, column) in text.Index())
        {
            widths[column] = Math.Min(widths[column], room / (text.Count - served));
            room -= widths[column];
        }

        var stretch = width / widths.Sum();
        widths = Array.ConvertAll(widths, wanted => wanted * stretch);
    }

    public IEnumerable<Strip> Strips()
    {
        var header = Row([.. table.Titles.Select(title => new Cell(title, Tone.Muted))], isHeader: true) with { KeepWithNext = true };
        return [header, .. rows.Select(row => Row(row, isHeader: false) with { Header = header })];
    }

    private static double Indent(Cell cell) => cell.Station is null ? 0 : SwatchRoom;

    private double Wanted(string title, int column) => (2 * Padding) + 1 + rows
        .Select(row => body.WidthOf(row[column].Text) + Indent(row[column]))
        .Concat(title.Split(' ').Select(head.WidthOf))
        .Max();

    private Strip Row(Cell[] cells, bool isHeader)
    {
        var style = isHeader ? head : body;
        var texts = cells.Select((cell, column) => style.Wrap(cell.Text, widths[column] - (2 * Padding) - Indent(cell)))
            .Select(lines => lines.Count > MaxLines ? [.. lines.Take(MaxLines - 1), "…"] : lines)
            .ToList();
        var most = texts.Max(lines => lines.Count);
        var height = (most * style.LineHeight) + 5;
        return new Strip(height, page =>
        {
            var left = 0.0;
            foreach (var (column, cell) in cells.Index())
            {
                var right = table.IsNumeric(column);
                var top = 2.5 + (isHeader ? (most - texts[column].Count) * style.LineHeight : 0);
                style.Draw(page, texts[column], left + (right ? widths[column] - Padding : Padding + Indent(cell)), top, cell.Tone, right);
                if (cell.Station is { } station)
                {
                    page.DrawEllipse(TextStyle.Brush(Palette.Of(station)), left + Padding, top + 2.5, 5.5, 5.5);
                }

                left += widths[column];
            }

            page.DrawLine(new XPen(TextStyle.Colour(isHeader ? Palette.Muted : Palette.Grid), 0.5), 0, height, left, height);
        });
    }
}
