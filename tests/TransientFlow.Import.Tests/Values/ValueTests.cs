namespace TransientFlow.Import.Tests.Values;

public sealed class ValueTests
{
    [Theory]
    [InlineData("1130,5", 1130.5)]
    [InlineData("-4,34E-04", -0.000434)]
    [InlineData("1,130.5", 1130.5)]
    [InlineData("1.130,5", 1130.5)]
    [InlineData("1\u00A0130,5", 1130.5)]
    [InlineData("1'130.5", 1130.5)]
    [InlineData("−12.5", -12.5)]
    [InlineData("=\"12.5\"", 12.5)]
    [InlineData("860.491455078125123", 860.491455078125123)]
    [InlineData("2 L/s", 7.2)]
    public void Reads_a_number(string cell, double expected) => Assert.Equal([expected], Imported.Of(Imported.Column(';', cell)).Values);

    [Theory]
    [InlineData("I/O Timeout")]
    [InlineData("#N/A")]
    [InlineData("#DIV/0!")]
    [InlineData("null")]
    [InlineData("NA")]
    [InlineData("NaN")]
    [InlineData("-Infinity")]
    [InlineData("1e999")]
    [InlineData("3.4028235E+38")]
    [InlineData("-")]
    [InlineData("-9999")]
    [InlineData("Comm Fail")]
    public void A_bad_value_is_a_gap_and_never_zero(string cell) =>
        Assert.Equal([1, double.NaN, 3], Imported.Of(Imported.Column(',', "1", cell, "3")).Values);

    [Fact]
    public void A_cell_that_is_nearly_a_number_is_pointed_out() =>
        Assert.Contains(
            "The value '11 30' on line 3 is not a reading", Assert.Single(Imported.Of(Imported.Column(',', "1", "11 30")).Warnings));

    [Fact]
    public void An_empty_cell_of_a_wide_table_is_no_sample() =>
        Assert.Equal([1.0, 3], Imported.Of(Imported.Column(',', "1", "", "3")).Values);

    [Theory]
    [InlineData("7.5", 1130)]
    [InlineData("7,5", 1.13)]
    public void A_number_far_down_the_file_settles_the_decimal_mark(string proof, double expected) =>
        Assert.Equal(expected, Imported.Of(Imported.Column('\t', [.. Enumerable.Repeat("1,130", 1000), proof])).Values[0]);

    [Fact]
    public void A_mark_that_nothing_settles_needs_the_option()
    {
        var text = Imported.Column(';', "998", "1.002");

        Assert.Matches("flow.csv:3: .*--decimal", Imported.Refusal(() => Imported.Of(text)));
        Assert.Equal([998.0, 1002], Imported.Of(text, options: new ReadOptions { DecimalMark = DecimalMark.Comma }).Values);
    }

    [Theory]
    [InlineData("m³/h", 1)]
    [InlineData("м3/ч", 1)]
    [InlineData("m3/s", 3600)]
    [InlineData("m3/d", 0.041666667)]
    [InlineData("L/s", 3.6)]
    [InlineData("L/min", 0.06)]
    [InlineData("bbl/h", 0.158987295)]
    [InlineData("bbl/d", 0.006624471)]
    [InlineData("t/h", 1.25)]
    [InlineData("Sm3/d", 0.041666667)]
    [InlineData("L s-1", 3.6)]
    public void A_unit_converts_from_the_line_file_or_the_header(string unit, double m3h)
    {
        const string Rest = "oil: { densityKgM3: 800 }\nstations: [{ id: PS1, km: 0 }]";

        Assert.Equal(m3h, Imported.Of(Imported.Column(',', "1"), Imported.LineWith($"flowUnit: {unit}\n{Rest}")).Values[0], 1e-9);
        Assert.Equal(m3h, Imported.Of($"time,PS1 ({unit})\n1741586400,1\n", Imported.LineWith(Rest)).Values[0], 1e-9);
    }

    [Fact]
    public void The_unit_in_a_file_outranks_the_line_files_with_a_warning()
    {
        var reading = Imported.Of("time,PS1 [L/s]\n1741586400,1\n", Imported.LineWith("flowUnit: bbl/h\nstations: [{ id: PS1, km: 0 }]"));

        Assert.Equal([3.6], reading.Values);
        Assert.Contains("The data file's unit was used", Assert.Single(reading.Warnings));
    }

    [Theory]
    [InlineData("Flow, L/s", 3.6)]
    [InlineData("# Units: L/s", 3.6)]
    [InlineData("Витрата на НПС 1 (л/с)", 3.6)]
    [InlineData("Design capacity: 900 L/s", 1)]
    [InlineData("Design capacity (L/s),900", 1)]
    public void A_title_may_give_the_unit_of_every_meter(string title, double m3h) => Assert.Equal(
        [m3h, m3h], Imported.Of($"{title}\ntime,PS1,PS2\n1741586400,1,1\n", Imported.TwoMeters).Samples.Channels.Select(s => s.Values[0]));

    [Fact]
    public void A_pressure_is_not_taken_for_a_flow() =>
        Assert.Contains("which is a pressure", Imported.Refusal(() => Imported.Of("time,PS1 (bar)\n1741586400,1\n")));

    [Fact]
    public void A_meter_without_one_good_sample_is_pointed_out() => Assert.StartsWith(
        "There is no good sample of 'PS2'",
        Assert.Single(Imported.Of("time,PS1,PS2\n1741586400,1,\n1741586401,1,Comm Fail\n", Imported.TwoMeters).Warnings));

    [Fact]
    public void A_mass_flow_needs_a_density() =>
        Assert.Contains("densityKgM3", Imported.Refusal(() => Imported.Of("time,PS1 (t/h)\n1741586400,1\n")));

    [Theory]
    [InlineData("192 0 216 64", "+-+-", false)]
    [InlineData("Good Bad Uncertain Добре", "+--+", false)]
    [InlineData("0 2147483648 0", "+-+", false)]
    [InlineData("1 1 0", "++-", true)]
    [InlineData("0 0 1", "++-", true)]
    [InlineData("Good Manual", "+-", true)]
    public void Quality_codes_are_told_from_the_codes_themselves(string codes, string verdicts, bool warns)
    {
        var reading = WithQualities(codes, null);

        Assert.Equal(verdicts, string.Concat(reading.Values.Select(value => double.IsNaN(value) ? '-' : '+')));
        Assert.Equal(warns, reading.Warnings.Any(warning => warning.Contains("--good-quality")));
    }

    [Fact]
    public void The_good_codes_may_be_stated() =>
        Assert.Equal([double.NaN, 5, 5], WithQualities("192 3 Manual", new ReadOptions { GoodQuality = "3, manual" }).Values);

    private static Imported WithQualities(string codes, ReadOptions options) => Imported.Of(
        "tag,time,value,quality\n" +
        string.Concat(codes.Split(' ').Select((code, i) => $"PS1,{1_741_586_400 + i},5,{code}\n")), options: options);
}
