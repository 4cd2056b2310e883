using System.Diagnostics;
using Microsoft.EntityFrameworkCore;
using TransientFlow.Storage.Schema;

namespace TransientFlow.Benchmarks.Service;

/// <summary>
/// A hundred lines at 1 Hz in real time. Lag runs from the moment that a sample is due to be sent until results that include it can be read.
/// Every line has a night's history, and a pump switches on all of them at once.
/// </summary>
internal static class LiveScenario
{
    private const int Seconds = 90;
    private const int HistoryS = Trunk.FirstSwitchS + (5 * Trunk.BetweenSwitchesS) - 30;

    public static async Task RunAsync()
    {
        await using var bench = await Bench.StartAsync(100);
        foreach (var line in bench.Lines)
        {
            await bench.WriteAsync(Trunk.Samples(line, 0, HistoryS));
        }

        await bench.SettleAsync();
        var (watch, cpu) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        var sending = SendAsync(bench);
        var (lags, seen) = (new List<double>(), bench.Lines.ToDictionary(line => line.Id, _ => 0));
        for (; lags.Count < Seconds * seen.Count && !sending.IsFaulted; await Task.Delay(100))
        {
            await using var db = bench.Get<Database>().Open();
            foreach (var line in await db.Progress.Select(row => new { row.LineId, row.To }).ToListAsync())
            {
                for (; Trunk.At(HistoryS + seen[line.LineId]) < line.To; seen[line.LineId]++)
                {
                    lags.Add(watch.Elapsed.TotalSeconds - seen[line.LineId]);
                }
            }
        }

        await sending;
        await using var records = bench.Get<Database>().Open();
        var live = Trunk.At(HistoryS);
        Console.WriteLine($"lag: {ServiceScenarios.Spread(lags, "s")}");
        Console.WriteLine(
            $"{await records.Events.CountAsync(row => row.Onset > live && !row.Withdrawn)} live events, " +
            $"{(Environment.CpuUsage.TotalTime - cpu) / watch.Elapsed:0.00} cores busy, {Environment.WorkingSet / 1e6:0} MB resident");
    }

    private static async Task SendAsync(Bench bench)
    {
        var watch = Stopwatch.StartNew();
        for (var second = 0; second < Seconds; second++)
        {
            await Task.Delay(TimeSpan.FromSeconds(Math.Max(0, second - watch.Elapsed.TotalSeconds)));

            // Each line has its own sender.
            await Task.WhenAll(bench.Lines.Select(line => bench.PostAsync(Bench.LineProtocol(Trunk.Samples(line, HistoryS + second, HistoryS + second + 1)))));
        }
    }
}
