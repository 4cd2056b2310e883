using System.Runtime.CompilerServices;
using nietras.SeparatedValues;
using TransientFlow.Import.Tables;
using TransientFlow.Tables.Text;

namespace TransientFlow.Tables.Parsing;

/// <summary>The rows of separated text.</summary>
[Experimental(Promise.None)]
public sealed class CsvRows : Rows
{
    private readonly string name;
    private readonly DecodedText decoded;
    private readonly QuoteGuard text;
    private readonly SepReader reader;

    public CsvRows(string name, DecodedText decoded, char separator)
    {
        this.name = name;
        this.decoded = decoded;
        text = new QuoteGuard(decoded, separator);
        try
        {
            reader = Sep.New(separator).Reader(options => options with { HasHeader = false, DisableColCountCheck = true }).From(text);
        }
        catch (Exception exception)
        {
            text.Dispose();
            throw exception is NotSupportedException ? RowTooLong() : exception;
        }
    }

    public override string EncodingName => decoded.EncodingName;

    /// <summary>Sep parses the first row twice when told that there is no header, and then misnumbers it.</summary>
    public override long Line => reader.Current.RowIndex == 0 ? 1 : reader.Current.LineNumberFrom;

    public override bool IsUnended => text.UnendedLine is { } last && reader.Current.Span.SequenceEqual(last);

    public override ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var cell = (uint)column < (uint)Count ? reader.Current[column].Span : default;
            return cell is [> '\'' and < '=', .., > '"' and <= '~'] ? cell : Unquoted(cell);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool MoveNext()
    {
        try
        {
            Count = reader.MoveNext() ? reader.Current.ColCount : 0;
        }
        catch (NotSupportedException)
        {
            throw RowTooLong();
        }

        if (Count > ImportLimits.Columns)
        {
            ImportLimits.CheckColumns(name, Line, Count);
        }

        return Count > 0;
    }

    public override string Text(int column) => this[column].ToString().Replace("\"\"", "\"").Replace(QuoteGuard.Stray, '"');

    public override void Dispose()
    {
        reader.Dispose();
        text.Dispose();
    }

    /// <summary>Exports write ="…" to keep Excel from reformatting a cell.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ReadOnlySpan<char> Unquoted(ReadOnlySpan<char> cell) => cell.Trim() switch
    {
        ['"', .. var inner, '"'] => inner.Trim(),
        ['\'', .. var inner, '\''] => inner.Trim(),
        ['=', '"', .. var inner, '"'] => inner.Trim(),
        var bare => bare,
    };

    private InputException RowTooLong() => new(TableText.RowTooLong(name, ImportLimits.LineLength));
}
