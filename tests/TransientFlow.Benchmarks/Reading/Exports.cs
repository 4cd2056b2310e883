using System.IO.Compression;
using ClosedXML.Excel;

namespace TransientFlow.Benchmarks.Reading;

public enum ExportForm
{
    Wide,
    WideLocal,
    WideGzip,
    NewestFirst,
    LongWithQuality,
    LongByTag,
    LineProtocol,
    Workbook,
}

/// <summary>Writes days of five meters at 1 Hz in each form.</summary>
internal static class Exports
{
    public const int RowsADay = 86_400;

    public static readonly string[] Tags = ["PS1", "PS2", "PS3", "PS4", "END"];

    public static void Write(ExportForm form, int days, string path)
    {
        var (random, start) = (new Random(1), new DateTime(2025, 3, 14));
        var rows = Enumerable.Range(0, days * RowsADay)
            .Select(i => new Row(start.AddSeconds(i), Array.ConvertAll(Tags, _ => random.Next(11_200, 11_400) / 10.0))).ToList();
        using var file = File.Create(path);
        if (form == ExportForm.Workbook)
        {
            using var workbook = new XLWorkbook();
            var sheet = workbook.AddWorksheet();
            sheet.Cell(1, 1).InsertData(Tags.Prepend("time"), transpose: true);
            sheet.Cell(2, 1).InsertData(rows.Select(row => row.Flows.Cast<object>().Prepend(row.Time).ToArray()));
            workbook.SaveAs(file);
            return;
        }

        using var text = new StreamWriter(form == ExportForm.WideGzip ? new GZipStream(file, CompressionLevel.Optimal) : file);
        foreach (var line in Lines(form, rows))
        {
            text.WriteLine(line);
        }
    }

    private static IEnumerable<string> Lines(ExportForm form, List<Row> rows)
    {
        var samples = rows.SelectMany(row => Tags.Select((tag, i) => (Tag: tag, row.Time, Flow: row.Flows[i])));
        return form switch
        {
            ExportForm.WideLocal => rows.Select(row => $"{row.Time:dd.MM.yyyy H:mm:ss};{string.Join(';', row.Flows).Replace('.', ',')}")
                .Prepend($"Час;{string.Join(';', Tags)}"),
            ExportForm.LongWithQuality or ExportForm.LongByTag => (form == ExportForm.LongByTag ? samples.OrderBy(s => s.Tag) : samples)
                .Select(s => $"{s.Tag},{s.Time:yyyy-MM-dd HH:mm:ss.fff},{s.Flow},192").Prepend("tag,time,value,quality"),
            ExportForm.LineProtocol =>
                samples.Select(s => $"flow,line=trunk,station={s.Tag} value={s.Flow} {100 * (s.Time - DateTime.UnixEpoch).Ticks}"),
            _ => (form == ExportForm.NewestFirst ? Enumerable.Reverse(rows) : rows)
                .Select(row => $"{row.Time:s}Z,{string.Join(',', row.Flows)}").Prepend($"time,{string.Join(',', Tags)}"),
        };
    }

    private sealed record Row(DateTime Time, double[] Flows);
}
