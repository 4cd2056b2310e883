using NodaTime;
using TransientFlow.Import.Times;

namespace TransientFlow.Import.Tests.Times;

public sealed class TimeParserTests
{
    [Theory]
    [InlineData("2025-03-14T18:05:09Z", "2025-03-14T18:05:09Z", true)]
    [InlineData("2025-03-14T18:05:09.1234567+02:00", "2025-03-14T16:05:09.123Z", true)]
    [InlineData("2025-03-14 01:05:09 -0330", "2025-03-14T04:35:09Z", true)]
    [InlineData("20250314T180509Z", "2025-03-14T18:05:09Z", true)]
    [InlineData("2025/03/14 18:05", "2025-03-14T18:05:00Z", false)]
    [InlineData("14.03.2025 8:05:09,250", "2025-03-14T08:05:09.25Z", false)]
    [InlineData("14.03.25 24:00", "2025-03-15T00:00:00Z", false)]
    [InlineData("14-Mar-25 18:05:09", "2025-03-14T18:05:09Z", false)]
    [InlineData("Mar 14, 2025, 12:05:09 AM", "2025-03-14T00:05:09Z", false)]
    [InlineData("14 березня 2025 р. 18:05", "2025-03-14T18:05:00Z", false)]
    [InlineData("14/03/2025 12:05 pm", "2025-03-14T12:05:00Z", false)]
    [InlineData("Fri Mar 14 18:05:09 EET 2025", "2025-03-14T16:05:09Z", true)]
    [InlineData("Fri Mar 14 2025 18:05:09 GMT+0200 (Eastern European Standard Time)", "2025-03-14T16:05:09Z", true)]
    [InlineData("DT#2025-03-14-18:05:09", "2025-03-14T18:05:09Z", false)]
    [InlineData("2025-03-14", "2025-03-14T00:00:00Z", false)]
    [InlineData("1741975509", "2025-03-14T18:05:09Z", true)]
    [InlineData("1741975509250", "2025-03-14T18:05:09.25Z", true)]
    [InlineData("1741975509250000000", "2025-03-14T18:05:09.25Z", true)]
    [InlineData("45730,753576", "2025-03-14T18:05:09Z", false)]
    public void Reads_a_time(string text, string expected, bool isUtc)
    {
        Assert.True(new TimeParser(DateOrder.Dmy, takesNumbers: true).TryRead(text, out var time));
        Assert.Equal(
            (expected, isUtc), (Instant.FromUnixTimeMilliseconds(time.Ms).ToString("uuuu-MM-ddTHH:mm:ss.FFF\\Z", null), time.IsUtc));
    }

    [Theory]
    [InlineData("2025-02-30 10:00:00")]
    [InlineData("2025-03-14 25:00:00")]
    [InlineData("2025-03-14 10:61")]
    [InlineData("2025-03-14 10:00 CST")]
    [InlineData("10:00:00")]
    [InlineData("1130.5")]
    public void Refuses_what_is_no_certain_time(string text) => Assert.False(new TimeParser(null, takesNumbers: true).TryRead(text, out _));

    [Theory]
    [InlineData("01/02/2025 12:00", "13/02/2025 12:00", "2025-02-01T10:00:00Z")]
    [InlineData("01/02/2025 12:00", "01/13/2025 12:00", "2025-01-02T10:00:00Z")]
    [InlineData("01/02/2025 23:59", "02/02/2025 00:00", "2025-02-01T21:59:00Z")]
    [InlineData("1/2/2025 11:59 PM", "1/3/2025 12:00 AM", "2025-01-02T21:59:00Z")]
    public void A_later_row_settles_day_and_month(string first, string last, string expected)
    {
        var text = $"time,PS1\n{string.Concat(Enumerable.Repeat($"{first},1\n", 500))}{last},2\n";

        Assert.Equal(expected, Imported.Of(text).Samples.First.ToString());
    }

    [Fact]
    public void Day_and_month_that_nothing_settles_need_the_option()
    {
        const string Text = "time,PS1\n01/02/2025 12:00,1\n";

        Assert.Matches("flow.csv:2: .*--date-order", Imported.Refusal(() => Imported.Of(Text)));
        Assert.Equal(
            "2025-01-02T10:00:00Z", Imported.Of(Text, options: new ReadOptions { DateOrder = DateOrder.Mdy }).Samples.First.ToString());
    }

    [Fact]
    public void Another_file_may_settle_day_and_month()
    {
        var reading = Imported.Of(
            [Imported.Source("time,PS1\n02/12/2025 12:00,1\n", "a.csv"), Imported.Source("time,PS1\n02/13/2025 12:00,2\n", "b.csv")]);

        Assert.Equal("2025-02-12T10:00:00Z", reading.Samples.First.ToString());
    }

    [Theory]
    [InlineData("europe/kyiv", 2)]
    [InlineData("Europe/Kiev", 2)]
    [InlineData("FLE Standard Time", 2)]
    [InlineData("UTC+3", 3)]
    public void Finds_a_zone_by_any_of_its_names(string name, int winterHours) =>
        Assert.Equal(Offset.FromHours(winterHours), TimeZones.Named(name).GetUtcOffset(Instant.FromUtc(2025, 1, 1, 0, 0)));
}
