namespace TransientFlow.Import.Tests.Layouts;

public sealed class HistorianTests
{
    [Fact]
    public void WinCC_settles_its_dates_by_Time_ms_and_marks_held_values_bad()
    {
        var reading = Imported.Of("""
            "VarName";"TimeString";"VarValue";"Validity";"Time_ms"
            "PS1";"02/03/2025 12:00:00";1130,5;1;45718500000
            "$RT_OFF$";"02/03/2025 12:00:30";0;2;45718500347,2222
            "PS1";"02/03/2025 12:01:00";1130,5;0;45718500694,4444
            "$RT_COUNT$";4;;;;
            """);

        Assert.Equal([1130.5, double.NaN], reading.Values);
        Assert.Equal("2025-03-02T10:00:00Z", reading.Samples.First.ToString());
        Assert.Empty(reading.Warnings);
    }

    [Fact]
    public void WinCC_takes_fractions_of_a_second_from_Time_ms() => Assert.Equal("10:00:00 10:00:00.5", Imported.Of("""
        VarName;TimeString;VarValue;Validity;Time_ms
        PS1;02.03.2025 12:00:00;1;1;45718500000
        PS1;02.03.2025 12:00:00;2;1;45718500005,787
        """).Clocks);

    [Fact]
    public void PI_DataLink_has_status_text_for_values_and_words_for_pump_states()
    {
        var line = Imported.LineWith("stations: [{ id: PS1, km: 0, flowTag: 'west:flow', pumpTags: { P1: 'west:p1' } }]");

        var reading = Imported.Of(
            ",west:flow,west:p1\n03-Feb-21 00:41:00,24.5,OFF\n03-Feb-21 00:42:00,I/O Timeout,Comm Fail\n03-Feb-21 00:43:00,OFF,RUN\n",
            line);

        Assert.Equal([24.5, double.NaN, double.NaN], reading.Values);
        Assert.Equal([0, double.NaN, 1], reading.Samples.Channels[1].Values.ToArray());
        Assert.Equal("2021-02-02T22:41:00Z", reading.Samples.First.ToString());
    }

    [Fact]
    public void AVEVA_calls_zero_good() => Assert.Equal([5, double.NaN, double.NaN], Imported.Of("""
        DateTime,TagName,Value,Quality,QualityDetail,OPCQuality
        2025-03-14 08:30:00.0000000,PS1,5,0,192,192
        2025-03-14 08:30:01.0000000,PS1,6,1,24,24
        2025-03-14 08:30:02.0000000,PS1,7,16,64,64
        """).Values);

    [Fact]
    public void Ignition_calls_192_good_and_counts_milliseconds()
    {
        var reading = Imported.Of(
            "tagpath,intvalue,floatvalue,dataintegrity,t_stamp\nPS1,,5.5,192,1741933800250\nPS1,,6.5,0,1741933801000\n");

        Assert.Equal([5.5, double.NaN], reading.Values);
        Assert.Equal("06:30:00.25 06:30:01", reading.Clocks);
    }

    [Theory]
    [InlineData("Good", "True", "False")]
    [InlineData("Confidence", "100", "0")]
    public void PI_and_PHD_have_their_own_words_for_quality(string header, string good, string bad) => Assert.Equal(
        [5, double.NaN], Imported.Of($"Name,Timestamp,Value,{header}\nPS1,1741933800,5,{good}\nPS1,1741933801,5,{bad}\n").Values);

    [Fact]
    public void Grafana_repeats_timestamps()
    {
        var reading = Imported.Of("""
            "Series";"Time";"Value"
            "PS1";"2025-03-14T08:30:00+02:00";4.5
            "PS1";"2025-03-14T08:30:00+02:00";5.5
            "PS1";"2025-03-14T08:30:00+02:00";null
            "PS1";"2025-03-14T08:30:01+02:00";null
            """);

        Assert.Equal([5.5, double.NaN], reading.Values);
        Assert.Contains("as 'PS1' has at 2025-03-14T06:30:00Z", Assert.Single(reading.Warnings));
    }

    [Fact]
    public void InfluxDB_repeats_its_header_block_with_other_columns()
    {
        const string Text = """
            #group,false,false,true,false,false,true,true,true
            #datatype,string,long,dateTime:RFC3339,dateTime:RFC3339,double,string,string,string
            #default,_result,,,,,,,
            ,result,table,_start,_time,_value,_field,_measurement,station
            ,,0,2025-03-01T00:00:00Z,2025-03-14T06:30:00Z,5,value,flow,PS1
            ,,1,2025-03-01T00:00:00Z,2025-03-14T06:30:00Z,40,value,pressure,PS1

            #datatype,string,long,dateTime:RFC3339,dateTime:RFC3339,double,string,string,string,string
            ,result,table,_start,_time,_value,_field,_measurement,host,station
            ,,2,2025-03-01T00:00:00Z,2025-03-14T06:30:00Z,7,value,flow,gateway,PS2
            """;

        var reading = Imported.Of(Text, Imported.TwoMeters);

        Assert.Equal([5.0, 7], reading.Samples.Channels.Select(series => Assert.Single(series.Values.ToArray())));
        Assert.Empty(reading.Warnings);
    }

    [Fact]
    public void InfluxQL_puts_all_labels_in_one_cell() =>
        Assert.Equal([5.0], Imported.Of("name,tags,time,value\nflow,\"line=test,station=PS1\",1741933800000000000,5\n").Values);

    [Fact]
    public void A_wide_table_may_give_each_meter_its_quality()
    {
        var reading = Imported.Of(
            "time,PS1,PS1 quality,PS2,PS2.Quality\n1741933800,1,192,2,0\n1741933801,3,24,4,192\n", Imported.TwoMeters);

        Assert.Equal([1, double.NaN], reading.Values);
        Assert.Equal([double.NaN, 4], reading.Samples.Channels[1].Values.ToArray());
    }
}
