using System.IO.Compression;
using ClosedXML.Excel;
using Parquet;
using Parquet.Schema;

namespace TransientFlow.Import.Tests.Sources;

internal static class Packing
{
    /// <summary>A row a step, in row groups of three.</summary>
    public static byte[] Parquet(DateTime start, int stepS, bool isUtc, params (string Tag, double?[] Values)[] series) =>
        Task.Run(async () =>
    {
        var time = new DateTimeDataField("time", DateTimeFormat.Timestamp, isUtc, DateTimeTimeUnit.Millis, isNullable: false);
        var fields = series.Select(one => new DataField<double?>(one.Tag)).ToArray();
        using var bytes = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema([time, .. fields]), bytes))
        {
            foreach (var rows in Enumerable.Range(0, series[0].Values.Length).Chunk(3))
            {
                using var group = writer.CreateRowGroup();
                await group.WriteAsync<DateTime>(time, rows.Select(row => start.AddSeconds(row * stepS)).ToArray());
                foreach (var (field, one) in fields.Zip(series))
                {
                    await group.WriteAsync<double>(field, rows.Select(row => one.Values[row]).ToArray().AsMemory());
                }
            }
        }

        return bytes.ToArray();
    }).GetAwaiter().GetResult();

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Zip(params (string Name, byte[] Bytes)[] files)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in files)
            {
                using var entry = archive.CreateEntry(name).Open();
                entry.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    public static byte[] Workbook(params (string Name, XLCellValue[][] Rows)[] sheets)
    {
        using var workbook = new XLWorkbook();
        foreach (var (name, rows) in sheets)
        {
            var sheet = workbook.AddWorksheet(name);
            foreach (var (row, column, value) in rows.SelectMany((cells, row) => cells.Select((value, column) => (row, column, value))))
            {
                sheet.Cell(row + 1, column + 1).Value = value;
            }
        }

        using var saved = new MemoryStream();
        workbook.SaveAs(saved);
        return saved.ToArray();
    }
}
