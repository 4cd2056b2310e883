using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Samples;
using TransientFlow.Storage.Progress;
using TransientFlow.Storage.Trends;

namespace TransientFlow.Storage.Tests.Trends;

public sealed class SqliteTrends() : TrendContract(Setup.Sqlite);

public sealed class PostgresTrends() : TrendContract(Setup.Postgres);

public sealed class InfluxTrends() : TrendContract(Setup.InfluxAndPostgres);

public abstract class TrendContract(Setup setup) : TestStores(setup)
{
    private const int Day = 86_400;

    private static readonly MeterFault[] Faults = [new("PS1", FaultKind.Frozen, At(5000), At(9000))];

    private static readonly Series Flow = SeriesOf(
        Enumerable.Range(0, (3 * Day / 60) + 1)
            .Select(i => (i * 60.0, i switch { 700 => 9000, 701 => -50, 702 => double.NaN, _ => 1000.5 + (i % 17) })));

    [Fact]
    public async Task Throughput_over_any_period_is_that_of_the_samples()
    {
        await SaveDaysAsync();

        Interval[] periods = [Period(0, 3 * Day), Period(1234.5, 200_000), Period(4000, 6000), Period(3000, 4000), Period(-Day, 9 * Day)];
        foreach (var period in periods)
        {
            var expected = MeterTotal.Measure(RecordingOf(Flow), Faults, period);
            var totals = await Get<ThroughputQuery>().MeasureAsync(Line, period, Cancellation);

            Assert.Equal(expected[0].VolumeM3.Value, totals[0].VolumeM3.Value, tolerance: 1e-6);
            Assert.Equal(expected[0].Coverage, totals[0].Coverage, tolerance: 1e-12);
            Assert.Equal(expected[1], totals[1]);
        }
    }

    [Fact]
    public async Task A_thinned_trend_keeps_the_peaks_over_short_and_long_periods()
    {
        await SaveDaysAsync();

        foreach (var period in new[] { Period(100, Day), Period(-300 * Day, 3 * Day) })
        {
            var trend = await Get<TrendQuery>().ReadAsync(Line, period, 100, Cancellation);

            Assert.InRange(trend.Meters[0].Count, 2, 100);
            AssertSame(SeriesOf((700 * 60, 9000), (701 * 60, -50)), trend.Meters[0].Within(Period(700 * 60, 703 * 60)));
            Assert.NotNull(trend.Step);
        }

        var whole = await Get<TrendQuery>().ReadAsync(Line, Period(41_000, 43_000), 100, Cancellation);
        AssertSame(Flow.Within(Period(41_000, 43_000)), whole.Meters[0]);
        Assert.Null(whole.Step);
    }

    [Fact]
    public async Task Retention_waits_for_the_analysis_and_then_keeps_totals_trends_and_the_values_in_force()
    {
        await WriteAsync(Flow, pump: SeriesOf((0, 0), (100, 1)));
        Assert.False(await Get<Expiry>().TryExpireAsync(Line, At(Day), Cancellation));
        await SaveAsync(Period(0, 3 * Day), faults: Faults);
        var totals = await Get<ThroughputQuery>().MeasureAsync(Line, Period(0, Day), Cancellation);

        Assert.True(await Get<Expiry>().TryExpireAsync(Line, At(Day), Cancellation));

        var left = await ReadAsync(AllTime);
        AssertSame(Flow.Within(Period(Day - 60, 4 * Day)), left[0]);
        AssertSame(SeriesOf((100, 1)), left[2]);
        Assert.Equal(totals, await Get<ThroughputQuery>().MeasureAsync(Line, Period(0, Day), Cancellation));
        Assert.Contains(
            9000, (await Get<TrendQuery>().ReadAsync(Line, Period(41_000, 43_000), 100, Cancellation)).Meters[0].Values.ToArray());
    }

    private async Task SaveDaysAsync()
    {
        await WriteAsync(Flow);
        await SaveAsync(Period(0, (3 * Day) + 0.001), faults: Faults);
    }
}
