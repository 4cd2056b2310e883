namespace TransientFlow.Import.Tests.Times;

/// <summary>In Kyiv, 03:00 to 04:00 came twice on 26 October 2025, and not at all on 30 March.</summary>
public sealed class LocalClockTests
{
    [Theory]
    [InlineData("02:40 03:00 03:40 03:00 03:40 04:00", "23:40:00 00:00:00 00:40:00 01:00:00 01:40:00 02:00:00")]
    [InlineData("04:00 03:40 03:00 03:40 03:00 02:40", "23:40:00 00:00:00 00:40:00 01:00:00 01:40:00 02:00:00")]
    [InlineData("01:00 02:00 03:00 03:00 04:00", "22:00:00 23:00:00 00:00:00 01:00:00 02:00:00")]
    [InlineData("02:50 03:20 03:15 04:10", "23:50:00 00:20:00 01:15:00 02:10:00")]
    public void The_order_of_rows_settles_the_repeated_hour(string local, string utc)
    {
        var reading = Autumn(local);

        Assert.Equal(utc, reading.Clocks);
        Assert.Empty(reading.Warnings);
    }

    [Fact]
    public void Each_tag_of_a_grouped_file_passes_through_the_hour_anew()
    {
        string[] clocks = ["03:10", "03:30", "03:50", "03:10", "03:30", "03:50", "04:10", "04:30"];
        var text = "tag,time,value\n" +
            string.Concat(from tag in (string[])["PS2", "PS1"] from clock in clocks select $"{tag},2025-10-26 {clock},1\n");

        Assert.Equal(
            "00:10:00 00:30:00 00:50:00 01:10:00 01:30:00 01:50:00 02:10:00 02:30:00", Imported.Of(text, Imported.TwoMeters).Clocks);
    }

    [Fact]
    public void One_pass_through_the_hour_is_pointed_out() =>
        Assert.Contains("may be an hour out", Assert.Single(Autumn("03:10 03:20 03:30").Warnings));

    [Fact]
    public void Shuffled_rows_in_the_hour_are_skipped_rather_than_guessed()
    {
        var reading = Autumn("05:00 01:00 03:30 02:00 06:00 04:00 07:00");

        Assert.Equal(6, reading.Samples.Count);
        Assert.Contains("Line 4: '2025-10-26 03:30' came twice", Assert.Single(reading.Warnings));
    }

    [Fact]
    public void A_time_that_spring_left_out_is_reported()
    {
        var reading = Imported.Of("time,PS1\n2025-03-30 02:59,1\n2025-03-30 03:30,2\n2025-03-30 04:00,3\n");

        Assert.Equal("00:59:00 01:00:00", reading.Clocks);
        Assert.Contains("Line 3: '2025-03-30 03:30' does not exist in Europe/Kyiv", Assert.Single(reading.Warnings));
    }

    private static Imported Autumn(string clocks) =>
        Imported.Of("time,PS1\n" + string.Concat(clocks.Split(' ').Select(clock => $"2025-10-26 {clock},1\n")));
}
