using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using TransientFlow.App.Service.Ingestion;
using TransientFlow.App.Shared;
using TransientFlow.Import;
using UglyToad.PdfPig;
using static TransientFlow.App.Tests.Fixtures.Calls;

namespace TransientFlow.App.Tests.Web.Pages;

public sealed partial class LanguageTests(Chromium chromium)
{
    private static readonly string Ukrainian = ControlRoom.Yaml
        .Replace("PS1, km: 0", "PS1, km: 0, name: Головна").Replace("km: 196", "km: 196, name: Середня")
        .Replace("km: 294", "km: 294, name: Кінцева") + "\nlanguage: uk";

    [Fact]
    public async Task No_English_is_left_on_a_Ukrainian_page_or_report_and_JSON_stays_as_it_was()
    {
        await using var service = await ControlRoom.StartAsync($"{Ukrainian}\ndisplayUnit: t/h");
        service.Http.DefaultRequestHeaders.AcceptLanguage.ParseAdd("uk-UA, en;q=0.5");

        var pages = await TextsOfEveryPageAsync(
            service, "/", "/deleted-lines", "/lines/main/events/none", "/calculators", "/calculators/liquid-loss?example=true");
        Assert.All(pages, page => AssertUkrainian(page.Text));
        AssertNone(pages.SkipLast(1), "м³/год");

        foreach (var period in new[] { "2025-03-10", "2025-03" })
        {
            await service.JsonAsync(await service.PostAsync($"{Main}/reports/{period}"));
            using var pdf = PdfDocument.Open(await service.Http.GetByteArrayAsync($"{Main}/reports/{period}?format=pdf", Cancellation));
            AssertUkrainian(string.Join(' ', pdf.GetPages().SelectMany(page => page.GetWords())));
            Assert.DoesNotContain("витрат", (await service.GetJsonAsync($"{Main}/reports/{period}?format=json")).ToString());
        }

        Assert.StartsWith("There is no", await service.GetAsync("/api/v1/lines/none").ProblemAsync(404));
    }

    [Fact]
    public async Task The_choice_of_a_user_outranks_the_browser_and_never_leads_off_the_service()
    {
        await using var service = await ControlRoom.EmptyAsync();
        service.Http.DefaultRequestHeaders.AcceptLanguage.ParseAdd("en");

        var chosen = await service.GetAsync("/language/uk?back=//example.invalid");

        Assert.Equal("/", chosen.Headers.Location.OriginalString);
        Assert.Contains("<html lang=\"uk\"", await service.GetAsync("/help").TextAsync());
    }

    [Theory]
    [InlineData("t/h", 0.87)]
    [InlineData("bbl/d", 150.955)]
    public async Task A_line_shows_its_flows_in_its_own_unit_and_programs_still_get_cubic_metres(string unit, double factor)
    {
        await using var service = await ControlRoom.StartAsync($"{ControlRoom.Yaml}\ndisplayUnit: {unit}");
        var switched = (await service.GetJsonAsync($"{Main}/events")).Items("events")[0];

        var page = Markup()
            .Replace(WebUtility.HtmlDecode(await service.GetAsync($"/lines/main/events/{switched.Text("id")}").TextAsync()), " ");

        var shown = Regex.Replace(Regex.Match(page, $@"Steady flow before([\d.\s]+){unit}").Groups[1].Value, @"\s", "");
        Assert.Equal(
            1, double.Parse(shown, CultureInfo.InvariantCulture) / factor / switched.Number("flowBeforeM3h").Value, tolerance: 1e-3);
        Assert.DoesNotContain("m³/h", WebUtility.HtmlDecode(await service.GetAsync("/").TextAsync()));
    }

    [Fact]
    public async Task No_page_of_a_line_in_barrels_gives_a_flow_or_a_volume_in_cubic_metres()
    {
        await using var service = await ControlRoom.SharedAsync($"{ControlRoom.Yaml}\ndisplayUnit: bbl/d");

        AssertNone(await TextsOfEveryPageAsync(service), "(?<!kg/)m³");
    }

