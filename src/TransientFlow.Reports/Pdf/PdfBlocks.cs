using System.Diagnostics;
using PdfSharp.Drawing;
using TransientFlow.Reports.Documents;

namespace TransientFlow.Reports.Pdf;

/// <summary>Cuts blocks into strips of a given width.</summary>
internal sealed class PdfBlocks(double width)
{
    private readonly TextStyle[] headings = [new(16, bold: true), new(11.5, bold: true), new(9.5, bold: true)];
    private readonly TextStyle body = new(9);
    private readonly TextStyle small = new(7.5);
    private readonly TextStyle figure = new(12.5, bold: true);

    /// <summary>A heading and what leads up to its first table or chart stay on one page.</summary>
    public List<Strip> Strips(IReadOnlyList<Block> blocks) =>
    [
        .. blocks.SelectMany((block, i) =>
        {
            var leadsOn = block is not (Table or ChartRow or PageBreak) && blocks.ElementAtOrDefault(i + 1) is not (Heading or PageBreak);
            return leadsOn ? Of(block).Select(strip => strip with { KeepWithNext = true }) : Of(block);
        }),
    ];

    private IEnumerable<Strip> Of(Block block) => block switch
    {
        Heading heading =>
        [
            Strip.Gap(heading.Level == 1 ? 0 : 12) with { Bookmark = heading.Text },
            .. Lines(heading.Text, headings[heading.Level - 1], Tone.Plain),
            Strip.Gap(2),
        ],
        Paragraph { Tone: var tone } paragraph => [.. Lines(paragraph.Text, tone == Tone.Muted ? small : body, tone), Strip.Gap(4)],
        Notice notice =>
            [Shaded(""), .. notice.Lines.SelectMany(line => body.Wrap(line, width - 16)).Select(Shaded), Shaded(""), Strip.Gap(5)],
        KeyFigures key => [Strip.Gap(2), Figures(key.Figures), Strip.Gap(6)],
        Table table => [.. new PdfTable(table, width).Strips(), Strip.Gap(8)],
        ChartRow row => [Charts(row), Strip.Gap(4)],
        PageBreak => [Strip.NewPage],
        _ => throw new UnreachableException(),
    };

    private IEnumerable<Strip> Lines(string text, TextStyle style, Tone tone) =>
        style.Wrap(text, width).Select(line => new Strip(style.LineHeight, page => style.Draw(page, [line], 0, 0, tone)));

    private Strip Shaded(string line)
    {
        var height = line.Length == 0 ? 4 : body.LineHeight;
        return new Strip(height, page =>
        {
            // Strips overlap a little, or viewers would draw hairlines between them.
            page.DrawRectangle(TextStyle.Brush("#FDF4EE"), 0, 0, width, height + 0.5);
            page.DrawRectangle(TextStyle.Brush(Palette.Attention), 0, 0, 2, height + 0.5);
            body.Draw(page, [line], 9, 0);
        });
    }

    private Strip Figures(IReadOnlyList<KeyFigure> figures)
    {
        const double Between = 6, Inset = 7;
        var card = (width - (Between * (figures.Count - 1))) / figures.Count;
        var cards = figures.Select(f => new[] { Part(small, f.Label), Part(figure, f.Value), Part(small, f.Note) }).ToList();
        var height = 10 + cards.Max(parts => parts.Sum(part => part.Lines.Count * part.Style.LineHeight));
        return new Strip(height, page =>
        {
            foreach (var (i, parts) in cards.Index())
            {
                var (left, top) = (i * (card + Between), 5.0);
                page.DrawRectangle(TextStyle.Brush("#F4F6F8"), left, 0, card, height);
                foreach (var (style, lines) in parts)
                {
                    style.Draw(page, lines, left + Inset, top, style == figure ? Tone.Plain : Tone.Muted);
                    top += lines.Count * style.LineHeight;
                }
            }
        });

        (TextStyle Style, List<string> Lines) Part(TextStyle style, string text) => (style, style.Wrap(text, card - (2 * Inset)));
    }

    private Strip Charts(ChartRow row)
    {
        var scale = width / row.Charts.Sum(chart => chart.Width);
        return new Strip(row.Charts.Max(chart => chart.Height) * scale, page =>
        {
            var left = 0.0;
            foreach (var chart in row.Charts)
            {
                using var png = new MemoryStream(chart.Png, 0, chart.Png.Length, writable: false, publiclyVisible: true);
                using var image = XImage.FromStream(png);
                page.DrawImage(image, left, 0, chart.Width * scale, chart.Height * scale);
                left += chart.Width * scale;
            }
        });
    }
}
