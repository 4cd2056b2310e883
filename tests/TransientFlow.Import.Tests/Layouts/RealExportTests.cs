namespace TransientFlow.Import.Tests.Layouts;

/// <summary>Forms that real loggers and historians write, and that are easy to misread in silence.</summary>
public class RealExportTests
{
    [Theory]
    [InlineData("time,PS1,Batt,Air\nTS,L/s,Volts,Deg F", 36)]
    [InlineData("time,PS1 (MLD),Batt,Air", 416.667)]
    [InlineData("time,PS1 (MGD),Batt,Air", 1577.255)]
    public void A_unit_is_not_lost(string heading, double flowM3h) =>
        Assert.Equal(flowM3h, Imported.Of($"{heading}\n2025-03-10 08:00:00,10,12,50\n2025-03-10 08:00:10,10,12,50").Values[0], 0.001);

    [Fact]
    public void An_unknown_abbreviation_gives_a_warning() =>
        Assert.Contains("KCFH", Assert.Single(Imported.Of("time,PS1 (KCFH)\n2025-03-10 08:00:00,10").Warnings));

    [Theory]
    [InlineData("time,slot,x", "7", "12", 1)]
    [InlineData("time,slot,x", "7", "12", 0)]
    [InlineData("time,thing,state", "north", "south", 1)]
    public void Meters_that_share_a_column_stay_apart(string header, string one, string other, int laterS)
    {
        var rows = Enumerable.Range(0, 8)
            .Select(i => $"{1_741_586_400 + (5 * i)},{one},{400 + i}\n{1_741_586_400 + (5 * i) + laterS},{other},{900 + i}");

        var series = Imported.Inspect($"{header}\n{string.Join('\n', rows)}").Series;

        Assert.Equal([(one, 407), (other, 907)], series.Select(own => (own.Tag, own.Max.Value)).OrderBy(own => own.Item2));
    }

    [Fact]
    public void A_pump_s_state_beside_a_flow_is_no_tag()
    {
        var rows = Enumerable.Range(0, 20).Select(i => $"{1_741_586_400 + i},{i / 10},{400 + (500 * (i / 10))}");

        Assert.Equal(20, Imported.Of($"time,run,PS1\n{string.Join('\n', rows)}").Values.Length);
    }

    [Theory]
    [InlineData("time,Tagname,Value,Status", "PS1,")]
    [InlineData("time,PS1,Sts_00", "")]
    public void A_status_letter_marks_a_bad_sample_however_late_it_comes(string header, string tag)
    {
        var rows = Enumerable.Range(0, 404).Select(i => $"{1_741_586_400 + i},{tag}{(i < 400 ? "5," : $"0,{"EUSD"[i - 400]}")}");

        var read = Imported.Of($"{header}\n{string.Join('\n', rows)}");

        Assert.Equal([5, double.NaN, double.NaN, double.NaN, double.NaN], read.Values[399..]);
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public void A_row_of_nines_is_no_flow() => Assert.Equal(
        [double.NaN, double.NaN, double.NaN, -99, -998, 999],
        Imported.Of(Imported.Column(',', "-999", "-999.9", "-9999.00", "-99", "-998", "999")).Values);

    [Theory]
    [InlineData("time,tz_cd,PS1\n2024-11-03 01:30,EDT,1\n2024-11-03 01:30,EST,2", "05:30:00 06:30:00")]
    [InlineData("time,PS1\n2025-03-10 09,1\n2025-03-10 10,2", "07:00:00 08:00:00")]
    [InlineData("time,PS1\n10Mar2025 0905,1\n10Mar2025 2310,2", "07:05:00 21:10:00")]
    [InlineData("Day,Month,Year,Hour,PS1\n10,3,2025,9,1\n10,3,2025,10,2", "07:00:00 08:00:00")]
    [InlineData("id,at,PS1\n45001,1741586400,1\n45001,1741586405,2", "06:00:00 06:00:05")]
    [InlineData(
        "Date,2025-03-10\nTime,09:00:00\nElapsed (s),PS1\n0,1\n1.5,2\n3,2\n4,2\n5,2", "07:00:00 07:00:01.5 07:00:03 07:00:04 07:00:05")]
    public void A_time_is_put_together_from_what_the_file_gives(string text, string clocks) =>
        Assert.Equal(clocks, Imported.Of(text).Clocks);

    [Fact]
    public void Decimals_are_not_taken_for_days_when_the_date_is_missing() => Assert.Contains(
        "Times need a date", Imported.Refusal(() => Imported.Of("Clock\tPS1\n09:00:00\t12,45210\n09:00:01\t12,08311\n09:00:02\t12,97712")));
}
