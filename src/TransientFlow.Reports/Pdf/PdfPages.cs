using PdfSharp;
using PdfSharp.Drawing;
using PdfSharp.Pdf;
using TransientFlow.Reports.Documents;

namespace TransientFlow.Reports.Pdf;

/// <summary>Flows blocks down A4 pages.</summary>
internal static class PdfPages
{
    private const double Margin = 36;
    private const double Width = 595 - (2 * Margin);
    private const double Height = 842 - (2 * Margin) - 12;

    // PDFsharp keeps its fonts in shared state.
    private static readonly Lock OneAtATime = new();

    /// <param name="edition">Stands before the page number at the foot of every page.</param>
    public static byte[] Write(string title, string edition, IReadOnlyList<Block> blocks)
    {
        using var held = OneAtATime.EnterScope();
        using var document = new PdfDocument { Language = "en", Info = { Title = title, Creator = "TransientFlow" } };
        var pages = Paginate(new PdfBlocks(Width).Strips(blocks));
        var footer = new TextStyle(7);
        foreach (var (index, strips) in pages.Index())
        {
            var page = document.AddPage();
            page.Size = PageSize.A4;
            using var canvas = XGraphics.FromPdfPage(page);
            canvas.TranslateTransform(Margin, Margin);
            footer.Draw(canvas, footer.Wrap(title, Width - 110), 0, Height + 8, Tone.Muted);
            footer.Draw(canvas, [$"{edition}page {index + 1} of {pages.Count}".Capitalised()], Width, Height + 8, Tone.Muted, right: true);
            foreach (var strip in strips)
            {
                strip.Draw(canvas);
                canvas.TranslateTransform(0, strip.Height);
                if (strip.Bookmark is not null)
                {
                    document.Outlines.Add(strip.Bookmark, page);
                }
            }
        }

        using var stream = new MemoryStream();
        document.Save(stream);
        return stream.ToArray();
    }

    private static List<List<Strip>> Paginate(List<Strip> strips)
    {
        List<List<Strip>> pages = [[]];
        var used = 0.0;
        foreach (var (i, strip) in strips.Index())
        {
            var opensGroup = i == 0 || !strips[i - 1].KeepWithNext;
            var group = opensGroup ? GroupHeight(strips, i) : strip.Height;
            var needed = group <= Height ? group : strip.Height;
            if (used > 0 && (strip.BreaksPage || (used + needed > Height && (strip.KeepWithNext || !strip.IsGap))))
            {
                pages.Add(strip.Header is { } header ? [header] : []);
                used = strip.Header?.Height ?? 0;
            }

            pages[^1].Add(strip);
            used += strip.Height;
        }

        return pages;
    }

    private static double GroupHeight(List<Strip> strips, int first) =>
        strips.Skip(first).TakeWhile((_, i) => i == 0 || strips[first + i - 1].KeepWithNext).Sum(strip => strip.Height);
}
