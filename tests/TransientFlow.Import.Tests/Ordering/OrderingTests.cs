using TransientFlow.Analysis.Samples;

namespace TransientFlow.Import.Tests.Ordering;

/// <summary>Batches here are tiny, so that a few hundred rows take the paths of a few hundred million.</summary>
public sealed class OrderingTests
{
    private const int Start = 1_741_586_400;

    [Fact]
    public void Any_order_gives_the_same_batches_in_rising_time()
    {
        var random = new Random(7);
        for (var round = 0; round < 60; round++)
        {
            var rows = Enumerable.Range(0, random.Next(20, 600))
                .Select(i => (Meter: i < 2 ? i : random.Next(2), Second: random.Next(300), Value: i)).ToList();
            rows = (round % 4) switch
            {
                0 => rows,
                1 => [.. rows.OrderBy(row => row.Second + random.Next(3))],
                2 => [.. rows.OrderByDescending(row => row.Second)],
                _ => [.. rows.OrderBy(row => (row.Meter, row.Second))],
            };
            using var reader = Reader(rows, random.Next(2, 80));

            var batches = reader.Stream(all => all.Select(batch => batch.Copy()).ToList());

            Assert.All(batches.Zip(batches.Skip(1)), pair => Assert.True(pair.First.Last < pair.Second.First));
            for (var meter = 0; meter < 2; meter++)
            {
                var expected = rows.Where(row => row.Meter == meter).GroupBy(row => row.Second).OrderBy(same => same.Key);
                Assert.Equal(
                    expected.Select(same => (1000L * (Start + same.Key), (double)same.Last().Value)),
                    batches.SelectMany(batch => Pairs(batch.Channels[meter])));
            }
        }
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 2)]
    public void The_consumer_starts_again_only_if_the_input_goes_back(bool goesBack, int expectedCalls)
    {
        var rows = Enumerable.Range(0, 1000).Select(i => (i % 2, i / 2, i)).Append((0, goesBack ? -1 : 500, 0));
        using var reader = Reader(rows, 50);
        var calls = 0;

        var samples = reader.Stream(batches => (++calls, batches.Sum(batch => batch.Count)).Item2);

        Assert.Equal((1001, expectedCalls), (samples, calls));
    }

    [Fact]
    public void A_consumer_that_fails_stops_the_parser()
    {
        using var reader = Reader(Enumerable.Range(0, 5000).Select(i => (i % 2, i / 2, i)), 10);

        Assert.Throws<TimeoutException>(() => reader.Stream<int>(batches => batches.Any() ? throw new TimeoutException() : 0));
    }

    [Fact]
    public void A_checked_read_gives_nothing_of_a_file_that_is_refused_at_its_end()
    {
        var text = Imported.Column(',', [.. Enumerable.Repeat("1", 400), .. Enumerable.Repeat("1,5", 500)]);
        using var reader = new SampleReader([Imported.Source(text)], Imported.OneMeter, null, TestContext.Current.CancellationToken)
        {
            BatchSamples = 10,
        };

        Assert.Contains("500 of 900 rows cannot be read", Imported.Refusal(() => _ = reader.Read().First()));
    }

    private static IEnumerable<(long, double)> Pairs(Series series) => series.TimesMs.ToArray().Zip(series.Values.ToArray());

    private static SampleReader Reader(IEnumerable<(int Meter, int Second, int Value)> rows, int batchSamples)
    {
        var text = "tag,time,value\n" + string.Concat(rows.Select(row => $"PS{row.Meter + 1},{Start + row.Second},{row.Value}\n"));
        return new SampleReader([Imported.Source(text)], Imported.TwoMeters, null, TestContext.Current.CancellationToken)
        {
            BatchSamples = batchSamples,
        };
    }
}
