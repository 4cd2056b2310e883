using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace TransientFlow.Reports.Documents;

/// <summary>HTML made from an interpolated string. Every value put into it is encoded, unless it is itself markup.</summary>
[InterpolatedStringHandler]
internal readonly struct Markup(int literalLength, int formattedCount)
{
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    private readonly StringBuilder html = new(literalLength + (16 * formattedCount));

    public void AppendLiteral(string literal) => html.Append(literal);

    public void AppendFormatted(string? text) => html.Append(Encoder.Encode(text ?? ""));

    public void AppendFormatted(int number) => html.Append(CultureInfo.InvariantCulture, $"{number}");

    // Base64 needs no encoding, and would grow by it.
    public void AppendFormatted(byte[] bytes) => html.Append(Convert.ToBase64String(bytes));

    public void AppendFormatted(Markup markup) => html.Append(markup.html);

    public void AppendFormatted(IEnumerable<Markup> parts)
    {
        foreach (var part in parts)
        {
            html.Append(part.html);
        }
    }

    public void WriteTo(TextWriter output) => output.WriteLine(html);
}
