namespace TransientFlow.Benchmarks.Service;

/// <summary>Memory while three lines are followed through 16 days, half an hour at a time and as fast as the analysis goes.</summary>
internal static class MemoryScenario
{
    private const int BatchS = 1800;
    private const int Day = 86_400;

    public static async Task RunAsync()
    {
        await using var bench = await Bench.StartAsync(3);
        for (var second = BatchS; second <= 16 * Day; second += BatchS)
        {
            var samples = bench.Lines.Select(line => Trunk.Samples(line, second - BatchS, second));
            await bench.PostAsync([.. samples.SelectMany(line => Bench.LineProtocol(line))]);
            if (second % (4 * BatchS) == 0)
            {
                await bench.SettleAsync();
                await bench.Http.GetByteArrayAsync($"/api/v1/lines/{bench.Lines[0].Id}/events?limit=10");
                await bench.Http.GetByteArrayAsync("/metrics");
            }

            if (second % (2 * Day) == 0)
            {
                Console.WriteLine($"day {second / Day}: {ServiceScenarios.Memory()}");
            }
        }
    }
}
