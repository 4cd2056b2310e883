using NodaTime;
using TransientFlow.Analysis.Samples;

namespace TransientFlow.Import.Tests.Times;

/// <summary>Files of local time arrive one by one in the night of 26 October 2025, when Kyiv had 03:00 to 04:00 twice.</summary>
public sealed class RepeatedHourTests
{
    private static readonly Instant Start = Instant.FromUtc(2025, 10, 25, 22, 0);

    [Theory]
    [InlineData(60, 0, 1, true)]
    [InlineData(60, 0, 1, false)]
    [InlineData(60, 25, 1, true)]
    [InlineData(10, 0, 1, true)]
    [InlineData(10, 0, 1, false)]
    [InlineData(10, 5, 1, true)]
    [InlineData(10, 0, 10, true)]
    [InlineData(10, 0, 10, false)]
    public void No_hour_is_lost_and_a_file_that_comes_again_changes_nothing(int minutesAFile, int offset, int step, bool flowVaries)
    {
        var minutes = Enumerable.Range(0, 300 / step).Select(i => offset + (i * step)).ToList();
        var files = minutes.Chunk(minutesAFile / step).ToList();
        var stored = Series.Empty;

        // Where the flow varies, each file is also sent twice in a row.
        foreach (var file in files.SelectMany(file => Enumerable.Repeat(file, flowVaries && step == 1 ? 2 : 1)).Concat(files))
        {
            var rows = file.Select(minute => $"{At(minute).InZone(Imported.OneMeter.TimeZone):yyyy-MM-dd HH:mm},{Flow(minute)}\n");
            using var reader = new SampleReader(
                [Imported.Source("time,PS1\n" + string.Concat(rows))], Imported.OneMeter, null, TestContext.Current.CancellationToken)
            {
                Stored = period => new Recording(Imported.OneMeter, [stored.Within(period, withPrevious: true)]),
            };
            stored = stored.Under(reader.ReadAll().Channels[0]);
            Assert.Empty(reader.Warnings);
        }

        Assert.Equal(minutes.Select(minute => At(minute).ToUnixTimeMilliseconds()), stored.TimesMs.ToArray());
        Assert.Equal(minutes.Select(Flow), stored.Values.ToArray());

        double Flow(int minute) => flowVaries ? 1000 + (minute * 7 % 300) : 0;
    }

    private static Instant At(int minute) => Start + Duration.FromMinutes(minute);
}
