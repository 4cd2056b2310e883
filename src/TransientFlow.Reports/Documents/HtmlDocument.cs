using System.Diagnostics;
using System.Text;
using TransientFlow.Charts;
using TransientFlow.Messages;
using TransientFlow.Reports.Charts;

namespace TransientFlow.Reports.Documents;

/// <summary>Writes blocks as one HTML file that has no script and asks for nothing from outside.</summary>
public static class HtmlDocument
{
    /// <summary>All that a report needs of a browser, for a server to send as its header.</summary>
    public const string ContentSecurityPolicy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

    internal static StreamWriter WriterOn(Stream stream) => new(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };

    internal static byte[] Write(string title, IEnumerable<Block> blocks)
    {
        using var stream = new MemoryStream();
        using (var output = WriterOn(stream))
        {
            Begin(output, title);
            Write(output, blocks);
            End(output);
        }

        return stream.ToArray();
    }

    internal static void Begin(TextWriter output, string title)
    {
        Markup head = $"""
            <!DOCTYPE html>
            <html lang="{Language.Current.Tag}">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{ContentSecurityPolicy}">
            <link rel="icon" href="data:,">
            <title>{title}</title>
            """;
        head.WriteTo(output);
        output.WriteLine(
            $"<style>\n{Encoding.UTF8.GetString(Embedded.Read(typeof(HtmlDocument), "report.css"))}</style>\n</head>\n<body>\n<main>");
    }

    internal static void Write(TextWriter output, IEnumerable<Block> blocks)
    {
        foreach (var block in blocks)
        {
            Of(block).WriteTo(output);
        }
    }

    /// <summary>A part that the browser lays out only when it comes into view.</summary>
    internal static void WriteSection(TextWriter output, IEnumerable<Block> blocks)
    {
        output.WriteLine("<section>");
        Write(output, blocks);
        output.WriteLine("</section>");
    }

    internal static void End(TextWriter output) => output.WriteLine("</main>\n</body>\n</html>");

    private static Markup Of(Block block) => block switch
    {
        Heading { Anchor: null } heading => Html($"<h{heading.Level}>{heading.Text}</h{heading.Level}>"),
        Heading heading => Html($"""<h{heading.Level} id="{heading.Anchor}">{heading.Text}</h{heading.Level}>"""),
        Paragraph paragraph => Html($"<p{Class(ClassOf(paragraph.Tone))}>{paragraph.Text}</p>"),
        Notice notice => Html($"""<ul class="notice">{notice.Lines.Select(line => Html($"<li>{line}</li>"))}</ul>"""),
        KeyFigures key => Html($"""<dl class="figures">{key.Figures.Select(Of)}</dl>"""),
        Table table => Of(table),
        ChartRow row => Html($"""<div class="charts" tabindex="0">{row.Charts.Select(Of)}</div>"""),
        PageBreak => Html($"""<hr class="page">"""),
        _ => throw new UnreachableException(),
    };

    private static Markup Of(KeyFigure figure) =>
        $"""<div><dt>{figure.Label}</dt><dd class="value">{figure.Value}</dd><dd class="muted">{figure.Note}</dd></div>""";

    private static Markup Of(ChartImage chart) =>
        $"""
        <img width="{chart.Width}" height="{chart.Height}" alt="{chart.Description}" src="data:image/{chart.Format};base64,{chart.Png}">
        """;

    private static Markup Of(Table table)
    {
        var headings = table.Titles.Select((title, i) => Html($"""<th scope="col"{Class(Aligned(i))}>{title}</th>"""));
        var rows = table.Rows.Select(row => Html($"<tr>{row.Select(CellAt)}</tr>\n"));
        return $"""<div class="table"><table><thead><tr>{headings}</tr></thead><tbody>{rows}</tbody></table></div>""";

        string Aligned(int column) => table.IsNumeric(column) ? "number" : "";

        Markup CellAt(Cell cell, int column) => $"<td{Class($"{Aligned(column)} {ClassOf(cell.Tone)}".Trim())}>{Of(cell)}</td>";
    }

    private static Markup Of(Cell cell)
    {
        var text = cell.Anchor is null ? Html($"{cell.Text}") : Html($"""<a href="#{cell.Anchor}">{cell.Text}</a>""");
        return cell.Station is { } station
            ? Html($"""<span class="station"><i class="swatch" style="background:{Palette.Of(station)}"></i>{text}</span>""")
            : text;
    }

    private static Markup Class(string names) => names.Length == 0 ? Html($"") : Html($" class=\"{names}\"");

    private static string ClassOf(Tone tone) => tone switch { Tone.Muted => "muted", Tone.Attention => "attention", _ => "" };

    private static Markup Html(Markup markup) => markup;
}