    [Fact]
    public async Task A_dispatcher_of_a_line_in_tonnes_reads_a_switch_in_tonnes_and_in_Ukrainian()
    {
        await using var service = await ControlRoom.SharedAsync($"{Ukrainian}\ndisplayUnit: t/h");
        var switched = (await service.GetJsonAsync($"{service.Api}/events")).Items("events")[0];
        await using var tab = await chromium.OpenAsync(new Uri(service.Url), "uk-UA");

        await tab.Page.GotoAsync($"{service.Pages}/events");
        var list = await tab.Page.Locator("main").InnerTextAsync();
        await tab.Page.Locator($"main a[href*='{switched.Text("id")}']").First.ClickAsync();
        await tab.SeeAsync("Маса за інтервал");
        var page = await tab.Page.Locator("main").InnerTextAsync();

        var shown = Regex.Match(page, @"Маса за інтервал\s+([\d,]+)").Groups[1].Value.Replace(',', '.');
        var volumeM3 = switched.GetProperty("averages").GetProperty("line").Number("volumeM3").Value;
        Assert.Equal(0.87 * volumeM3, double.Parse(shown, CultureInfo.InvariantCulture), tolerance: 1);
        AssertNone([("list", list), ("event", page)], "(?<!кг/)м³");
        AssertUkrainian(list + page);
    }

    [Fact]
    public async Task A_moment_in_a_finding_is_given_in_the_line_s_zone()
    {
        await using var service = await ControlRoom.SharedAsync(
            $"{ControlRoom.Yaml}\nchanges: [{{ from: 2025-03-10T08:10, stations: {{ PS1: {{ meterFactor: 1.001 }} }} }}]");

        Assert.Contains("The line changed at 2025-03-10 08:10:00 EET", await service.GetAsync($"{service.Pages}/calibration").TextAsync());
    }

    /// <summary>The line gets an upload without a name and an import from the watched folder, which its history then shows.</summary>
    private static async Task<List<(string Address, string Text)>> TextsOfEveryPageAsync(TestService service, params string[] others)
    {
        await service.JsonAsync(await service.PostAsync($"{service.Api}/samples", "time,PS1\n2025-03-10 07:58,1000\n"));
        var file = SampleSource.Of(new MemoryStream("time,PS1\n2025-03-10 07:59,1000\n"u8.ToArray()), "ніч");
        await service.Get<FileIngestor>().IngestAsync(service.Line, file, new(), "folder", new(Authors.WatchedFolder), Cancellation);
        List<(string, string)> pages = [];
        foreach (var address in (await EveryPage.OfLineAsync(service)).Concat(others))
        {
            pages.Add((address, Markup().Replace(WebUtility.HtmlDecode(await service.GetAsync(address).TextAsync()), " ")));
        }

        return pages;
    }

    /// <summary>The keys of the line file and a model's coefficients, with the flows under them, keep their own units.</summary>
    private static void AssertNone(IEnumerable<(string Address, string Text)> pages, string unit)
    {
        var mentions =
            from page in pages
            where !page.Address.EndsWith("/setup", StringComparison.Ordinal)
            let text = Regex.Replace(Regex.Replace(page.Text, @"\bK (is how|—).*|(m³/h|м³/год) \(", ""), @"\s+", " ")
            from found in Regex.Matches(text, $".{{0,60}}{unit}")
            select $"{page.Address}: {found.Value}";
        Assert.False(mentions.Any(), string.Join('\n', mentions));
    }

    private static void AssertUkrainian(string text)
    {
        string[] names = ["TransientFlow", "English", "EET", "EEST", "Europe", "Kyiv", "CSV", "Excel", "PDF", "JSON", "YAML", "API", "END"];

        Assert.Matches("[іїє]", text);
        var words = Regex.Matches(text, "[A-Za-z]{3,}").Select(word => word.Value);
        string[] formats = ["Parquet", "InfluxDB", "zip", "gzip", "ascii", "yyyy"];
        Assert.Empty(words.Except([.. names, .. formats, "Internauka", "vol", "SVG", "psi", "mmH", "main", "local", "none"]));
    }

    /// <summary>Tags, and the elements whose content is not prose.</summary>
    [GeneratedRegex(@"<(script|textarea|code|pre)\b.*?</\1>|<[^>]*>", RegexOptions.Singleline)]
    private static partial Regex Markup();
}
