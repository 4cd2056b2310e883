using CsCheck;
using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Samples;

namespace TransientFlow.Analysis.Tests.Samples;

public class SeriesTests
{
    [Fact]
    public void Samples_come_out_in_time_order_and_the_last_of_a_time_stands() =>
        Gen.Select(Gen.Long[0, 40], Gen.Double[0, 100]).List[0, 80].ForAll(samples =>
        {
            var builder = new SeriesBuilder(capacity: 1);
            samples.ForEach(sample => builder.Add(sample.Item1, sample.Item2));

            var series = builder.Build();

            var latest = samples.GroupBy(sample => sample.Item1).Select(same => same.Last());
            Assert.Equal(latest.Order(), series.TimesMs.ToArray().Zip(series.Values.ToArray()));
        });

    [Fact]
    public void A_total_counts_sound_time_only_and_is_null_without_any()
    {
        var samples = new Scene().Record().Only(0, 1).Map((meter, s, _) => meter == 0 ? (s, 1200) : null);
        var fault = new MeterFault("PS1", FaultKind.Frozen, Scene.At(600), Scene.At(1500));

        var totals = MeterTotal.Measure(samples, [fault], new Interval(Scene.At(0), Scene.At(3600)));

        Assert.Equal([(900, 1200, 0.75), (null, null, 0)], totals.Select(total => (total.VolumeM3, total.MeanM3h, total.Coverage)));
    }
}
