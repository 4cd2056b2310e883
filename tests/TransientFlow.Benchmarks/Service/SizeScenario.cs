using Microsoft.EntityFrameworkCore;
using TransientFlow.Storage.Schema;

namespace TransientFlow.Benchmarks.Service;

/// <summary>The growth of the whole file for each sample, with its events, rollups, indexes and free space.</summary>
internal static class SizeScenario
{
    private const int Seconds = 2 * 86_400;
    private const int BatchS = 60;

    public static async Task RunAsync()
    {
        (string Name, Func<double, double>? Reading, int JitterMs)[] kinds =
        [
            ("two decimals", null, 0),
            ("32-bit floats, times jittered by 200 ms", flow => (float)flow, 200),
            ("64-bit noise", flow => flow, 0),
            ("64-bit noise, times jittered by 200 ms", flow => flow, 200),
        ];
        foreach (var (name, reading, jitterMs) in kinds)
        {
            await using var bench = await Bench.StartAsync(1);
            var empty = await BytesAsync(bench);
            for (var second = 0; second < Seconds; second += BatchS)
            {
                await bench.WriteAsync(Trunk.Samples(bench.Lines[0], second, second + BatchS, reading, jitterMs));
            }

            await bench.SettleAsync();
            Console.WriteLine($"{name}: {(await BytesAsync(bench) - empty) / (5.0 * Seconds):0.00} bytes a sample");
        }
    }

    private static async Task<long> BytesAsync(Bench bench)
    {
        await using var db = bench.Get<Database>().Open();
        return await db.Database.SqlQuery<long>($"SELECT page_count * page_size AS Value FROM pragma_page_count(), pragma_page_size()")
            .SingleAsync();
    }
}
