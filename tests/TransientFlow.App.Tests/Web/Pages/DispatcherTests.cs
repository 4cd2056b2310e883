using System.Text;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace TransientFlow.App.Tests.Web.Pages;

public sealed class DispatcherTests(Chromium chromium)
{
    [Theory]
    [InlineData("en-GB", ColorScheme.Light)]
    [InlineData("uk-UA", ColorScheme.Dark)]
    public async Task A_dispatcher_goes_from_the_overview_to_an_event_explains_and_acknowledges_it_and_downloads_the_report(
        string locale, ColorScheme theme)
    {
        await using var service = await ControlRoom.StartAsync();
        await using var tab = await chromium.OpenAsync(new Uri(service.Url), locale, theme);
        string Say(string english, string ukrainian) => locale == "uk-UA" ? ukrainian : english;

        await tab.Page.GotoAsync("/");
        await tab.SeeAsync("Південна магістраль");
        await tab.SeeAsync(Say("Simulated data", "Змодельовані дані"));
        await tab.SeeAsync(Say("2 to review", "На перевірку: 2"));
        await Expect(tab.Page).ToHaveTitleAsync(new Regex(@"^\(2\) "));
        await Expect(tab.Page.GetByText(Say("Meter OK", "Витратомір у нормі"))).ToHaveCountAsync(4);
        await tab.AssertAccessibleAsync();

        await tab.Link(Say("Start at Річкова", "Запуск на Річкова")).ClickAsync();
        await Expect(tab.Page.Locator(".figure").First).ToContainTextAsync(new Regex(
            Say(@"Averaged throughput\s*1\d{3}(\.\d+)?\s±\s[\d.]+\sm³/h", @"Усереднена витрата\s*1\d{3}(,\d+)?\s±\s[\d,]+\sм³/год")));
        await Expect(tab.Page.Locator("#title time")).ToHaveTextAsync(new Regex(Say("2025-03-10", "10.03.2025") + @" 08:(29|30):\d\d EET"));
        await Expect(tab.Page.Locator("#samples canvas")).ToBeVisibleAsync();
        await Expect(tab.Page.GetByAltText(Say("Flow over time and distance", "Витрата в часі"))).ToBeVisibleAsync();
        await tab.AssertAccessibleAsync();

        await tab.Link(Say("Correct it", "Виправити")).ClickAsync();
        await tab.Page.GetByLabel(Say("Reason", "Причина")).SelectOptionAsync("trip");
        await tab.AssertAccessibleAsync();
        await tab.Button(Say("Save", "Зберегти")).ClickAsync();
        await tab.SeeAsync(Say("Reason: trip.", "Причина: аварійне вимкнення."));

        await tab.Page.GetByLabel(Say("Note", "Примітка")).FillAsync("Плановий пуск");
        await tab.Page.Keyboard.PressAsync("Tab");
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.SeeAsync(Say("Acknowledged by local", "Підтверджено"));
        await Expect(tab.Page.Locator(".history").Last).ToContainTextAsync(new Regex(@" 11:.* EET\s+Плановий пуск"));

        await tab.Link(Say("Overview", "Огляд")).ClickAsync();
        await tab.SeeAsync(Say("1 to review", "На перевірку: 1"));
        await tab.Link(Say("Reports", "Звіти")).ClickAsync();
        await tab.Page.GetByLabel(Say("Day", "Доба"), new() { Exact = true }).FillAsync("2025-03-10");
        await tab.Button(Say("Build report", "Скласти звіт")).ClickAsync();
        Assert.Equal("%PDF"u8.ToArray(), (await tab.DownloadAsync(tab.Link("PDF")))[..4]);
        await tab.AssertAccessibleAsync();
    }

    [Fact]
    public async Task The_overview_shows_by_itself_that_meters_are_stale_and_then_that_the_service_is_gone()
    {
        await using var service = await ControlRoom.StartAsync(settings: new() { ["Reports:DayStartHour"] = "8" });
        await using var tab = await chromium.OpenAsync(service, "/");
        await tab.SeeAsync("Today runs from 2025-03-10 08:00:00 EET");
        await Expect(tab.Page.Locator(".stale")).ToHaveCountAsync(0);
        await tab.Link("Start at Річкова").FocusAsync();

        ((SetClock)service.Get<NodaTime.IClock>()).AdvanceHours(1);
        await tab.Page.EvaluateAsync("document.dispatchEvent(new Event('visibilitychange'))");
        await Expect(tab.Page.Locator(".stale")).ToHaveCountAsync(4);
        await tab.SeeAsync("last sample 1 h");
        await Expect(tab.Link("Start at Річкова")).ToBeFocusedAsync();

        tab.Allow("ERR_INTERNET_DISCONNECTED");
        await tab.Page.Context.SetOfflineAsync(true);
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("The service does not answer");
    }

    [Fact]
    public async Task Markup_and_formulas_in_names_and_notes_stay_text_in_pages_and_spreadsheets()
    {
        const string Name = """=1+1 "><img id=planted src=x>Річкова""";
        const string Note = """=HYPERLINK("x") </textarea><b id=planted>важливо</b>""";
        await using var service = await ControlRoom.StartAsync(ControlRoom.Yaml.Replace("Річкова", Name, StringComparison.Ordinal));
        await using var tab = await chromium.OpenAsync(service, "/");
        await ShowsAsTextAsync(Name);
        await tab.Link("Start at =1+1").ClickAsync();
        await tab.Page.GetByLabel("Note").FillAsync(Note);
        await tab.Button("Add note").ClickAsync();
        await ShowsAsTextAsync(Note);

        foreach (var page in new[] { "trend", "setup", "events" })
        {
            await tab.Page.GotoAsync($"/lines/main/{page}");
            await (page == "trend" ? Expect(tab.Page.Locator(".legend")).ToContainTextAsync(Name) : Task.CompletedTask);
            await ShowsAsTextAsync(Name);
        }

        var csv = Encoding.UTF8.GetString(await tab.DownloadAsync(tab.Link("Export CSV")));
        Assert.StartsWith("\uFEFFline,", csv, StringComparison.Ordinal);
        Assert.All([Name, Note], text => Assert.Contains($",\"'{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"", csv));

        using var book = new XLWorkbook(new MemoryStream(await tab.DownloadAsync(tab.Link("Export Excel"))));
        var cells = book.Worksheet(1).CellsUsed().ToList();
        Assert.DoesNotContain(cells, cell => cell.HasFormula);
        Assert.All([Name, Note], text => Assert.Contains(cells, cell => cell.Value.IsText && cell.GetText() == text));
        var throughput = cells.Single(cell => cell.GetString() == "Averaged throughput, m³/h").CellBelow();
        Assert.InRange(throughput.Value.GetNumber(), 1000, 2000);

        async Task ShowsAsTextAsync(string text)
        {
            await tab.SeeAsync(text);
            await Expect(tab.Page.Locator("#planted")).ToHaveCountAsync(0);
        }
    }
}
