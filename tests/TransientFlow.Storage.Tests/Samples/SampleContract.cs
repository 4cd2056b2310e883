using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;
using TransientFlow.Storage.Lines;
using TransientFlow.Storage.Samples;

namespace TransientFlow.Storage.Tests.Samples;

public sealed class SqliteSamples() : SampleContract(Setup.Sqlite);

public sealed class PostgresSamples() : SampleContract(Setup.Postgres);

public sealed class InfluxSamples() : SampleContract(Setup.InfluxAndPostgres);

public abstract class SampleContract(Setup setup) : TestStores(setup)
{
    [Fact]
    public async Task Samples_come_back_exactly_with_bad_ones_as_NaN()
    {
        var odd = SeriesOf(
            (-2e9, 1), (0, 1130.5), (0.001, double.NaN), (1, 0.1 + 0.2), (2, -1e-300), (3, double.MaxValue), (4, 0), (5, 1e15 + 0.125));
        await WriteAsync(odd, Steady(0, 1000, 1500.25), SeriesOf((7, 1)));

        var read = await ReadAsync(AllTime);

        AssertSame(odd, read[0]);
        AssertSame(Steady(0, 1000, 1500.25), read[1]);
        AssertSame(SeriesOf((7, 1)), read[2]);
    }

    [Fact]
    public async Task A_period_comes_with_the_sample_on_each_side_however_far()
    {
        await WriteAsync(Steady(0, 1000, 5), SeriesOf((-9e6, 1), (-8e6, 2), (8e5, double.NaN), (9e5, 4)));

        var read = await ReadAsync(Period(256, 384));

        AssertSame(Steady(255, 385, 5), read[0]);
        AssertSame(SeriesOf((-8e6, 2), (8e5, double.NaN)), read[1]);
        Assert.Equal(0, read[2].Count);
        AssertSame(Steady(127, 129, 5), (await ReadAsync(Period(128, 128)))[0]);
    }

    [Fact]
    public async Task The_last_write_of_a_time_stands_in_any_order_of_batches()
    {
        var (random, expected) = (new Random(7), new SeriesBuilder());
        for (var i = 0; i < 40; i++)
        {
            var (from, step) = (random.Next(1500), random.Next(1, 4));
            var batch = Steady(from, from + (step * random.Next(1, i % 2 == 0 ? 3 : 300)), i % 5 == 0 ? double.NaN : i, step);
            expected.Add(batch);
            await WriteAsync(batch);
        }

        AssertSame(expected.View(), (await ReadAsync(AllTime))[0]);
    }

    [Fact]
    public async Task Values_that_do_not_pack_come_back_from_overlapping_batches()
    {
        var (random, expected) = (new Random(8), new SeriesBuilder());
        foreach (var from in new[] { 400, 0, 150, 700, 401 })
        {
            var batch = SeriesOf(Enumerable.Range(from, 300).Select(i => (i + (random.Next(3) / 8.0), (random.NextDouble() - 0.5) * 1e9)));
            expected.Add(batch);
            await WriteAsync(batch);
        }

        AssertSame(expected.View(), (await ReadAsync(AllTime))[0]);
    }

    [Fact]
    public async Task Two_nodes_writing_one_meter_at_once_lose_nothing()
    {
        SampleWriter[] writers = [Get<SampleWriter>(), NewNode().GetRequiredService<SampleWriter>()];

        await Parallel.ForAsync(0, 200, new ParallelOptions { MaxDegreeOfParallelism = 8 }, async (i, cancellation) =>
            await writers[i % 2].WriteAsync(RecordingOf(Steady(i, i + 1, 3)), cancellation));

        AssertSame(Steady(0, 200, 3), (await ReadAsync(AllTime))[0]);
    }

    [Fact]
    public async Task Lines_with_the_same_stations_keep_their_own_samples()
    {
        var other = new Line("other", DateTimeZone.Utc, Line.Stations);

        await Get<SampleWriter>()
            .WriteAsync([RecordingOf(Steady(0, 5, 1)), new Recording(other, [Steady(0, 9, 2), default, default])], Cancellation);

        AssertSame(Steady(0, 5, 1), (await ReadAsync(AllTime))[0]);
        AssertSame(Steady(0, 9, 2), (await Get<SampleStore>().ReadAsync(other, AllTime, Cancellation)).Channels[0]);
    }

    [Fact]
    public async Task The_latest_sample_is_neither_a_late_one_nor_one_from_the_future()
    {
        await WriteAsync(SeriesOf((10, 1)), SeriesOf((10, 1), (11, double.NaN)));

        var receipt = await WriteAsync(SeriesOf((5, 2), (2e9, 3)));

        Assert.Equal(new WriteReceipt(Samples: 2, Ahead: 1, Expired: 0), receipt);
        var state = await Get<LineStates>().ReadAsync(Line, Cancellation);
        Assert.Equal(
            [(At(10), 1.0), (At(11), null), (null, null)], state.Channels.Select(channel => (channel.LastTime, channel.LastValue)));
        Assert.Equal(3, (await ReadAsync(AllTime))[0].Count);
    }

    [Fact]
    public async Task A_time_that_no_store_can_hold_is_bad_input()
    {
        var error = await Assert.ThrowsAsync<InputException>(() => WriteAsync(SeriesOf((0, 1), (1e10, 1))));

        Assert.Contains("precision", error.Message);
        Assert.Equal(0, (await ReadAsync(AllTime))[0].Count);
    }
}
