using Parquet.Meta;

namespace TransientFlow.Tables.Parsing;

/// <summary>How a Parquet column counts time in whole numbers.</summary>
/// <param name="IsClock">It counts from midnight, and not from 1970.</param>
internal sealed record ParquetTime(long PerSecond, bool IsClock, bool IsUtc)
{
    /// <summary>
    /// Null for any other column. The element is left as one of plain numbers, since the library cannot unpack times in the delta
    /// encoding that DuckDB and Spark may use.
    /// </summary>
    public static ParquetTime? TakeFrom(SchemaElement element)
    {
        var time = (element.LogicalType, element.ConvertedType) switch
        {
            ({ TIMESTAMP: { } stamp }, _) => new ParquetTime(PerSecondIn(stamp.Unit), IsClock: false, stamp.IsAdjustedToUTC),
            ({ TIME: { } clock }, _) => new ParquetTime(PerSecondIn(clock.Unit), IsClock: true, IsUtc: false),
            (_, ConvertedType.TIMESTAMP_MILLIS) => new ParquetTime(1000, IsClock: false, IsUtc: true),
            (_, ConvertedType.TIMESTAMP_MICROS) => new ParquetTime(1_000_000, IsClock: false, IsUtc: true),
            _ => null,
        };
        if (time is not null)
        {
            element.LogicalType = null;
            element.ConvertedType = null;
        }

        return time;
    }

    /// <summary>Null for a count that lies outside the calendar.</summary>
    public DateTime? Of(long count) => count / PerSecond is > -60_000_000_000 and < 250_000_000_000
        ? DateTime.SpecifyKind(
            DateTime.UnixEpoch.AddMilliseconds(count / (PerSecond / 1000)), IsUtc ? DateTimeKind.Utc : DateTimeKind.Unspecified)
        : null;

    private static long PerSecondIn(TimeUnit unit) => unit.MILLIS is not null ? 1000 : unit.MICROS is not null ? 1_000_000 : 1_000_000_000;
}
