using System.Text.Json;
using CsCheck;
using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Samples;
using TransientFlow.Analysis.Tests.Accuracy;

namespace TransientFlow.Analysis.Tests;

public class AnalyserTests
{
    private static readonly Recording Faulty = Scene.StartAtPs2.With(FaultKind.Offset, "PS4", 1500, 1700).Record();

    [Theory]
    [InlineData(0.25)]
    [InlineData(-86_400 * 9000.0)]
    [InlineData(12_345.678)]
    public void Shifting_time_changes_nothing_but_the_onset(double shiftS)
    {
        var before = Assert.Single(Faulty.Analyse().Events);

        var after = Assert.Single(Faulty.Map((_, s, flow) => (Math.Round(s + shiftS, 3) + 1e-4, flow)).Analyse().Events);

        Assert.Equal(shiftS, (after.Onset - before.Onset).TotalSeconds, 0.0015);
        Assert.Equal(before.StagesS, after.StagesS);
        Assert.All(Flows(before).Zip(Flows(after)), pair => pair.Second.IsWithin(0.001, of: pair.First));
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(7.3)]
    public void Scaling_the_flow_scales_the_results(double factor)
    {
        var before = Assert.Single(Faulty.Analyse().Events);

        var after = Assert.Single(Faulty.Map((_, s, flow) => (s, factor * flow)).Analyse().Events);

        Assert.Equal((before.Onset, before.StagesS), (after.Onset, after.StagesS));
        Assert.All(Flows(before).Zip(Flows(after)), pair => pair.Second.IsWithin(1e-6, of: factor * pair.First));
    }

    [Theory]
    [InlineData(Conditions.Faulty)]
    [InlineData(Conditions.Busy)]
    [InlineData(Conditions.OnChange)]
    public void A_stream_in_many_parts_gives_what_the_whole_recording_gives(Conditions conditions)
    {
        var samples = new RandomRun(seed: 3, conditions, operations: conditions == Conditions.Busy ? 45 : 20).Samples;
        var analyser = new Analyser(samples.Line);
        var hours = Enumerable.Range(0, 24).Select(hour => RandomRun.Start + Duration.FromHours(hour));
        var batches = hours.Select(hour => samples.Within(new Interval(hour, hour + Duration.FromHours(1))));

        var parts = AnalysisStream.Analyse(analyser, batches, samplesPerPart: 1).Select(part => part.Result).ToList();

        var whole = analyser.Analyse(samples);
        Assert.True(parts.Count > 2);
        Assert.Equal(Json(whole.Events), Json(parts.SelectMany(part => part.Events)));
        Assert.Equal(whole.MeterFaults, MeterFault.Join(parts.SelectMany(part => part.MeterFaults)));
    }

    [Fact]
    public void An_event_once_final_is_not_changed_by_later_samples()
    {
        var last = Json(Faulty.Analyse().Events);

        var sofar = Enumerable.Range(3, 13)
            .Select(i => Faulty.Within(new Interval(Scene.At(0), Scene.At(i * 300))).Analyse().Events).ToList();

        Assert.Contains(sofar, events => events is [{ IsFinal: false }]);
        Assert.Contains(sofar, events => events is [{ IsFinal: true }]);
        Assert.All(sofar.Where(events => events is [{ IsFinal: true }]), events => Assert.Equal(last, Json(events)));
    }

    [Theory]
    [InlineData(Conditions.Faulty)]
    [InlineData(Conditions.Busy)]
    [InlineData(Conditions.OnChange)]
    public void A_live_line_that_recalls_its_work_gives_what_a_fresh_analysis_gives(Conditions conditions)
    {
        var samples = new RandomRun(seed: 5, conditions, operations: 3).Samples;
        var live = new Analyser(samples.Line) { IsLive = true };

        for (var end = RandomRun.Start + Duration.FromMinutes(20); end < samples.Last; end += Duration.FromSeconds(557))
        {
            var sofar = samples.Within(new Interval(RandomRun.Start, end));
            Assert.Equal(Json(sofar.Analyse()), Json(live.Analyse(sofar)));
        }
    }

    [Fact]
    public void A_live_line_recalls_an_event_only_while_its_samples_stand()
    {
        var live = new Analyser(Faulty.Line) { IsLive = true };
        Assert.Same(live.Analyse(Faulty).Events[0].Averages, live.Analyse(Faulty).Events[0].Averages);

        for (var minute = 0; minute < 80; minute += 7)
        {
            var corrected = Faulty.Map((meter, s, flow) => (s, meter == minute % 5 && (int)s / 60 == minute ? flow + 6 : flow));
            Assert.Equal(Json(corrected.Analyse()), Json(live.Analyse(corrected)));
        }
    }

    [Fact]
    public void Wild_samples_give_a_result_without_NaN_or_infinity()
    {
        var value = Gen.OneOf(Gen.Double[-2000, 2000], Gen.OneOf(0, 0, 1000, 1000, 1e-300, 1e30, double.NaN));
        var stretch = Gen.Select(value, Gen.Int[1, 60], Gen.OneOf(1, 100, 1000, 1000, 10_000, 600_000), Gen.OneOf(0.0, 1, 30));
        stretch.List[0, 12].Array[1, 4].ForAll(
            meters =>
            {
                var line = Faulty.Only([.. Enumerable.Range(0, meters.Length)]).Line;
                var result = new Recording(line, [.. meters.Select(Stretches)]).Analyse();
                Assert.StartsWith("{", Json(result), StringComparison.Ordinal); // Strict JSON refuses what is not finite.
            },
            count: 1500);

        static Series Stretches(List<(double Level, int Count, int StepMs, double Slope)> stretches)
        {
            var (series, time) = (new SeriesBuilder(), Scene.At(0).ToUnixTimeMilliseconds());
            foreach (var (stretch, i) in stretches.SelectMany(stretch => Enumerable.Range(0, stretch.Count).Select(i => (stretch, i))))
            {
                series.Add(time += stretch.StepMs, stretch.Level + (i * stretch.Slope));
            }

            return series.Build();
        }
    }

    private static double?[] Flows(SwitchEvent found) =>
        [
            found.FlowBeforeM3h, found.FlowAfterM3h,
            found.Averages.Line.ModelM3h, found.Averages.Line.MeasuredM3h, found.Averages.Upstream.VolumeM3,
        ];

    private static string Json<T>(T value) => JsonSerializer.Serialize(value, AnalysisJson.Options);
}
