using PdfSharp.Drawing;
using PdfSharp.Fonts;
using TransientFlow.Reports.Documents;
using TransientFlow.Reports.Typefaces;

namespace TransientFlow.Reports.Pdf;

/// <summary>A size and weight of type, which measures, wraps and draws text.</summary>
internal sealed class TextStyle(double size, bool bold = false)
{
    private readonly XFont font = new(ReportFont.Family, size, bold ? XFontStyleEx.Bold : XFontStyleEx.Regular);
    private readonly XGraphics ruler = XGraphics.CreateMeasureContext(new XSize(1, 1), XGraphicsUnit.Point, XPageDirection.Downwards);

    static TextStyle() => GlobalFontSettings.FontResolver = new EmbeddedFonts();

    public double LineHeight { get; } = size * 1.35;

    public static XColor Colour(string hex) => XColor.FromArgb(Convert.ToInt32($"FF{hex[1..]}", 16));

    public static XBrush Brush(string hex) => new XSolidBrush(Colour(hex));

    public double WidthOf(string text) => ruler.MeasureString(text, font).Width;

    /// <summary>Breaks text into lines at its spaces, and inside a word that is wider than a line.</summary>
    public List<string> Wrap(string text, double width)
    {
        List<string> lines = [""];
        foreach (var word in string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines[^1].Length > 0 && WidthOf($"{lines[^1]} {word}") <= width)
            {
                lines[^1] += " " + word;
                continue;
            }

            lines.AddRange(lines[^1].Length > 0 ? [""] : []);
            foreach (var letter in WidthOf(word) <= width ? [word] : word.EnumerateRunes().Select(rune => rune.ToString()))
            {
                lines.AddRange(lines[^1].Length > 0 && WidthOf(lines[^1] + letter) > width ? [""] : []);
                lines[^1] += letter;
            }
        }

        return lines;
    }

    /// <summary>Draws lines downwards from a top left corner or, aligned right, from a top right one.</summary>
    public void Draw(XGraphics page, IEnumerable<string> lines, double x, double top, Tone tone = Tone.Plain, bool right = false)
    {
        var brush = Brush(tone switch { Tone.Muted => Palette.Muted, Tone.Attention => Palette.Attention, _ => Palette.Ink });
        foreach (var (i, line) in lines.Index())
        {
            page.DrawString(line, font, brush, right ? x - WidthOf(line) : x, top + (i * LineHeight) + size);
        }
    }

    private sealed class EmbeddedFonts : IFontResolver
    {
        private const string Bold = "bold";

        public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) => new(bold ? Bold : "regular");

        public byte[] GetFont(string faceName) => ReportFont.Read(faceName == Bold);
    }
}
