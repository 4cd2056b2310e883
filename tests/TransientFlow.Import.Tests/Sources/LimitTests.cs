using ClosedXML.Excel;

namespace TransientFlow.Import.Tests.Sources;

public sealed class LimitTests
{
    [Fact]
    public void One_huge_line_is_refused_before_its_end()
    {
        using var stream = new MemoryStream(Enumerable.Repeat((byte)'7', 8 << 20).ToArray());

        Assert.Contains("limit of 1,000,000 characters", Imported.Refusal(() => Imported.Of([SampleSource.Of(stream, "flow.csv")])));
        Assert.InRange(stream.Position, 0, 2 << 20);
    }

    [Fact]
    public void Too_many_columns_are_refused() =>
        Assert.Contains("limit of 16,384 columns", Imported.Refusal(() => Imported.Of("time" + new string(',', 20_000) + "PS1\n")));

    [Theory]
    [InlineData("gzip")]
    [InlineData("flow.csv")]
    [InlineData("xl/worksheets/sheet1.xml")]
    public void A_small_archive_of_an_enormous_file_is_refused(string form)
    {
        var blank = new byte[48 << 20];
        Array.Fill(blank, (byte)'\n');
        var packed = form == "gzip" ? Packing.Gzip(blank) : Packing.Zip((form, blank));

        Assert.Contains("over 200 times its size", Imported.Refusal(() => Imported.Of([Imported.Source(packed)])));
    }

    [Fact]
    public void Small_archives_within_an_archive_share_one_limit()
    {
        var inner = Packing.Gzip([.. "time,PS1\n1741586400,1\n"u8, .. Enumerable.Repeat((byte)'\n', 4 << 20)]);
        var outer = Packing.Zip([.. Enumerable.Range(0, 100).Select(i => ($"{i}.csv.gz", inner))]);

        Assert.Contains("over 200 times its size", Imported.Refusal(() => Imported.Of([Imported.Source(outer)])));
    }

    [Fact]
    public void A_sheet_with_a_cell_in_its_far_corner_is_refused()
    {
        using var saved = new MemoryStream();
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet().Cell("XFD1048576").Value = 1;
        workbook.SaveAs(saved);

        Assert.Contains("Delete the stray cells", Imported.Refusal(() => Imported.Of([Imported.Source(saved.ToArray())])));
    }

    [Fact]
    public void Archives_do_not_nest_without_end() => Assert.Contains(
        "three deep", Imported.Refusal(() => Imported.Of([Imported.Source(Packing.Gzip(Packing.Gzip(Packing.Gzip([1]))))])));
}
