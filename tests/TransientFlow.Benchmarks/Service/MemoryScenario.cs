namespace TransientFlow.Benchmarks.Service;

/// <summary>Memory while ten lines are followed through two weeks, half an hour at a time and as fast as the analysis goes.</summary>
internal static class MemoryScenario
{
    private const int BatchS = 1800;
    private const int Day = 86_400;

    public static async Task RunAsync()
    {
        await using var bench = await Bench.StartAsync(10);
        for (var second = BatchS; second <= 14 * Day; second += BatchS)
        {
            await bench.PostAsync(Bench.LineProtocol(bench.Lines.Select(line => Trunk.Samples(line, second - BatchS, second))));
            await bench.SettleAsync();
            if (second % (2 * Day) == 0)
            {
                var resident = Environment.WorkingSet;
                Console.WriteLine($"day {second / Day}: {GC.GetTotalMemory(forceFullCollection: true) / 1e6:0} MB live, {resident / 1e6:0} MB resident");
            }
        }
    }
}
