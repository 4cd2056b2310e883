using System.Net;
using TransientFlow.Reports.Tables;
using static TransientFlow.App.Tests.Service.Books.BookedLine;

namespace TransientFlow.App.Tests.Service.Books;

public sealed class TicketTests
{
    [Fact]
    public async Task A_ticket_outranks_the_meter_until_it_is_withdrawn_and_each_revision_says_what_changed_and_why()
    {
        await using var service = await SharedService.WithLineAsync(Yaml);
        await service.UploadAsync(October(26), October(27));
        var before = (await service.ReportAsync("2024-10-26")).Items("stations")[1];

        var ticket = await service.JsonAsync(await service.TicketAsync("end", October(26, 8), October(26, 12), 4300));
        Assert.Equal(200, await service.TicketAsync("END", October(26, 8), October(26, 12), 4300).StatusAsync());
        Assert.Contains("already has ticket", await service.TicketAsync("END", October(26, 11), October(26, 13), 2000).ProblemAsync(409));
        var revised = await service.ReportAsync("2024-10-26");

        Assert.Equal(before.BookedM3() + 300, revised.Items("stations")[1].BookedM3(), 1.0);
        Assert.Equal(before.Number("volumeM3"), revised.Items("stations")[1].Number("volumeM3"));
        Assert.Collection(
            revised.Items("changes").Select(change => change.GetString()),
            what => Assert.Contains("the booked volume at END went from", what),
            why => Assert.Contains("A ticket for END was entered by local. tank 3 gauged", why));
        var archive = service.SendAsync(HttpMethod.Get, $"{service.Pages}/reports", null, ("Accept-Language", "uk"));
        Assert.Matches(@"змінився з \d+\s\d{3},\d м³ на", WebUtility.HtmlDecode(await archive.TextAsync()));
        Assert.Equal(200, await service.PostAsync($"{service.Api}/reports/2024-10-26").StatusAsync());

        var withdrawal = $"{service.Api}/tickets/{ticket.Number("id")}";
        await service.SendAsync(HttpMethod.Delete, withdrawal, null).ProblemAsync(400);
        await service.JsonAsync(await service.SendAsync(HttpMethod.Delete, $"{withdrawal}?reason=wrong+tank", null));
        Assert.Equal(before.BookedM3(), (await service.VolumesAsync(October(26), October(27)))[1].BookedM3(), 1e-6);
        var log = (await service.GetJsonAsync($"{service.Api}/log")).Items("entries");
        Assert.Equal(["ticket-withdrawal: wrong tank", "ticket: tank 3 gauged"], log.Take(2)
            .Select(one => $"{one.Text("kind")}: {one.Text("reason")}"));
    }

    [Fact]
    public async Task A_spreadsheet_is_entered_whole_or_not_at_all()
    {
        await using var service = await SharedService.WithLineAsync(Yaml);
        const string Good = "Станція;Від;До;Об’єм, м³;Причина\nPS1;26.10.2024 08:00;26.10.2024 12:00;4000,5;замір\n";
        var file = $"{service.Api}/tickets/file";

        Assert.Contains(
            "row 3", await service.PostAsync(file, Good + "END;26.10.2024 08:00;26.10.2024 12:00;3400 t;замір\n").ProblemAsync(400));
        Assert.Contains(
            "row 3", await service.PostAsync(file, Good + "PS1;26.10.2024 11:00;26.10.2024 13:00;2000;замір\n").ProblemAsync(409));
        Assert.Empty((await service.GetJsonAsync($"{service.Api}/tickets")).Items("tickets"));

        await service.JsonAsync(await service.PostAsync(file, Good));
        var start = new NodaTime.LocalDateTime(2024, 10, 26, 8, 0);
        var book = Workbook.Write(
            new Sheet("T", ["station", "from", "to", "Volume (bbl)", "reason"], [["END", start, start.PlusHours(4), 1e4, "x"]]));
        await service.JsonAsync(await service.PostAsync(file, new ByteArrayContent(book)));

        Assert.Equal(
            [4000.5, 1589.9], (await service.VolumesAsync(October(26, 8), October(26, 12))).Select(one => Math.Round(one.BookedM3(), 1)));
    }

    [Theory]
    [InlineData("PS9", "2024-10-26T08:00", 100, "PS9")]
    [InlineData("END", "2024-10-26T07:00", 100, "must end after")]
    [InlineData("END", "2031-10-26T08:00", 100, "must have ended")]
    [InlineData("END", "2024-10-26T08:00", 1e6, "cannot carry")]
    [InlineData("END", "", 100, "'to'")]
    public async Task A_ticket_that_cannot_be_true_is_refused(string station, string to, double volumeM3, string words)
    {
        await using var service = await SharedService.WithLineAsync(Yaml);

        var answer =
            service.PostJsonAsync($"{service.Api}/tickets", new { station, from = "2024-10-26T07:00", to, volumeM3, reason = "x" });

        Assert.Contains(words, await answer.ProblemAsync(400));
    }
}
