using System.Text;
using ClosedXML.Excel;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace TransientFlow.App.Tests.Web.Pages;

public sealed class CalculatorPageTests(Chromium chromium)
{
    [Fact]
    public async Task An_engineer_fills_a_form_corrects_it_saves_it_and_loads_it_again()
    {
        await using var service = await SharedService.WithLineAsync();
        await using var tab = await chromium.OpenAsync(new Uri(service.Url));
        tab.Allow("status of 400");
        await tab.Page.GotoAsync("/calculators");
        await tab.Link("Loss in a liquid line").ClickAsync();
        await Field(tab, "Flow").FillAsync("8000");
        await Field(tab, "Unit of Flow").SelectOptionAsync("m³/d");
        await Field(tab, "Inner diameter").FillAsync("<b>wide</b>");
        await Field(tab, "Length").FillAsync("15");
        await Field(tab, "Density").FillAsync("0,83 г/см3");
        await tab.Button("Calculate").ClickAsync();
        await tab.SeeAsync("Inner diameter: '<b>wide</b>' is not a number");
        await Expect(Field(tab, "Inner diameter")).ToHaveAttributeAsync("aria-invalid", "true");

        await Field(tab, "Inner diameter").FillAsync("307");
        await Field(tab, "Inner diameter").PressAsync("Enter");
        await tab.SeeAsync("86.615 m");
        await tab.Link("Українська").ClickAsync();
        await tab.SeeAsync("86,615 м");
        await tab.Link("English").ClickAsync();
        await tab.SeeAsync("86.615 m");
        await tab.Page.ReloadAsync();
        await tab.SeeAsync("86.615 m");
        await tab.SeeAsync("The viscosity is estimated");
        await tab.SeeAsync("turbulent, mixed friction");
        await Expect(tab.Page.GetByAltText("Loss against flow")).ToBeVisibleAsync();
        await tab.AssertAccessibleAsync();

        var saved = await tab.DownloadAsync(tab.Button("Save inputs"));
        await tab.Page.GotoAsync("/calculators/liquid-loss");
        await tab.Page.GetByText("Load inputs, or run a batch").ClickAsync();
        await ChooseAsync(tab, "Saved inputs", saved);
        await tab.Button("Load").ClickAsync();
        await tab.SeeAsync("86.615 m");
        await Expect(Field(tab, "Unit of Density")).ToHaveValueAsync("g/cm³");

        await tab.Page.GetByText("Load inputs, or run a batch").ClickAsync();
        await ChooseAsync(tab, "Cases, as CSV or Excel", "length [km]\n15\n30"u8.ToArray());
        using var book = new XLWorkbook(new MemoryStream(await tab.DownloadAsync(tab.Button("Run the batch"))));
        Assert.Equal(2 * 86.615, book.Worksheet(1).Cell("C3").GetDouble(), 0.01);
    }

    [Fact]
    public async Task A_route_from_a_file_stays_in_the_form_exports_and_prints_without_it()
    {
        await using var service = await SharedService.WithLineAsync();
        await using var tab = await chromium.OpenAsync(new Uri(service.Url));
        await tab.Page.GotoAsync("/calculators/line-inventory");
        await tab.Link("Fill in the example").ClickAsync();
        await tab.SeeAsync("262.14 t");
        await ChooseAsync(tab, "File of Route", Encoding.UTF8.GetBytes("Расстояние, км;Отметка, м\n0;0\n1,25;-30\n2,5;10"));
        await tab.Button("Calculate").ClickAsync();
        await tab.SeeAsync("3 rows");
        await tab.AssertAccessibleAsync();

        using var book = new XLWorkbook(new MemoryStream(await tab.DownloadAsync(tab.Button("Export to Excel"))));
        Assert.Equal([1250, 2500], book.Worksheet("Segments").Range("B2:B3").Cells().Select(cell => cell.GetDouble()));

        await tab.Page.EmulateMediaAsync(new() { Media = Media.Print });
        await Expect(Field(tab, "Water cut")).ToBeHiddenAsync();
        await Expect(tab.Page.GetByText("Inputs as read")).ToBeVisibleAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Cell, new() { Name = "Отметка, м" })).ToBeVisibleAsync();
    }

    private static ILocator Field(Tab tab, string label) => tab.Page.GetByLabel(label, new() { Exact = true });

    private static Task ChooseAsync(Tab tab, string label, byte[] content) =>
        Field(tab, label).SetInputFilesAsync(new FilePayload { Name = "chosen", MimeType = "application/octet-stream", Buffer = content });
}
