using System.IO.Pipelines;
using System.Text;
using ClosedXML.Excel;
using TransientFlow.Import.Inspecting;
using TransientFlow.Tables.Text;
using TransientFlow.Testing;

namespace TransientFlow.Import.Tests.Sources;

public sealed class SourceTests
{
    private static readonly byte[] Csv = Encoding.UTF8.GetBytes(Imported.Column(',', [.. Enumerable.Range(0, 500).Select(i => $"{i}")]));
    private static readonly DateTime Noon = new(2025, 3, 14, 12, 0, 0);

    [Theory]
    [InlineData("utf-8", false, "НПС1.Витрата", "\n")]
    [InlineData("utf-8", true, "НПС1.Витрата", "\r\n")]
    [InlineData("utf-16", true, "НПС1.Витрата", "\r\n")]
    [InlineData("utf-16", false, "НПС1.Витрата", "\n")]
    [InlineData("utf-16BE", true, "Débit", "\n")]
    [InlineData("windows-1251", false, "НПС1.Витрата", "\r")]
    [InlineData("windows-1252", false, "Débit entrée", "\r\n")]
    public void Finds_the_encoding(string name, bool marked, string tag, string lineEnd)
    {
        var encoding = name == "utf-8" ? Encoding.UTF8 : TextEncodings.Named(name);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes($"time;{tag}{lineEnd}14.03.2025 12:00;5,5{lineEnd}")];

        var reading = Imported.Of([Imported.Source(bytes)], Imported.LineWith($"stations: [{{ id: PS1, km: 0, flowTag: {tag} }}]"));

        Assert.Equal([5.5], reading.Values);
        Assert.Equal(name, reading.Files[0].Encoding, ignoreCase: true);
    }

    [Fact]
    public void Archives_are_told_by_their_content()
    {
        Assert.Equal(500, Imported.Of([Imported.Source(Packing.Gzip(Csv), "upload")]).Samples.Count);
        Assert.Equal(500, Imported.Of([Imported.Source(Packing.Zip(("a/flow.csv", Csv), ("logo.png", [1])), "upload")]).Samples.Count);
    }

    [Fact]
    public void A_zip_archive_may_hold_gzip_files_and_workbooks()
    {
        var zip = Packing.Zip(("a.csv.gz", Packing.Gzip(Csv)), ("b.xlsx", Packing.Workbook(("A", [["Time", "PS1"], [Noon, 1]]))));

        Assert.Equal(501, Imported.Of([Imported.Source(zip)]).Samples.Count);
    }

    [Fact]
    public void A_file_among_others_that_holds_no_samples_is_left_out_with_a_warning()
    {
        var reading = Imported.Of([Imported.Source(Packing.Zip(("flow.csv", Csv), ("notes.txt", "Read me"u8.ToArray())), "a.zip")]);

        Assert.Single(reading.Warnings, warning => warning.StartsWith("Left out: a.zip/notes.txt", StringComparison.Ordinal));
    }

    [Fact]
    public void A_gzip_file_that_was_cut_off_is_refused() =>
        Assert.Contains("incomplete", Imported.Refusal(() => Imported.Of([Imported.Source(Packing.Gzip(Csv)[..^200])])));

    [Fact]
    public void A_workbook_gives_its_numbers_dates_and_errors()
    {
        var workbook = Packing.Workbook(
            ("Notes", [["Read me"]]),
            ("March", [["Flow", Noon], [], ["Time", "PS1"], [Noon, 1.234], [Noon.AddSeconds(1), XLError.NoValueAvailable],
                [Noon.AddSeconds(2), "7,5"]]));

        var reading = Imported.Of([Imported.Source(workbook, "flow.xlsx")]);

        Assert.Equal([1.234, double.NaN, 7.5], reading.Values);
        Assert.Equal("10:00:00 10:00:01 10:00:02", reading.Clocks);
        Assert.Empty(reading.Warnings);
    }

    [Fact]
    public void A_stray_cell_far_from_the_table_is_no_series()
    {
        var workbook = Packing.Workbook(("A", [["Time", "PS1"], [Noon, 1, .. new XLCellValue[5000], 7]]));

        Assert.Single(Inspection.Of([Imported.Source(workbook)], cancellation: TestContext.Current.CancellationToken).Series);
    }

    [Fact]
    public void Every_sheet_is_read_unless_one_is_named()
    {
        var workbook = Packing.Workbook(
            ("A", [["Date", "Time", "PS1"], [Noon.Date, Noon.TimeOfDay, 1]]), ("B", [["Time", "PS1"], [Noon.AddDays(1).ToOADate(), 2]]));

        Assert.Equal("10:00:00 10:00:00", Imported.Of([Imported.Source(workbook)]).Clocks);
        Assert.Equal([2.0], Imported.Of([Imported.Source(workbook)], options: new ReadOptions { Sheet = "b" }).Values);
        Assert.Contains(
            "It has 'A', 'B'", Imported.Refusal(() => Imported.Of([Imported.Source(workbook)], options: new ReadOptions { Sheet = "C" })));
    }

    [Fact]
    public void A_folder_of_overlapping_files_is_one_recording()
    {
        using var folder = new TempFolder();
        folder.Write("10.csv", "time,PS1\n1741586401,2\n1741586402,3\n");
        folder.Write("9.csv", "time,PS1\n1741586400,1\n1741586401,No Data\n");
        folder.Write("~$9.csv", "a spreadsheet's lock");

        var reading = Imported.Of(SampleSource.Of(folder.Path));

        Assert.Equal([1.0, 2, 3], reading.Values);
        Assert.Empty(reading.Warnings);
    }

    [Fact]
    public void A_missing_file_is_named() =>
        Assert.Contains("no file 'absent.csv'", Imported.Refusal(() => Imported.Of(SampleSource.Of("absent.csv"))));

    [Fact]
    public async Task Cancelling_ends_the_wait_on_a_silent_pipe()
    {
        using var stop = new CancellationTokenSource();
        using var reader = new SampleReader([SampleSource.Of(new Pipe().Reader.AsStream(), "stdin")], Imported.OneMeter, null, stop.Token);
        var reading = Task.Run(() => reader.Stream(batches => batches.Count()), TestContext.Current.CancellationToken);

        await stop.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => reading);
    }
}
