namespace TransientFlow.Import.Tests.Layouts;

public sealed class FlawedTableTests
{
    private const string T0 = "2025-03-14 08:30:00";
    private const string T1 = "2025-03-14 08:30:01";
    private const string Rows = $"{T0},998.5,1500\n{T1},1002,1501\n";

    [Fact]
    public void Times_without_dates_take_the_date_of_the_title_and_run_on_through_midnight()
    {
        var reading = Imported.Of("Звіт за 14.03.2025\nЧас;PS1\n22:00;1\n23:00;2\n0:00;3\n");

        Assert.Equal(("2025-03-14T20:00:00Z", "2025-03-14T22:00:00Z"), (reading.Samples.First.ToString(), reading.Samples.Last.ToString()));
        Assert.Contains("taken to start on 2025-03-14", Assert.Single(reading.Warnings));
    }

    [Fact]
    public void A_blank_between_spaces_does_not_move_a_value_to_another_meter()
    {
        var reading = Imported.Of($"time PS1 PS2\n{T0} 998.5 1500\n{T1}       1501\n", Imported.TwoMeters);

        Assert.Equal([998.5], reading.Values);
        Assert.Contains("Line 3: It has 2 cells for 3 columns.", Assert.Single(reading.Warnings));
    }

    [Fact]
    public void Skipped_rows_are_counted_and_shown_by_line()
    {
        var reading = Imported.Of($"time,PS1\n14:70,1\n{T0},2\n\n{T1},3\nTotal,5\n");

        Assert.Equal([2.0, 3], reading.Values);
        Assert.Equal(
            "flow.csv: 2 rows were skipped. Line 2: '14:70' is not a time. Line 6: 'Total' is not a time.",
            Assert.Single(reading.Warnings));
    }

    [Fact]
    public void A_row_that_the_file_ends_within_is_skipped()
    {
        var reading = Imported.Of($"time,PS1,PS2\n{Rows}2025-03-14 08:30:02,10");

        Assert.Equal([998.5, 1002], reading.Values);
        Assert.Contains("Line 4: The file ends within this row.", Assert.Single(reading.Warnings));
    }

    [Fact]
    public void Decimal_commas_between_commas_are_refused() =>
        Assert.Contains("as when decimal commas lack quotes", Imported.Refusal(() => Imported.Of($"time,PS1\n{T0},998,5\n{T1},999,5\n")));

    [Fact]
    public void A_missing_tag_is_refused_with_the_tags_that_are_there()
    {
        var message = Imported.Refusal(() => Imported.Of($"time,PS1,PS_2\n{Rows}", Imported.TwoMeters));

        Assert.Contains("flow.csv has no tag 'PS2' of line 'test'. It has 'PS1', 'PS_2'. Did you mean 'PS_2'?", message);
    }

    [Fact]
    public void A_missing_tag_may_be_allowed()
    {
        var reading = Imported.Of($"time,PS1,other\n{Rows}", Imported.TwoMeters, new ReadOptions { AllowMissingTags = true });

        Assert.Equal([2, 0], reading.Samples.Channels.Select(series => series.Count));
        Assert.Equal("flow.csv has no samples of 'PS2'.", Assert.Single(reading.Warnings));
    }

    [Fact]
    public void Two_columns_of_one_name_are_refused() =>
        Assert.Contains("Both 'PS1 (column 2)' and 'PS1 (column 3)'", Imported.Refusal(() => Imported.Of($"time,PS1,PS1\n{Rows}")));

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("time,PS1\n", "has no rows of samples")]
    [InlineData("t,PS1\n0,5\n1,6\n", "Times need a date")]
    [InlineData("Made 15.03.2025 for 14.03.2025\nTime,PS1\n08:00,5\n09:00,6\n10:00,7\n", "Times need a date")]
    [InlineData("BZh91AY", "other than zip or gzip")]
    [InlineData("{\"time\": 1,\n\"PS1\": 2}", "JSON")]
    public void What_is_no_table_of_samples_is_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Imported.Refusal(() => Imported.Of(text)));
}
