using System.Diagnostics;

namespace TransientFlow.Benchmarks.Service;

/// <summary>Samples a second that are acknowledged over HTTP, each batch after its own sync to disk, while the analysis runs.</summary>
internal static class IngestScenario
{
    // 5000 samples, which is Telegraf's and InfluxDB's usual batch.
    private const int BatchS = 1000;
    private const int WarmUp = 100;
    private const int Batches = 600;

    public static async Task RunAsync()
    {
        foreach (var senders in new[] { 1, 4 })
        {
            await using var bench = await Bench.StartAsync(senders);
            var bodies = bench.Lines.Select(line => Enumerable.Range(0, (WarmUp + Batches) / senders)
                .Select(i => Bench.LineProtocol(Trunk.Samples(line, i * BatchS, (i + 1) * BatchS))).ToArray()).ToList();
            await Task.WhenAll(bodies.Select(own => SendAsync(bench, own[..(WarmUp / senders)])));

            var (watch, cpu) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
            await Task.WhenAll(bodies.Select(own => SendAsync(bench, own[(WarmUp / senders)..])));
            var accepted = watch.Elapsed.TotalSeconds;
            await bench.SettleAsync();

            const double Samples = Batches * BatchS * 5;
            Console.WriteLine(
                $"{senders} senders: {Samples / accepted:N0} samples/s accepted, " +
                $"{Samples / watch.Elapsed.TotalSeconds:N0} accepted and analysed, " +
                $"{(Environment.CpuUsage.TotalTime - cpu).TotalMicroseconds / Samples:0.00} µs of CPU a sample");
        }
    }

    private static async Task SendAsync(Bench bench, byte[][] bodies)
    {
        foreach (var body in bodies)
        {
            await bench.PostAsync(body);
        }
    }
}
