using TransientFlow.Messages;
using TransientFlow.Reports;
using TransientFlow.Reports.Charts;

namespace TransientFlow.Calculators.Results;

/// <summary>What a calculator found, and how. Every number in it is finite.</summary>
/// <param name="Inputs">As they were understood, with the defaults.</param>
/// <param name="Chart">Works out the curve when it is called. Null where the answer is not one.</param>
public sealed record Calculation(
    Calculator Calculator,
    IReadOnlyList<Figure> Inputs,
    IReadOnlyList<Figure> Results,
    IReadOnlyList<Figure> Working,
    IReadOnlyList<string> Warnings,
    ResultTable? Table,
    Func<XyChart>? Chart);

/// <summary>The name and the unit of a figure, or of a column of figures.</summary>
/// <param name="Dimension">Null for words and truth values.</param>
/// <param name="Unit">The unit to show: the user's own where an input has one of this dimension, else the customary one.</param>
public sealed record Caption(string Key, string Label, Dimension? Dimension = null, Unit? Unit = null)
{
    public string Title => Unit?.Title(Label) ?? Label;

    /// <summary>Its heading in CSV, in a form that is read back.</summary>
    public string CsvHeading => Unit is { Symbol: not "" } ? $"{Key} [{Unit.Ascii}]" : Key;

    /// <summary>A value for reading, without the unit.</summary>
    public string Text(object? value) => value switch
    {
        null => Display.Missing,
        double number => Unit!.Digits(number),
        bool truth => truth ? WordText.Yes : WordText.No,
        _ => Language.Current.Name($"{value}"),
    };

    /// <summary>A value for a spreadsheet: in the unit, and not rounded.</summary>
    public object? Cell(object? value) =>
        value is double number ? Unit!.FromSi(number) : value is string words ? Language.Current.Name(words) : value;
}

/// <param name="Value">A number in SI, a text, a truth value, or null.</param>
/// <param name="Note">Why it is null; for an input, that it is the default.</param>
public sealed record Figure(Caption Caption, object? Value, string? Note = null)
{
    public string Text => Caption.Text(Value);

    public string Symbol => Value is null ? "" : Language.Current.Symbol(Caption.Unit?.Symbol ?? "");
}
