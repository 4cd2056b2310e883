using Parquet;
using Parquet.Schema;
using TransientFlow.Import.Tables;

namespace TransientFlow.Tables.Parsing;

/// <summary>The rows of a Parquet file under a header of its column names. One row group is in memory at a time.</summary>
internal sealed class ParquetRows : Rows
{
    /// <summary>About 1 GB once unpacked. Writers make groups of a million rows or fewer.</summary>
    private const long MostCellsInGroup = 100_000_000;

    private readonly string name;
    private readonly ParquetReader reader;
    private readonly Dictionary<Parquet.Meta.SchemaElement, ParquetTime?> times;
    private readonly DataField[] fields;
    private readonly ParquetCells?[] columns;
    private long line;
    private int nextGroup;
    private long rowsInGroup;
    private int row = -1;

    private ParquetRows(string name, ParquetReader reader)
    {
        this.name = name;
        this.reader = reader;

        times = reader.Metadata!.Schema.ToDictionary(element => element, ParquetTime.TakeFrom);

        // A list or a map holds no sample.
        fields = Array.FindAll(reader.Schema.DataFields, field => field.MaxRepetitionLevel == 0);
        columns = new ParquetCells?[fields.Length];
        Count = fields.Length;
    }

    public override long Line => line;

    public override ReadOnlySpan<char> this[int column] =>
        column < 0 || column >= Count
            ? default
            : line == 1 ? string.Join('.', fields[column].Path.ToList()).Trim() : Column(column).Text(row);

    public static ParquetRows Open(string name, Stream stream) => Guarded(name, () =>
        new ParquetRows(name, ParquetReader.CreateAsync(stream, leaveStreamOpen: false).GetAwaiter().GetResult()));

    public override bool MoveNext()
    {
        if (++line == 1)
        {
            return true;
        }

        for (row++; row >= rowsInGroup; row = 0)
        {
            if (nextGroup == reader.RowGroupCount)
            {
                return false;
            }

            Release();
            rowsInGroup = reader.RowGroups[nextGroup++].RowCount;
            if ((double)rowsInGroup * Count > MostCellsInGroup)
            {
                throw new InputException(TableText.RowGroupTooLarge(name, MostCellsInGroup));
            }
        }

        return true;
    }

    public override void Dispose()
    {
        Release();
        reader.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    /// <summary>The library meets a damaged file with exceptions of every kind.</summary>
    private static T Guarded<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (exception is NotSupportedException or NotImplementedException)
        {
            throw new InputException(TableText.ParquetEncoding(name), exception);
        }
        catch (Exception exception) when (exception is not (InputException or OperationCanceledException))
        {
            throw new InputException(TableText.DamagedParquet(name), exception);
        }
    }

    /// <summary>Only the columns that are asked for are unpacked.</summary>
    private ParquetCells Column(int index) => columns[index] ??= Read(fields[index]);

    private ParquetCells Read(DataField field) => Guarded(name, () =>
    {
        using var group = reader.OpenRowGroupReader(nextGroup - 1);
        var data = group.ReadRawColumnDataBaseAsync(field).AsTask().GetAwaiter().GetResult();
        return new ParquetCells(field, times[field.SchemaElement!], data, checked((int)rowsInGroup));
    });

    private void Release()
    {
        Array.ForEach(columns, column => column?.Dispose());
        Array.Clear(columns);
    }
}
