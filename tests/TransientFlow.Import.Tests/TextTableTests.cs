using TransientFlow.Import.Tests.Sources;

namespace TransientFlow.Import.Tests;

public sealed class TextTableTests
{
    [Theory]
    [InlineData("km\theight\n\n1,5\t1 200,5 m")]
    [InlineData("km;height\n# note\n1,5;1200,5 m")]
    [InlineData("km,height\r\n\r\n1.5,\"1,200.5 m\"")]
    public void A_paste_gives_cells_with_their_lines(string text)
    {
        var table = TextTable.Parse(text, "profile");

        Assert.Equal([1L, 3], table.Rows.Select(row => row.Line));
        Assert.Equal(["km", "height"], table.Rows[0].Cells);
        Assert.Equal((1.5, 1200.5, "m"), (table.Number(table.Rows[1][0], out _), table.Number(table.Rows[1][1], out var unit), unit));
    }

    [Fact]
    public void A_workbook_gives_its_first_filled_sheet()
    {
        var workbook = Packing.Workbook(("Empty", []), ("Profile", [["km"], [1.234]]));

        var table = TextTable.Read(Imported.Source(workbook), cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(1.234, table.Number(table.Rows[1][0], out _));
    }

    [Theory]
    [InlineData("0%", 0.07, "7%")]
    [InlineData("0.0%", 0.455, "45.5%")]
    [InlineData("0\"%\"", 45, "45")]
    [InlineData("0\\%", 45, "45")]
    public void A_cell_in_percent_reads_as_it_shows(string format, double held, string shown)
    {
        using var workbook = new ClosedXML.Excel.XLWorkbook();
        workbook.AddWorksheet().Cell(1, 1).SetValue(held).Style.NumberFormat.Format = format;
        using var file = new MemoryStream();
        workbook.SaveAs(file);

        var table = TextTable.Read(Imported.Source(file.ToArray()), cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(shown, table.Rows[0][0]);
    }
}
