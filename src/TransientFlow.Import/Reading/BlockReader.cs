using System.Runtime.CompilerServices;
using TransientFlow.Import.Layouts;

namespace TransientFlow.Import.Reading;

/// <summary>Reads a time, and the values that share it, from each row. This is the inner loop of reading.</summary>
internal sealed class BlockReader(
    Block block, RowTimes times, LocalClock clock, RowSeries series, CellValues cells, CellQualities qualities)
{
    private bool clockRefused;

    public TimeColumns Time => block.Time;

    /// <param name="isWanted">False for a row that was stored earlier. It is read only for what it tells of the rows after it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRead(Rows row, bool isWanted)
    {
        clockRefused = false;
        if (!times.TryRead(row, out var stamp))
        {
            return false;
        }

        var timeMs = stamp.Ms;
        if (!stamp.IsUtc && !clock.TryToUtc(stamp.Ms, out timeMs))
        {
            clockRefused = true;
            return false;
        }

        if (series.Of(row) is not { } targets)
        {
            return false;
        }

        foreach (var target in targets)
        {
            var cell = row.Cell(target.Column);
            if (isWanted && target.Direct is { } writer && cell.Length <= ChannelWriter.MostDigits
                && NumberText.TryReadPlain(cell, cells.Mark, out var value))
            {
                target.Previous = value;
                writer.AddAsItIs(timeMs, value);
            }
            else if (!cell.IsEmpty || series.IsKeyed)
            {
                // An empty cell of a wide table is a meter that had nothing to say at this time.
                ReadCell(row, cell, target, isWanted ? timeMs : null);
            }
        }

        return true;
    }

    /// <summary>Whether a row without a line end stops short within one of this block's values.</summary>
    public bool IsCutIn(Rows row)
    {
        var last = row.Count - 1;
        return block.Values.Any(value => value.Column.Index == last)
            && series.Of(row)?.FirstOrDefault(target => target.Column == last) is { } ending
            && ending.IsCut(row[last], cells.Read(row[last], out _));
    }

    public bool HasValuesIn(TableRow row) => block.Values.Any(value => row[value.Column.Index].Length > 0);

    /// <summary>Why the last row gave nothing.</summary>
    public string Refusal(string time) =>
        time.Length == 0 ? ImportText.NoTime
        : clockRefused ? $"{Spelling.Quote(time)} {clock.Refusal}"
        : series.LackedTag ? ImportText.NoTag
        : ImportText.NotATime(Spelling.Quote(time));

    /// <summary>Any cell. It stands apart, so that the usual one can be read without leaving the registers.</summary>
    /// <param name="timeMs">Null if the sample is not wanted.</param>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void ReadCell(Rows row, ReadOnlySpan<char> cell, Target target, long? timeMs)
    {
        var writer = target.Writer;
        if (!NumberText.TryReadPlain(cell, cells.Mark, out var value))
        {
            value = cells.Read(cell, out var unit);
            if (double.IsNaN(value) && timeMs is not null)
            {
                cells.NoteBad(row, target.Column);
            }

            writer = unit.IsEmpty ? writer : target.WriterFor(unit);
        }

        target.Previous = double.IsNaN(value) ? target.Previous : value;
        if (timeMs is { } wanted)
        {
            writer.Add(wanted, target.QualityColumn < 0 || qualities.IsGood(row, target.QualityColumn) ? value : double.NaN);
        }
    }
}
