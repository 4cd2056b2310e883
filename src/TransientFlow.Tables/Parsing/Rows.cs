using System.Runtime.CompilerServices;
using TransientFlow.Tables.Parsing;

namespace TransientFlow.Import.Tables;

/// <summary>A row of text cells, trimmed and without their quotes.</summary>
/// <param name="Line">Its line in the file, or its row in the sheet, from 1.</param>
public sealed record TableRow(long Line, IReadOnlyList<string> Cells)
{
    /// <summary>The cell in a column, or nothing if the row does not reach it.</summary>
    public string this[int column] => column >= 0 && column < Cells.Count ? Cells[column] : "";

    /// <summary>The number of cells up to the last one that is filled.</summary>
    [Experimental(Promise.None)]
    public int Width
    {
        get
        {
            var width = Cells.Count;
            while (width > 0 && Cells[width - 1].Length == 0)
            {
                width--;
            }

            return width;
        }
    }

    /// <summary>Starts with '#', but not as a spreadsheet's error such as #N/A does.</summary>
    [Experimental(Promise.None)]
    public bool IsComment => this[0] is ['#', ..] and not ("#N/A" or "#Н/Д" or [.., '!' or '?']);
}

/// <summary>A cursor over the rows of a text or a sheet. Reading a cell allocates nothing.</summary>
[Experimental(Promise.None)]
public abstract class Rows : IDisposable
{
    public abstract long Line { get; }

    public int Count { get; protected set; }

    /// <summary>This is the last row and no line end follows it, so the file may have been cut off within it.</summary>
    public virtual bool IsUnended => false;

    /// <summary>Null for a sheet.</summary>
    public virtual string? EncodingName => null;

    /// <summary>The trimmed cell, or nothing if the row does not reach that column.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>The same for an inner loop. Naming the usual kind of row lets its lookup be compiled into the caller.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Cell(int column) => this is CsvRows text ? text[column] : this[column];

    public abstract bool MoveNext();

    public abstract void Dispose();

    public virtual string Text(int column) => this[column].ToString();

    public bool IsBlankFrom(int column)
    {
        while (column < Count && this[column].IsEmpty)
        {
            column++;
        }

        return column >= Count;
    }

    public TableRow Snapshot() => new(Line, [.. Enumerable.Range(0, Count).Select(Text)]);

    /// <summary>The next rows that are not blank, up to a number of rows or of cells.</summary>
    public List<TableRow> Take(int mostRows, int mostCells)
    {
        var rows = new List<TableRow>();
        while (rows.Count < mostRows && mostCells > 0 && MoveNext())
        {
            if (!IsBlankFrom(0))
            {
                rows.Add(Snapshot());
                mostCells -= Count;
            }
        }

        return rows;
    }
}
