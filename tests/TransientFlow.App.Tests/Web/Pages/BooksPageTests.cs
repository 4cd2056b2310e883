using System.Text;
using Microsoft.Playwright;
using static TransientFlow.App.Tests.Service.Books.BookedLine;

namespace TransientFlow.App.Tests.Web.Pages;

public sealed class BooksPageTests(Chromium chromium)
{
    [Fact]
    public async Task Tickets_are_entered_and_withdrawn_and_a_month_is_closed_adjusted_and_reopened()
    {
        await using var service = await SharedService.WithLineAsync(Yaml);
        await service.UploadAsync(October(26), October(27), (tag, time) => tag == "DT" && time > October(26, 14) ? 890 : Usual(tag));
        await using var tab = await chromium.OpenAsync(new Uri(service.Url));
        await tab.Page.GotoAsync($"{service.Pages}/books/tickets");

        await FillAsync(("from", "2024-10-26T08:00"), ("to", "2024-10-26T12:00"), ("volume", "4300.5"), ("reason", "tank <3>"));
        await tab.Button("Enter the ticket").DblClickAsync();
        await tab.SeeAsync("tank <3>");
        var sheet = Encoding.UTF8.GetBytes("station,from,to,volume,reason\nEND,2024-10-26 08:00,2024-10-26 09:00,900,misread\n");
        await tab.Page.GetByLabel("File", new() { Exact = true })
            .SetInputFilesAsync(new FilePayload { Name = "tickets.csv", MimeType = "text/csv", Buffer = sheet });
        await tab.Button("Enter the file's tickets").ClickAsync();
        await tab.SeeAsync("misread");
        await tab.Page.GetByPlaceholder("Why").First.FillAsync("wrong tank");
        await tab.Button("Withdraw").First.ClickAsync();
        await tab.SeeAsync("wrong tank");
        await tab.AssertAccessibleAsync();

        await tab.Link("Balance").ClickAsync();
        await tab.SeeAsync("Received at PS1");
        await FillAsync(("reason", "signed"));
        await tab.Button("Close the month").ClickAsync();
        await tab.SeeAsync("Nothing has come since");
        await service.UploadAsync(October(27), October(27, 3));
        await tab.Page.ReloadAsync();
        await tab.SeeAsync("was stored by");
        await AssertFitsAsync();
        await tab.AssertAccessibleAsync();
        await FillAsync(("reason", "late file"));
        await tab.Button("Reopen the month").ClickAsync();
        await tab.SeeAsync("A closed month's figures never change");

        await tab.Link("Oil in the line").ClickAsync();
        await tab.SeeAsync("890.0");
        await tab.AssertAccessibleAsync();
        await tab.Link("Reports").ClickAsync();
        await tab.Page.GetByText("What changed").First.ClickAsync();
        await tab.SeeAsync("the month is open again");
        await Assertions.Expect(tab.Page.GetByRole(AriaRole.Columnheader, new() { Name = "Mass" }).First).ToBeVisibleAsync();
        await AssertFitsAsync();

        // No table hides a column, on a phone or on a laptop.
        async Task AssertFitsAsync()
        {
            foreach (var width in new[] { 390, 1366 })
            {
                await tab.Page.SetViewportSizeAsync(width, 768);
                Assert.Empty(await tab.Page.EvaluateAsync<string[]>(
                    "[...document.querySelectorAll('.scroll')].filter(b => b.scrollWidth > b.clientWidth).map(b => b.ariaLabel)"));
            }
        }

        async Task FillAsync(params (string Name, string Value)[] fields)
        {
            foreach (var (name, value) in fields)
            {
                await tab.Page.Locator($"form.panel input[name={name}]").FillAsync(value);
            }
        }
    }
}
