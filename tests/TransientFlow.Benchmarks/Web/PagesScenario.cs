using System.Diagnostics;
using Microsoft.Playwright;
using TransientFlow.Benchmarks.Service;
using TransientFlow.Storage.Events;

namespace TransientFlow.Benchmarks.Web;

/// <summary>How long pages take to open in Chromium, on a line with a history at 1 Hz.</summary>
internal static class PagesScenario
{
    private const int Day = 86_400;
    private const int Days = 31;
    private const int Times = 9;

    // Counted by the page from the start of its navigation to the frame after its first chart, or its table if it has no chart.
    private const string UntilPainted = """
        selector => new Promise(done => {
          const finish = () => setTimeout(() => done(performance.now()));
          const look = () => requestAnimationFrame(() => document.querySelector(selector) ? finish() : look());
          look();
        })
        """;

    public static async Task RunAsync()
    {
        await using var bench = await Bench.StartAsync(1);
        var (line, watch) = (bench.Lines[0], Stopwatch.StartNew());
        for (var day = 0; day < Days; day++)
        {
            await bench.WriteAsync(Trunk.Samples(line, day * Day, (day + 1) * Day));
        }

        await bench.SettleAsync();
        var events = await bench.Get<EventStore>().ListAsync(new(line.Id) { Limit = Times });
        Console.WriteLine($"{Days} days and {events.Total} events stored and analysed in {watch.Elapsed.TotalSeconds:0} s");

        using var driver = await Playwright.CreateAsync();
        string[] installed = ["/usr/bin/chromium", "/usr/bin/chromium-headless-shell"];
        var chromium = Environment.GetEnvironmentVariable("CHROMIUM") ?? installed.FirstOrDefault(File.Exists)
            ?? throw new InvalidOperationException("Install Chromium, or set CHROMIUM to its path.");
        await using var browser = await driver.Chromium.LaunchAsync(new() { ExecutablePath = chromium, Args = ["--disable-gpu"] });
        var page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 1920, Height = 1080 } });
        page.SetDefaultTimeout(120_000);

        await MeasureAsync("list of events", "table", i => $"events?offset={i * 10}");
        foreach (var length in new[] { 30, 1 })
        {
            // Each opening has a period of its own.
            await MeasureAsync(
                $"trend of {length} d", "canvas", i => $"trend?from={Trunk.At(i * 997)}&to={Trunk.At((i * 997) + (length * Day))}");
        }

        await MeasureAsync("one event", "canvas", i => $"events/{events.Events[i].Id}");

        async Task MeasureAsync(string name, string selector, Func<int, string> address)
        {
            var (answered, painted, bytes) = (new List<double>(), new List<double>(), 0.0);
            for (var i = 0; i < Times; i++)
            {
                await page.GotoAsync($"{bench.Http.BaseAddress}lines/{line.Id}/{address(i)}", new() { WaitUntil = WaitUntilState.Commit });
                painted.Add(await page.EvaluateAsync<double>(UntilPainted, selector));
                answered.Add(await page.EvaluateAsync<double>("performance.getEntriesByType('navigation')[0].responseStart"));
                bytes = await page.EvaluateAsync<double>("performance.getEntriesByType('navigation')[0].decodedBodySize");
            }

            Console.WriteLine(
                $"{name}: painted first in {painted[0]:0} ms, median {Median(painted):0} ms, " +
                $"of which the service {Median(answered):0} ms; {bytes / 1000:0} kB");
        }
    }

    private static double Median(List<double> values) => values.Order().ElementAt(values.Count / 2);
}
