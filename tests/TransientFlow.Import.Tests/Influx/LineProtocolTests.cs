using TransientFlow.Import.Influx;

namespace TransientFlow.Import.Tests.Influx;

public sealed class LineProtocolTests
{
    [Fact]
    public void Reads_escapes_and_every_type_of_field()
    {
        var point = LineProtocol.Parse(
            """oil\ flow,station=PS\,1,a\=b=c value=-1.5e3,n=2i,on=t,note="a \" b, c=d",state="RUN" 1741586400""", out var problem);

        Assert.Null(problem);
        Assert.Equal(
            ("oil flow", "PS,1", "c", 1_741_586_400), (point.Measurement, point.Tag("station"), point.Tag("a=b"), point.Timestamp));
        Assert.Equal([-1500, 2, 1, double.NaN, 1], point.Fields.Select(field => field.Value));
    }

    [Fact]
    public void A_point_of_a_series_that_was_met_allocates_nothing()
    {
        var point = new PointParser();
        var series = point.Read("flow,station=PS1 value=1130.5 1741586400", out _);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var again = point.Read("flow,station=PS1 value=1131.5 1741586401", out _);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Same(series, again);
        Assert.Equal((1131.5, 1_741_586_401), (Assert.Single(point.Fields).Value, point.Timestamp));
    }

    [Theory]
    [InlineData("# comment", null)]
    [InlineData("flow", "A field such as")]
    [InlineData("flow,station value=1", "The tag 'station'")]
    [InlineData("flow value=1,5", "decimal point")]
    [InlineData("flow value=high", "The value 'high'")]
    [InlineData("flow value=\"open", "The value")]
    [InlineData("flow value=1 noon", "The timestamp 'noon'")]
    public void Says_what_is_wrong_with_a_line(string line, string? expected)
    {
        Assert.Null(LineProtocol.Parse(line, out var problem));
        Assert.Equal(expected is null, problem is null);
        Assert.Contains(expected ?? "", problem ?? "");
    }

    [Fact]
    public void A_file_names_stations_by_id_and_may_hold_other_lines()
    {
        const string Text = """
            flow,line=test,station=PS1 value=5 1741586400000000000
            flow,line=other,station=PS1 value=9 1741586400000000000
            pump,line=test,station=PS1,pump=P1 running=true 1741586400000
            flow,line=test,station=PS1 value=6
            """;

        var reading = Imported.Of(Text, Imported.LineWith("stations: [{ id: PS1, km: 0, flowTag: FT101, pumpTags: { P1: XS101 } }]"));

        Assert.Equal([5.0, 1], reading.Samples.Channels.Select(series => Assert.Single(series.Values.ToArray())));
        Assert.Contains("Line 4: It has no Unix time.", Assert.Single(reading.Warnings));
    }
}
