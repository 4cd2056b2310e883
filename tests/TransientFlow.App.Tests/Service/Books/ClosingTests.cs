using ClosedXML.Excel;
using TransientFlow.App.Service.Lines;
using TransientFlow.App.Service.Nightly;
using TransientFlow.Reports;
using UglyToad.PdfPig;
using static TransientFlow.App.Tests.Service.Books.BookedLine;

namespace TransientFlow.App.Tests.Service.Books;

public sealed class ClosingTests
{
    private static readonly object Signed = new { reason = "signed with the terminal" };

    [Fact]
    public async Task Nothing_changes_a_closed_month_and_reopening_takes_its_adjustments_in()
    {
        await using var service = await SharedService.WithLineAsync(Yaml);
        var month = $"{service.Api}/reports/2024-10";
        var import = await service.UploadAsync(October(29), October(31));
        await service.ReportAsync("2024-10-30");
        await service.PostJsonAsync($"{month}/close", new { reason = " " }).ProblemAsync(400);
        var closing = await service.JsonAsync(await service.PostJsonAsync($"{month}/close", Signed));
        var closed = await FiguresAsync();

        await service.TicketAsync("END", October(30, 8), October(30, 9), 900).ProblemAsync(409);
        await service.SendAsync(HttpMethod.Delete, $"{service.Api}/imports/{import}", null).ProblemAsync(409);
        await service.SendAsync(HttpMethod.Delete, $"{service.Api}/samples?from=2024-10-31&to=2024-11-02", null).ProblemAsync(409);
        var late = await service.UploadAsync(October(30), October(31), (tag, _) => tag == "DT" ? 860 : 1010);
        var edited = service.Get<LineCatalog>().TextOf(service.Line.Id).Replace("km: 0,", "km: 0, meterFactor: 1.01,");
        await service.Get<LineCatalog>().SaveAsync(edited, "line", "olena", Calls.Cancellation);
        await Calls.AnalysedAsync(service);
        await service.Get<NightlyJob>().RunAsync(service.Line, Calls.Cancellation);

        Assert.Equal(closed, await FiguresAsync());
        Assert.Equal(closing.Number("revision"), (await service.JsonAsync(await service.PostJsonAsync($"{month}/close", Signed)))
            .Number("revision"));
        var adjustments = (await service.ReportAsync("2024-10")).Items("adjustments");
        Assert.Equal(
            ["PS1 2024-10-29", "PS1 2024-10-30", "END 2024-10-30"], adjustments.Select(one => $"{one.Text("station")} {one.Text("day")}"));
        Assert.Equal(240, adjustments[^1].Number("changeM3").Value, 1.0);
        Assert.Contains($"Import {late} (upload) was stored by", adjustments[^1].Text("cause"));
        Assert.Contains("Version 2 of the line file was saved by olena", adjustments[0].Text("cause"));

        await service.JsonAsync(await service.PostJsonAsync($"{month}/reopen", new { reason = "the late file" }));
        var reopened = await service.GetJsonAsync(month);
        Assert.Equal(closing.Number("revision") + 1, reopened.Number("revision"));
        Assert.Empty(reopened.Items("adjustments"));
        Assert.Equal(48_240, reopened.Items("stations")[1].BookedM3(), 2.0);
        Assert.Equal(24_240, (await service.GetJsonAsync($"{month}-30")).Items("stations")[1].BookedM3(), 2.0);
        Assert.Equal(closed[0], await service.GetAsync($"{month}?revision={closing.Number("revision")}").TextAsync());

        async Task<string[]> FiguresAsync() =>
        [
            await service.GetAsync($"{month}?revision={(await service.ReportAsync("2024-10")).Number("revision")}").TextAsync(),
            (await service.ReportAsync("2024-10-30")).GetRawText(),
            string.Concat((await service.VolumesAsync(October(1), October(31, 24))).Select(station => station.GetRawText())),
        ];
    }

    [Fact]
    public async Task A_day_s_report_that_is_being_made_during_the_closing_ends_as_the_month_does()
    {
        await using var service = await TestService.StartAsync([Yaml], new() { ["Reports:Nightly"] = "false" });
        await service.UploadAsync(October(30, 8), October(30, 10));
        var day = service.Get<ReportSettings>().CalendarOf(service.Line).Day(new(2024, 10, 30));
        var (isRead, mayEnd) = (new TaskCompletionSource(), new TaskCompletionSource());
        var making = service.Get<ReportReviser>()
            .MakeAsync(new(service.Line, "2024-10-30", day.Period, "olena", ReadSlowlyAsync), Calls.Cancellation);
        await isRead.Task;

        await service.JsonAsync(await service.TicketAsync("END", October(30, 8), October(30, 11), 2500));
        var closing = service.PostJsonAsync($"{service.Api}/reports/2024-10/close", Signed);
        await service.VolumesAsync(October(1), October(31));
        mayEnd.SetResult();
        await Task.WhenAll(making, closing);

        Assert.Equal(2500, (await service.GetJsonAsync($"{service.Api}/reports/2024-10-30")).Items("stations")[1].BookedM3(), 0.1);

        async Task<ReportDraft> ReadSlowlyAsync(int revision)
        {
            var draft = await service.Get<StoredDays>().ReadAsync(service.Line, day, revision, Calls.Cancellation);
            isRead.SetResult();
            await mayEnd.Task;
            return draft;
        }
    }

