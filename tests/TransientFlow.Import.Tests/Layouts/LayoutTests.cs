namespace TransientFlow.Import.Tests.Layouts;

/// <summary>Every table here holds the same two samples of two meters, at 08:30 in Kyiv.</summary>
public sealed class LayoutTests
{
    private const string T0 = "2025-03-14 08:30:00";
    private const string T1 = "2025-03-14 08:30:01";
    private const string Rows = $"{T0},998.5,1500\n{T1},1002,1501\n";
    private const string UtcRows = "2025-03-14 06:30:00,998.5,1500\n2025-03-14 06:30:01,1002,1501\n";

    public static TheoryData<string, string> Tables => new()
    {
        { "plain", $"time,PS1,PS2\n{Rows}" },
        { "tags in another case", $" Time , ps1 ,Ps2\n{Rows}" },
        { "titles with dates", $"Flow of a 28\" line\nFrom:,{T0}\nTo:,{T1}\n,,\ntime,PS1,PS2\n{Rows}" },
        { "a table of settings above", $"Start,End,Step\n{T0},{T1},1\n\ntime,PS1,PS2\n{Rows}" },
        { "sep and a units row", $"sep=;\nЧас;PS1;PS2\n;м3/год;м3/год\n{T0};998,5;1500\n{T1};1002;1501\n" },
        { "comments", $"# a, b, c\ntime,PS1,PS2\n{T0},998.5,1500\n# note, more\n{T1},1002,1501" },
        { "a commented header", $"# time,PS1,PS2\n{Rows}" },
        { "descriptions", $"Tag,PS1,PS2\nDescription,Inlet,Outlet\nUnits,m3/h,m3/h\n{Rows}" },
        { "tags under descriptions", $"Time,Inlet,Outlet\n,PS1,PS2\n{Rows}" },
        { "row numbers", $"#,time,PS1,PS2\n1,{T0},998.5,1500\n2,{T1},1002,1501\n" },
        { "R's row names", $"\"time\",\"PS1\",\"PS2\"\n\"1\",{T0},998.5,1500\n\"2\",{T1},1002,1501\n" },
        { "empty rows and columns", $",,,,\n,time,PS1,PS2,\n,{T0},998.5,1500,\n,{T1},1002,1501,\n,,,,\n\n" },
        { "the time last", $"PS2\tPS1\ttime\n1500\t998.5\t{T0}\n1501\t1002\t{T1}\n" },
        { "date and time apart", "Дата;Время;PS1;PS2\n14.03.2025;8:30:00;998,5;1 500\n14.03.2025;8:30:01;1 002;1 501\n" },
        { "the date written once", "Date;Time;PS1;PS2\n14.03.2025;8:30:00;998,5;1500\n;8:30:01;1002;1501\n" },
        { "a zone in the header", "Time (UTC),PS1,PS2\n2025-03-14 06:30:00,998.5,1500\n2025-03-14 06:30:01,1002,1501\n" },
        { "unrelated columns", $"time,operator,PS1,PS1 (bar),PS2,saved\n{T0},Ann,998.5,3,1500,{T1}\n{T1},Bob,1002,3,1501,{T1}\n" },
        { "a time for each series", $"PS1 Time;PS1 ValueY;PS2 Time;PS2 ValueY\n{T0};998.5;{T0};1500\n{T1};1002;{T1};1501\n" },
        { "joined files", $"time,PS1,PS2\n{T0},998.5,1500\ntime,PS2,PS1\n{T1},1501,1002\n" },
        { "an empty first header", $",PS1,PS2\n{Rows}" },
        { "Cyrillic letters in a Latin tag", $"time,РS1,PS2\n{Rows}" },
        { "PI's server before the tags", $"time,\\\\PI\\PS1,\\\\PI\\PS2\n{Rows}" },
        { "a zone in a comment", $"# Time zone: UTC\ntime,PS1,PS2\n{UtcRows}" },
        { "a zone in a title", $"All times are in UTC\ntime,PS1,PS2\n{UtcRows}" },
        { "a title's own zone", $"Export time: 2025-04-01 09:00 UTC\ntime,PS1,PS2\n{Rows}" },
        { "an offset in a column", "time,offset,PS1,PS2\n2025-03-14 07:30:00,+01:00,998.5,1500\n2025-03-14 09:30:01,+03:00,1002,1501\n" },
        { "a column for each part", "Year,Month,Day,Hour,Min,Sec,PS1,PS2\n2025,3,14,8,30,0,998.5,1500\n2025,3,14,8,30,1,1002,1501\n" },
        { "aligned with spaces", $"Date       Time       PS1   PS2\n{T0}  998,5  1500\n{T1}   1002  1501\n" },
        { "single quotes", $"'time','PS1','PS2'\n'{T0}','998.5','1500'\n'{T1}','1002','1501'\n" },
        { "each row in one cell", $"\"time,\"\"PS1\"\",PS2\"\n\"{T0},998.5,1500\"\n\"{T1},1002,1501\"\n" },
        { "each row padded", $"time,PS1,PS2;;\n{T0},998.5,1500;;\n{T1},1002,1501;;\n" },
        { "stations above quantities", $",PS1,,PS2,\ntime,Pressure,Flow,Pressure,Flow\n{T0},4,998.5,4,1500\n{T1},4,1002,4,1501\n" },
        { "stations above units", $"time,PS1,,PS2,\n,bar,m3/h,bar,m3/h\n{T0},4,998.5,4,1500\n{T1},4,1002,4,1501\n" },
        { "a block for each tag", $"Tag: PS1\nTime,Value\n{T0},998.5\n{T1},1002\n\nTag: PS2\nTime,Value\n{T0},1500\n{T1},1501\n" },
        { "long, with ranges", $"tag,time,min,avg\nPS1,{T0},9,998.5\nPS2,{T0},9,1500\nPS1,{T1},9,1002\nPS2,{T1},9,1501\n" },
        { "long", $"tag,time,value\nPS1,{T0},998.5\nPS2,{T0},1500\nPS1,{T1},1002\nPS2,{T1},1501\n" },
        { "long, grouped", $"Value,Quality,Time,Tag\n1002,192,{T1},PS1\n998.5,192,{T0},PS1\n1501,192,{T1},PS2\n1500,192,{T0},PS2\n" },
        { "long, no header", $"PS1,{T0},998.5,Good\nPS2,{T0},1500,Good\nPS1,{T1},1002,Good\nPS2,{T1},1501,Good\n" },
        { "long, unknown words", $"a,b,c\n{T0},PS1,998.5\n{T1},PS1,1002\n{T0},PS2,1500\n{T1},PS2,1501\n" },
        { "long, two quantities", $"time,station,p,flow\n{T0},PS1,3,998.5\n{T0},PS2,3,1500\n{T1},PS1,3,1002\n{T1},PS2,3,1501\n" },
        {
            "long, a column of quantities",
            $"time,station,parameter,value\n{T0},PS1,flow,998.5\n{T0},PS1,pressure,3\n{T0},PS2,flow,1500\n" +
            $"{T1},PS1,flow,1002\n{T1},PS2,flow,1501\n"
        },
    };

    [Theory]
    [MemberData(nameof(Tables))]
    public void An_ordinary_table_reads_as_a_clean_one(string form, string text)
    {
        var reading = Imported.Of(text, Imported.TwoMeters);

        Assert.Equal([998.5, 1002], reading.Values);
        Assert.Equal([1500.0, 1501], reading.Samples.Channels[1].Values.ToArray());
        Assert.Equal("06:30:00 06:30:01", reading.Clocks);
        Assert.True(reading.Warnings.Count == 0, $"{form}: {string.Join(' ', reading.Warnings)}");
    }

    [Theory]
    [InlineData($"{T0};998,5\n{T1};1002\n")]
    [InlineData($"Time,Value\n{T0},998.5\n{T1},1002\n")]
    public void A_lone_series_is_named_after_its_file(string text) =>
        Assert.Equal([998.5, 1002], Imported.Of([Imported.Source(text, "exports/ps1.csv")]).Values);
}
