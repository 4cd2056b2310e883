using System.Globalization;
using System.Text;
using Parquet.Data;
using Parquet.Schema;

namespace TransientFlow.Tables.Parsing;

/// <summary>One column of a Parquet row group, with its numbers and times written as text that can be read in only one way.</summary>
internal sealed class ParquetCells : IDisposable
{
    private readonly RawColumnData data;
    private readonly ParquetTime? time;
    private readonly DateTimeKind kind;
    private readonly char[] text = new char[64];

    /// <summary>Where each row's value stands, since the file leaves out the nulls; −1 for a null.</summary>
    private readonly int[] places;

    public ParquetCells(DataField field, ParquetTime? time, RawColumnData data, int rows)
    {
        this.data = data;
        this.time = time;

        // What is left for the library to make into times is plain dates, and Spark's old 96-bit instants.
        kind = field.SchemaElement?.Type == Parquet.Meta.Type.INT96 ? DateTimeKind.Utc : DateTimeKind.Unspecified;
        places = new int[rows];
        for (int row = 0, next = 0; row < rows; row++)
        {
            places[row] = field.MaxDefinitionLevel == 0 || data.DefinitionLevels[row] == field.MaxDefinitionLevel ? next++ : -1;
        }
    }

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<char> Text(int row) => places[row] is >= 0 and var at
        ? data switch
        {
            RawColumnData<long> counts when time is not null => Time(counts.Values[at], time),
            RawColumnData<int> counts when time is not null => Time(counts.Values[at], time),
            RawColumnData<double> doubles => Number(doubles.Values[at]),
            RawColumnData<float> floats => Number(floats.Values[at]),
            RawColumnData<decimal> decimals => Number(decimals.Values[at]),
            RawColumnData<long> longs => Written(longs.Values[at]),
            RawColumnData<ulong> longs => Written(longs.Values[at]),
            RawColumnData<int> integers => Written(integers.Values[at]),
            RawColumnData<uint> integers => Written(integers.Values[at]),
            RawColumnData<short> shorts => Written(shorts.Values[at]),
            RawColumnData<ushort> shorts => Written(shorts.Values[at]),
            RawColumnData<sbyte> bytes => Written(bytes.Values[at]),
            RawColumnData<byte> bytes => Written(bytes.Values[at]),
            RawColumnData<bool> truths => truths.Values[at] ? "true" : "false",
            RawColumnData<DateTime> times => Written(DateTime.SpecifyKind(times.Values[at], kind), "O"),
            RawColumnData<ReadOnlyMemory<char>> texts => texts.Values[at].Span.Trim(),
            RawColumnData<ReadOnlyMemory<byte>> bytes => Encoding.UTF8.GetString(bytes.Values[at].Span).Trim(),
            _ => default,
        }
        : default;

    public void Dispose() => data.Dispose();

    private Span<char> Time(long count, ParquetTime scale) =>
        scale.Of(count) is { } moment ? Written(moment, scale.IsClock ? "HH:mm:ss.fff" : "O") : default;

    private Span<char> Written<T>(T value, string? format = null)
        where T : ISpanFormattable
    {
        value.TryFormat(text, out var length, format, CultureInfo.InvariantCulture);
        return text.AsSpan(0, length);
    }

    /// <summary>A fourth decimal keeps 1.234 from looking like a thousand and more.</summary>
    private Span<char> Number<T>(T value)
        where T : ISpanFormattable
    {
        var written = Written(value);
        text[written.Length] = '0';
        return written is [.., '.', _, _, _] ? text.AsSpan(0, written.Length + 1) : written;
    }
}
