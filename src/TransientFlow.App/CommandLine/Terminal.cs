using System.CommandLine;
using System.Text.Json;
using Spectre.Console;
using TransientFlow.Analysis;

namespace TransientFlow.App.CommandLine;

internal enum OutputFormat
{
    Table,
    Json,
    Csv,
}

/// <summary>Where a command speaks: results to standard output, warnings to standard error.</summary>
internal sealed class Terminal(ParseResult parsed)
{
    private const int RedirectedWidth = 160;

    private static readonly JsonSerializerOptions Indented = new(AnalysisJson.Options) { WriteIndented = true };

    public TextWriter Output { get; } = parsed.InvocationConfiguration.Output;

    public TextWriter Error { get; } = parsed.InvocationConfiguration.Error;

    public static Option<OutputFormat> FormatOption() =>
        new("--format")
        {
            Description = "How to print the result",
            HelpName = "table|json|csv",
            DefaultValueFactory = _ => OutputFormat.Table,
        };

    /// <summary>An empty table in the product's style. A heading that starts with '>' is aligned right.</summary>
    private static Table NewTable(params string[] headings) =>
        new Table().Border(TableBorder.SimpleHeavy).AddColumns(
            [.. headings.Select(h =>
                new TableColumn(new Text(h.TrimStart('>'))) { Alignment = h.StartsWith('>') ? Justify.Right : Justify.Left })]);

    public void Warn(string warning) => Error.WriteLine($"warning: {warning}");

    public void WriteJson<T>(T value)
    {
        if (Output == Console.Out)
        {
            // A year's events make tens of megabytes, which as one string would double the peak memory.
            using var bytes = Console.OpenStandardOutput();
            JsonSerializer.Serialize(bytes, value, Indented);
        }
        else
        {
            Output.Write(JsonSerializer.Serialize(value, Indented));
        }

        Output.WriteLine();
    }

    /// <summary>Prints rows under the headings of <see cref="NewTable"/>. Cells are text, never markup.</summary>
    public void WriteTable(string[] headings, IEnumerable<IEnumerable<string>> rows)
    {
        var table = NewTable(headings);
        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        using var text = new StringWriter();
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(text), Ansi = AnsiSupport.No });
        var isTerminal = Output == Console.Out && !Console.IsOutputRedirected && Console.WindowWidth > 0;
        console.Profile.Width = isTerminal ? Console.WindowWidth : RedirectedWidth;
        console.Write(table);
        foreach (var line in text.ToString().AsSpan().TrimEnd('\n').EnumerateLines())
        {
            Output.WriteLine(line.TrimEnd());
        }
    }
}
