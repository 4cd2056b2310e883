using TransientFlow.Tables;

namespace TransientFlow.Import.Tests.Layouts;

public class NamedColumnTests
{
    private const string Awkward = """
        saved,measured,operator,point,raw,corrected,ok
        2025-03-15 00:00:01,2025-03-14 08:30:00,Ann,PS1,1,10,Good
        2025-03-15 00:00:02,2025-03-14 08:30:10,Bob,PS1,2,20,Bad
        2025-03-15 00:00:03,2025-03-14 08:30:20,Cid,PS1,3,30,Good
        """;

    [Fact]
    public void Columns_are_named_by_header_or_number()
    {
        var names = new ColumnNames { Time = "MEASURED", Tag = "4", Value = "corrected", Quality = "ok" };
        var reading = Imported.Of(Awkward, options: new ReadOptions { Columns = names });

        Assert.Equal("06:30:00 06:30:10 06:30:20", reading.Clocks);
        Assert.Equal([10, double.NaN, 30], reading.Values);
    }

    [Fact]
    public void A_line_files_names_hold_only_for_files_that_have_them()
    {
        var line = Imported.LineWith("stations: [{ id: PS1, km: 0 }]\ncolumns: { time: measured, value: raw, quality: none }");

        Assert.Equal([1, 2, 3], Imported.Of(Awkward, line).Values);
        Assert.Equal([5, 6], Imported.Of(Imported.Column(',', "5", "6"), line).Values);
    }

    [Fact]
    public void A_series_can_be_given_to_a_station()
    {
        var names = new ColumnNames { Series = new Dictionary<string, string> { ["ps1"] = "FT-7" } };
        Assert.Equal([9], Imported.Of("time,PS1,FT-7\n1741586400,1,9\n", options: new ReadOptions { Columns = names }).Values);
    }

    [Fact]
    public void A_column_that_is_not_there_is_refused_with_those_that_are() => Assert.Contains(
        "has no column 'when'. Its first row is 'saved'",
        Imported.Refusal(() => Imported.Of(Awkward, options: new ReadOptions { Columns = new ColumnNames { Time = "when" } })));

    [Theory]
    [InlineData("Time", "0830 0900 1000", "06:30:00 07:00:00 08:00:00")]
    [InlineData("Time", "830 900 1000", "06:30:00 07:00:00 08:00:00")]
    [InlineData("Hour", "8 9 10", "06:00:00 07:00:00 08:00:00")]
    public void Bare_digits_beside_a_date_are_its_time(string header, string cells, string clocks) => Assert.Equal(
        clocks, Imported.Of($"Date,{header},PS1\n" + string.Concat(cells.Split(' ').Select(cell => $"2025-03-14,{cell},5\n"))).Clocks);
}
