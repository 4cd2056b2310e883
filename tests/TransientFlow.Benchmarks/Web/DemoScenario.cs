using System.Diagnostics;

namespace TransientFlow.Benchmarks.Web;

/// <summary>How long the demo command takes to print its address, on a new folder and on one that it has filled.</summary>
internal static class DemoScenario
{
    public static async Task RunAsync()
    {
        var folder = Directory.CreateTempSubdirectory("transientflow-");
        try
        {
            await MeasureAsync("first start", folder.FullName);
            await MeasureAsync("second start", folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task MeasureAsync(string name, string folder)
    {
        var program = Path.Combine(AppContext.BaseDirectory, "transientflow.dll");
        var start = new ProcessStartInfo("dotnet", [program, "demo", "--data", folder, "--urls", "http://127.0.0.1:0"])
        {
            RedirectStandardOutput = true,
        };
        var watch = Stopwatch.StartNew();
        using var demo = Process.Start(start)!;
        _ = await demo.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException("The demo ended without an address.");
        demo.Refresh();
        Console.WriteLine(
            $"{name}: {watch.Elapsed.TotalSeconds:0.0} s, {demo.TotalProcessorTime.TotalSeconds:0.0} s of processor time, " +
            $"{demo.PeakWorkingSet64 / 1e6:0} MB");
        demo.Kill();
        await demo.WaitForExitAsync();
    }
}