    [Fact]
    public async Task Tonnes_that_only_a_later_density_gives_are_an_adjustment()
    {
        await using var service = await SharedService.WithLineAsync(
            "id: main\ntimeZone: Europe/Kyiv\nstations: [{ id: PS1, km: 0 }, { id: END, km: 100, pumps: false }]\n");
        await service.UploadAsync(October(30, 8), October(30, 10));
        await service.JsonAsync(await service.PostJsonAsync($"{service.Api}/reports/2024-10/close", Signed));

        var edited = service.Get<LineCatalog>().TextOf(service.Line.Id) + "oil: { densityKgM3: 860 }\n";
        await service.Get<LineCatalog>().SaveAsync(edited, "line", "olena", Calls.Cancellation);
        await Calls.AnalysedAsync(service);

        var adjustments = (await service.ReportAsync("2024-10")).Items("adjustments");
        Assert.Equal(2, adjustments.Length);
        Assert.All(adjustments, one => Assert.InRange(one.Number("changeT").Value, 1700, 1760));
    }

    [Fact]
    public async Task Page_route_pdf_and_workbook_agree_in_the_unit_of_the_line()
    {
        await using var service = await SharedService.WithLineAsync(Yaml + "displayUnit: bbl/h\n");
        await service.UploadAsync(
            October(26), October(28), (tag, time) => tag == "END" && time > October(27, 12) ? double.NaN : Usual(tag));
        await service.JsonAsync(await service.TicketAsync("END", October(26, 8), October(26, 12), 4300));

        var month = await service.ReportAsync("2024-10");

        var end = month.Items("stations")[1];
        var barrels = end.BookedM3() / 0.158987294928;
        Assert.Equal(end.BookedM3(), (await service.VolumesAsync(October(1), October(31, 24)))[1].BookedM3(), 1e-6);
        Assert.Equal(300, month.GetProperty("balance").GetProperty("difference").Number("volumeM3").Value, 3.0);
        using var book = new XLWorkbook(new MemoryStream(await FileAsync("xlsx")));
        var sheet = book.Worksheet("Booked volumes");
        Assert.Equal("Booked, bbl", sheet.Cell("B1").GetText());
        Assert.Equal(barrels, sheet.Cell("B3").GetDouble(), 1e-3);
        Assert.Equal(end.BookedT(), sheet.Cell("C3").GetDouble(), 1e-6);
        Assert.True(sheet.Cell("D3").IsEmpty(), "No temperature is known, so no standard volume is.");
        using var pdf = PdfDocument.Open(await FileAsync("pdf"));
        var page = System.Net.WebUtility.HtmlDecode(await service.GetAsync($"{service.Pages}/books?month=2024-10").TextAsync());
        Assert.All(new[] { page, pdf.GetPage(1).Text }, text =>
        {
            Assert.Contains(Packed(Display.Number(barrels)), Packed(text));
            Assert.Contains(Packed(Display.Number(end.BookedT())), Packed(text));
        });

        Task<byte[]> FileAsync(string format) =>
            service.Http.GetByteArrayAsync($"{service.Api}/reports/2024-10?format={format}", Calls.Cancellation);

        static string Packed(string text) => string.Concat(text.Where(letter => !char.IsWhiteSpace(letter)));
    }

    [Fact]
    public async Task A_ticket_needs_a_dispatcher_and_closing_an_engineer()
    {
        await using var service = await Staff.StartAsync("viewer", "dispatcher");

        Assert.Equal(403, await service.ActAs("viewer").TicketAsync("END", October(26), October(27), 100).StatusAsync());
        var ticket = await service.JsonAsync(await service.ActAs("dispatcher").TicketAsync("END", October(26), October(27), 100));
        Assert.Equal("dispatcher", ticket.Text("by"));
        Assert.Equal(403, await service.PostJsonAsync($"{service.Api}/reports/2024-10/close", Signed).StatusAsync());
        Assert.Equal(403, await service.PostJsonAsync($"{service.Api}/reports/2024-10/reopen", Signed).StatusAsync());
    }

    [Fact]
    public async Task A_month_that_goes_on_cannot_be_closed_and_nothing_is_reported_from_before_the_records()
    {
        await using var service = await SharedService.WithLineAsync(Yaml);
        await service.UploadAsync(October(26), October(26, 1));

        Assert.Contains("has not ended", await service.PostJsonAsync($"{service.Api}/reports/2025-03/close", Signed).ProblemAsync(409));
        Assert.Contains("nothing to report", await service.PostAsync($"{service.Api}/reports/1990-01-01").ProblemAsync(400));
        Assert.Contains("nothing to report", await service.PostAsync($"{service.Api}/reports/1990-01").ProblemAsync(400));
    }
}
