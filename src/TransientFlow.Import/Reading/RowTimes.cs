using System.Runtime.CompilerServices;
using TransientFlow.Import.Layouts;

namespace TransientFlow.Import.Reading;

/// <summary>Puts a row's time together from its one or more cells.</summary>
internal sealed class RowTimes(TimeColumns columns, DateOrder? order)
{
    private readonly TimeParser parser = new(order, columns.IsNumeric);
    private readonly int main = columns.Main.Index;
    private readonly bool isWhole = columns is { Clock: null, Milliseconds: null, Zone: null, NeedsSerial: false };
    private readonly bool? countsHours = columns.Clock is { HoldsBareClocks: true } clock ? clock.CountsHours : null;
    private Stamp? lastDate;
    private long lastClockMs;

    /// <summary>1 if the first rows run forward in time, −1 if backward, and 0 if in no order.</summary>
    public static int Direction(TimeColumns columns, TableHead head, DateOrder? order)
    {
        var times = new RowTimes(columns, order);
        var forward = 0;
        var backward = 0;
        var last = (long?)null;
        foreach (var row in head.Data)
        {
            if (times.TryJoin(row[columns.Main.Index], row[columns.Clock?.Index ?? -1], out var time))
            {
                forward = forward + (time.Ms > last ? 1 : 0);
                backward = backward + (time.Ms < last ? 1 : 0);
                last = time.Ms;
            }
        }

        return forward >= 3 * backward || (backward == 1 && forward > 1) ? 1 : backward >= 3 * forward || forward == 1 ? -1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(Rows row, out Stamp time) => isWhole ? parser.TryRead(row.Cell(main), out time) : TryReadParts(row, out time);

    private bool TryReadParts(Rows row, out Stamp time)
    {
        if (!TryJoin(row[main], row[columns.Clock?.Index ?? -1], out time))
        {
            return false;
        }

        if (columns.Milliseconds is { } column && NumberText.TryReadPlain(row[column.Index], '\0', out var ms) && ms < 1000)
        {
            time = time with { Ms = time.Ms + (long)ms };
        }
        else if (columns.NeedsSerial && NumericTime.SerialMs(row[columns.Serial!.Index]) is { } exact && Math.Abs(exact - time.Ms) < 60_000)
        {
            time = time with { Ms = exact };
        }

        if (!time.IsUtc && columns.Zone is { } zone && row[zone.Index] is [_, ..] offset && ClockText.OffsetMinutes(offset) is { } minutes)
        {
            time = new Stamp(time.Ms - (minutes * 60_000L), IsUtc: true);
        }

        return true;
    }

    private bool TryReadClock(ReadOnlySpan<char> text, out Stamp clock) => countsHours is { } inHours
        ? NumericTime.TryReadBareClock(text, inHours, out clock)
        : ClockText.TryRead(text, out clock) || NumericTime.TryReadClock(text, out clock);

    private bool TryJoin(ReadOnlySpan<char> date, ReadOnlySpan<char> clockText, out Stamp time)
    {
        time = default;
        if (columns.Clock is null)
        {
            return parser.TryRead(date, out time);
        }

        if (!TryReadClock(clockText, out var clock))
        {
            return false;
        }

        // A log sheet writes the date once, in a merged cell, for all the rows of its day.
        lastDate = date.IsEmpty ? clock.Ms >= lastClockMs ? lastDate : null : parser.TryRead(date, out var day) ? day : null;
        lastClockMs = clock.Ms;
        time = clock with { Ms = (lastDate?.Ms ?? 0) + clock.Ms };
        return lastDate is not null;
    }
}
