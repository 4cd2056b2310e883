using System.Diagnostics;
using Microsoft.EntityFrameworkCore;
using TransientFlow.Analysis;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;
using TransientFlow.Storage.Schema;

namespace TransientFlow.Benchmarks.Service;

/// <summary>
/// Many lines at 1 Hz in real time. Lag runs from when a sample is due to be sent until results that include it can be read.
/// Every line has a night's history, and a pump switches on all of them at once.
/// </summary>
internal static class LiveScenario
{
    private const int Seconds = 100;
    private const int HistoryS = Trunk.FirstSwitchS + (5 * Trunk.BetweenSwitchesS) - 30;

    public static async Task RunAsync(bool pressures, int lines = 100)
    {
        await using var bench = await Bench.StartAsync(lines, pressures);
        foreach (var line in bench.Lines)
        {
            await bench.WriteAsync(Trunk.Samples(line, 0, HistoryS));
        }

        await bench.SettleAsync();
        var (live, confirmedS) = (Trunk.At(HistoryS), ConfirmingSecond(bench.Lines[0]));
        var (watch, cpu) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        var sending = SendAsync(bench, watch);
        var (lags, seen, shown) = (new List<double>(), bench.Lines.ToDictionary(line => line.Id, _ => 0), new Dictionary<string, double>());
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

            foreach (var lineId in await db.Events.Where(row => row.Onset > live).Select(row => row.LineId).ToListAsync())
            {
                shown.TryAdd(lineId, watch.Elapsed.TotalSeconds - confirmedS);
            }
        }

        await sending;
        Console.WriteLine($"lag: {ServiceScenarios.Spread(lags, "s")}");
        Console.WriteLine(
            $"worst lag in each tenth of the run: {string.Join(' ', lags.Chunk(lags.Count / 10).Select(part => $"{part.Max():0.0}"))} s");
        Console.WriteLine($"from the confirming sample to the provisional event: {ServiceScenarios.Spread(shown.Values, "s")}");
        var busy = (Environment.CpuUsage.TotalTime - cpu) / watch.Elapsed;
        Console.WriteLine($"{busy:0.00} cores busy, {ServiceScenarios.Memory()}");
    }

    private static Recording Second(Line line, int second) => Trunk.Samples(line, HistoryS + second, HistoryS + second + 1);

    /// <summary>The first second whose samples let the analysis find the switch. All lines get the same samples.</summary>
    private static int ConfirmingSecond(Line line)
    {
        var samples = Trunk.Samples(line, 0, HistoryS);
        for (var second = 0; second < Seconds; second++)
        {
            samples = new Recording(line, [.. samples.Channels.Zip(Second(line, second).Channels, (earlier, next) =>
                new Series((long[])[.. earlier.TimesMs, .. next.TimesMs], (double[])[.. earlier.Values, .. next.Values]))]);
            if (new Analyser(line).Analyse(samples).Events[^1].Onset > Trunk.At(HistoryS))
            {
                return second;
            }
        }

        throw new InvalidOperationException($"The switch is not confirmed within {Seconds} s. Run for longer.");
    }

    private static async Task SendAsync(Bench bench, Stopwatch watch)
    {
        for (var second = 0; second < Seconds; second++)
        {
            await Task.Delay(TimeSpan.FromSeconds(Math.Max(0, second - watch.Elapsed.TotalSeconds)));

            // Each line has its own sender.
            await Task.WhenAll(bench.Lines.Select(line => bench.PostAsync(Bench.LineProtocol(Second(line, second)))));
        }
    }
}
