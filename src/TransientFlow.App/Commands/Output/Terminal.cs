using System.CommandLine;
using System.Text.Json;
using TransientFlow.Analysis;

namespace TransientFlow.App.Commands.Output;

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

    public static JsonSerializerOptions Indented { get; } = AnalysisJson.Printing;

    public TextWriter Output { get; } = parsed.InvocationConfiguration.Output;

    public TextWriter Error { get; } = parsed.InvocationConfiguration.Error;

    public static Option<OutputFormat> FormatOption() =>
        new("--format")
        {
            Description = "How to print the result",
            HelpName = "table|json|csv",
            DefaultValueFactory = _ => OutputFormat.Table,
        };

    public void Warn(string warning) => Error.WriteLine(CommandText.Warning(warning));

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

    /// <inheritdoc cref="TextTables.Write"/>
    public void WriteTable(string[] headings, IEnumerable<IEnumerable<string>> rows)
    {
        var isTerminal = Output == Console.Out && !Console.IsOutputRedirected && Console.WindowWidth > 0;
        TextTables.Write(Output, isTerminal ? Console.WindowWidth : RedirectedWidth, headings, [.. rows.Select(row => row.ToArray())]);
    }
}
