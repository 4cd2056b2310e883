using ClosedXML.Excel;
using TransientFlow.Reports.Tables;

namespace TransientFlow.Reports.Tests.Tables;

public sealed class ExportTests
{
    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("@cmd", "'@cmd")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("say \"no\",\nthen", "\"say \"\"no\"\",\nthen\"")]
    [InlineData(-2.5, "-2.5")]
    [InlineData(double.NaN, "")]
    [InlineData(null, "")]
    public void Csv_keeps_text_as_text_and_numbers_as_numbers(object? value, string written)
    {
        using var output = new StringWriter();

        CsvText.Write(output, ["heading"], [[value]]);

        Assert.Equal($"heading\n{written}\n", output.ToString());
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("'quoted")]
    [InlineData("1466.6")]
    [InlineData("<b>НПС</b>")]
    [InlineData("bell\a")]
    public void A_workbook_gives_back_the_text_that_it_was_given(string text)
    {
        using var book = Read(new Sheet("Sheet", ["heading"], [[text]]));

        var cell = book.Worksheet(1).Cell("A2");
        Assert.Equal((XLDataType.Text, text, false), (cell.DataType, cell.GetText(), cell.HasFormula));
    }

    [Fact]
    public void A_heading_stands_over_its_values_and_a_sheet_prints_one_page_wide()
    {
        using var book = Read(new Sheet("Sheet", ["Station", "Flow"], [["PS1", 1130.0]]));

        var sheet = book.Worksheet(1);
        Assert.Equal(
            [XLAlignmentHorizontalValues.Left, XLAlignmentHorizontalValues.Right],
            sheet.Row(1).Cells().Select(cell => cell.Style.Alignment.Horizontal));
        Assert.Equal((1, 0), (sheet.PageSetup.PagesWide, sheet.PageSetup.PagesTall));
    }

    [Fact]
    public void Sheet_names_are_made_legal_and_distinct()
    {
        using var book = Read(new Sheet("a/b", ["x"], []), new Sheet("A:B", ["x"], []), new Sheet(new string('n', 40), ["x"], []));

        Assert.Equal(["a b", "A B 2", new string('n', 31)], book.Worksheets.Select(sheet => sheet.Name));
    }

    [Fact]
    public void An_event_is_a_row_of_times_and_numbers_that_is_empty_where_a_figure_is_missing()
    {
        var line = Made.Line();

        using var book = Read(Sheet.Of("Events", EventsTable.Columns(line), [Made.Start(line, Made.Onset), Made.Bare(line, Made.Onset)]));

        var sheet = book.Worksheet(1);
        IXLCell Under(string heading) => sheet.Row(1).Cells().Single(cell => cell.GetText() == heading).CellBelow();
        Assert.Equal(new DateTime(2025, 3, 10, 8, 30, 0), Under("Onset, local").GetDateTime());
        Assert.Equal(1466.62, Under("Averaged throughput, m³/h").Value.GetNumber(), 0.01);
        Assert.True(Under("Averaged throughput, m³/h").CellBelow().IsEmpty());
    }

    private static XLWorkbook Read(params Sheet[] sheets) => new(new MemoryStream(Workbook.Write(sheets)));
}
