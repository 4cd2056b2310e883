using System.Text.Json;
using ClosedXML.Excel;
using TransientFlow.Reports.Daily;

namespace TransientFlow.Reports.Tests.Daily;

public sealed class DailyFilesTests
{
    private const string Markup = "<script>alert(1)</script>";
    private const string Formula = "=SUM(A1:A9)";
    private const string Cyrillic = "Ґрунівка-Їжакевичі";

    private static readonly Day Eventful = MakeEventful();

    [Fact]
    public void Json_has_the_published_keys_and_null_for_what_is_missing()
    {
        var day = new Day(10, 26) { Flow = (station, _) => station.Id == "PS4" ? double.NaN : 1240 };
        var json = JsonElement.Parse((day with { Events = [new(Made.Start(day.Line, day.Hour(3)))] }).Render(ReportFormat.Json));

        var (first, dead) = (json.GetProperty("stations")[0], json.GetProperty("stations")[3]);
        Assert.Equal(25, json.GetProperty("hours").GetInt32());
        Assert.Equal("PS1", first.GetProperty("id").GetString());
        Assert.Equal((31_000, 1), (first.GetProperty("volumeM3").GetDouble(), first.GetProperty("coverage").GetDouble()));
        Assert.Equal(JsonValueKind.Null, dead.GetProperty("volumeM3").ValueKind);
        Assert.Equal("start", json.GetProperty("events")[0].GetProperty("kind").GetString());
    }

    [Fact]
    public void Markup_in_a_name_or_note_stays_text_and_the_page_asks_for_nothing()
    {
        var html = Eventful.Html();

        Assert.DoesNotContain("<script", html);
        Assert.Contains("&lt;script&gt;alert(1)&lt;/script&gt;", html);
        Assert.DoesNotMatch("""(src|href)="(?!data:|#)""", html);
        Assert.Contains(Wording.Simulated, html);
    }

    [Fact]
    public void The_workbook_has_numbers_as_numbers_and_no_formula()
    {
        using var book = Eventful.Workbook();

        var stations = book.Worksheet("Stations");
        Assert.Equal((XLDataType.Text, Formula), (stations.Cell("B3").DataType, stations.Cell("B3").GetText()));
        Assert.Equal((XLDataType.Number, 24_000), (stations.Cell("D2").DataType, stations.Cell("D2").GetDouble()));
        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        Assert.Contains(book.Worksheet("Events").CellsUsed(), cell => cell.Value.IsNumber && Math.Abs(cell.GetDouble() - 1466.62) < 0.01);
    }

    [Fact]
    public void The_pdf_has_the_day_on_its_first_page_with_Cyrillic_in_the_embedded_font()
    {
        using var pdf = Eventful.Pdf();

        var page = pdf.GetPage(1);
        Assert.All([Cyrillic, Markup, "1466.6", "Simulated"], text => Assert.Contains(text, page.Text));
        Assert.All(page.Letters, letter => Assert.Matches(@"^[A-Z]{6}\+Roboto", letter.FontName));
        Assert.Single(page.GetImages());
    }

    [Fact]
    public void A_long_list_runs_on_over_pages_and_stays_inside_their_margins()
    {
        var day = new Day();
        var events = Enumerable.Range(0, 90).Select(i => new ReportedEvent(Made.Bare(day.Line, day.Hour(i / 4.0))) { Dismissed = true });

        using var pdf = (day with { Events = [.. events] }).Pdf();

        Assert.Contains("Onset", pdf.GetPage(2).Text);
        Assert.All(pdf.GetPages().SelectMany(page => page.Letters), letter =>
        {
            Assert.InRange(letter.EndBaseLine.X, 35, 560);
            Assert.InRange(letter.EndBaseLine.Y, 25, 810);
        });
    }

    private static Day MakeEventful()
    {
        var line = Made.Line(Markup, Formula, Cyrillic) with { Simulated = true };
        var reviewed = new ReportedEvent(Made.Start(line, Made.Onset)) { Reviews = [new("annotated", Formula, Made.Onset, Markup)] };
        return new Day { Line = line, Events = [reviewed] };
    }
}
