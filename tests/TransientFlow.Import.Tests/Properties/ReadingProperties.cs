using System.Text;
using CsCheck;
using TransientFlow.Analysis.Lines;
using TransientFlow.Import.Inspecting;
using TransientFlow.Import.Lines;
using TransientFlow.Import.Tests.Sources;

namespace TransientFlow.Import.Tests.Properties;

public sealed class ReadingProperties
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("TRANSIENTFLOW_ROUNDS"), out var rounds)
        ? rounds
        : 400;

    private static readonly Line Line =
        Imported.LineWith($"stations: [{{ id: A, km: 0, flowTag: {Export.Tags[0]} }}, {{ id: B, km: 9, flowTag: {Export.Tags[1]} }}]");

    private static readonly string[] Splinters =
    [
        "\"", ",", ";", "\t", "\n", "\r", "\0", "#", " ", "-", ".", ":", "/", "=", "\\", "e9", "99999999999999999999", "_time",
            "time", "tag", "(",
        "[", "{", "&a ", "*a", "sep=", "\n\n",
    ];

    /// <summary>Where to cut, how many bytes, and what to put there.</summary>
    private static readonly Gen<(double At, int Cut, byte[] Put)[]> Damage = Gen.Select(
        Gen.Int[0, 1000].Select(at => Math.Pow(at / 1000.0, 2)),
        Gen.OneOf(0, 0, 1, 1, 3, 12, 60, int.MaxValue),
        Gen.OneOf(Gen.Byte.Array[0, 3], Gen.OneOf(Splinters).Select(Encoding.UTF8.GetBytes))).Array[1, 5];

    [Fact]
    public void What_is_written_in_any_layout_is_read_back() => Check(Export.Any, export => IsReadBack(export, export.Bytes()));

    [Fact]
    public void Parquet_is_read_back() => Check(Export.Any, export =>
    {
        var series = Export.Tags.Select((tag, meter) => (tag, export.Samples(meter).Select(sample => (double?)sample.Value).ToArray()));
        var bytes = Packing.Parquet(export.Start.ToDateTimeUtc(), export.StepS, isUtc: true, [.. series]);

        IsReadBack(export, export.How.IsGzipped ? Packing.Gzip(bytes) : bytes);
    });

    [Fact]
    public void A_loggers_habits_are_read_back() => Check(LoggerExport.Any, log =>
    {
        var flows = Imported.Of(log.Text(), LoggerExport.Line).Samples.Flows;

        Assert.All(flows, (series, meter) =>
            Assert.Equal(log.Samples(meter), series.TimesMs.ToArray().Zip(series.Values.ToArray().Select(flow => Math.Round(flow, 6)))));
    });

    [Fact]
    public void A_totaliser_loses_nothing_to_its_roll_over() => Check(
        Gen.Select(Gen.OneOf(1e5, 1e6, 65_536, 4_294_967_296), Gen.Int[1, 9000], Gen.Int[200, 400].Array[5, 60]),
        sample =>
        {
            var (limit, below, gains) = sample;
            var rows = Enumerable.Range(0, gains.Length + 1)
                .Select(i => $"{1_741_586_400 + (i * 3600)},{(limit - below + gains[..i].Sum()) % limit}\n");
            var line = Imported.LineWith("stations: [{ id: PS1, km: 0, totalTag: FQ }]");

            Assert.Equal(gains.Select(gain => (double)gain), Imported.Of("time,FQ\n" + string.Concat(rows), line).Values);
        });

    [Fact]
    public void A_mangled_table_ends_in_a_result_or_a_clear_error() =>
        Check(Gen.Select(Export.Any, Damage), sample => Survives(Mangled(sample.Item1.Bytes(), sample.Item2)));

    [Fact]
    public void A_mangled_archive_workbook_or_influx_export_ends_in_a_result_or_a_clear_error()
    {
        byte[][] files =
        [
            Packing.Workbook(("Flow", [["time", "PS2"], [new DateTime(2025, 3, 14), 5]])),
            Packing.Parquet(new DateTime(2025, 3, 14), 1, isUtc: false, ("PS2", [5, null, 6, 7])),
            Packing.Zip(("flow.csv", "time,PS2\n1741586400,5\n"u8.ToArray())),
            "flow,station=A value=1.5,note=\"a b\" 1741586400\nflow,station=B,pump=P1 running=t,value=2i 1741586401000\n"u8.ToArray(),
            (",result,table,_time,_value,_field\n,,0,2025-03-14T06:30:00Z,5,PS2\n\n"u8 +
                ",result,_value,_time,station\n,,6,2025-03-14T06:30:01Z,A\n"u8).ToArray(),
            "Flow for 14.03.2025, L/s\nTime PS1 PS2\n23:59:59 1 2\n00:00:00 3 4\n00:00:01 5 6\n"u8.ToArray(),
            ",PS1,,PS2,\ntime,Flow,P,Flow,P\n2025-03-14 08:30,1,2,3,4\nTag: PS1\n2025-03-14 08:31,1,2,3,4\n"u8.ToArray(),
            "\"Year,Month,Day,Hour,Min,PS1,PS2\";\n\"2025,3,14,8,30,1,2\";\n\"2025,3,14,8,31,1,2\";\n"u8.ToArray(),
            Packing.Zip(("a.csv.gz", Packing.Gzip("Tag: PS1\nTime,Value,tz\n2025-03-14 08:30,1,UTC\n"u8.ToArray()))),
            "A Time;A;PS2 Time;PS2\n1741586400;1;1741586400;2\nA Time;PS2;x;y\n1741586401;1;1741586401;2\n"u8.ToArray(),
            "Date,Time,ms,PS2,Quality\n,,,m3/h,\n14.03.25,8:00:00,5,1,0\nQuality,Date,Time,PS2\n1,14.03.25,8:00:01,2\n"u8.ToArray(),
        ];

        Check(Gen.Select(Gen.OneOf(files), Damage), sample => Survives(Mangled(sample.Item1, sample.Item2)));
    }

    [Fact]
    public void A_mangled_line_file_ends_in_a_line_or_a_clear_error()
    {
        var yaml = ("id: a\ntimeZone: UTC\noil: { densityKgM3: 870 }\n"u8 +
            "stations:\n  - { id: A, km: 0, pumpTags: { P1: run } }\n  - id: B\n    km: 9\n"u8).ToArray();

        Check(Damage, damage =>
            IsClear(() => Assert.NotEmpty(LineFile.Parse(Encoding.UTF8.GetString(Mangled(yaml, damage)), "flow.yaml").Stations)));
    }

    private static void Check<T>(Gen<T> cases, Action<T> assert) => cases.ForAll(assert, Rounds);

    private static void IsReadBack(Export export, byte[] bytes)
    {
        var reading = Imported.Of([Imported.Source(bytes)], Line);

        Assert.Empty(reading.Warnings);
        Assert.All(reading.Samples.Channels, (series, meter) =>
            Assert.Equal(export.Samples(meter), series.TimesMs.ToArray().Zip(series.Values.ToArray())));
    }

    private static void Survives(byte[] bytes)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        IsClear(() => Assert.NotEmpty(Inspection.Of([Imported.Source(bytes)], cancellation: patience.Token).Files));
        IsClear(() => Assert.All(
            Imported.Of([Imported.Source(bytes)], Line, new ReadOptions { AllowMissingTags = true }).Samples.Channels,
            series => Assert.DoesNotContain(series.Values.ToArray(), double.IsInfinity)));
    }

    private static void IsClear(Action read)
    {
        try
        {
            read();
        }
        catch (InputException refusal)
        {
            Assert.StartsWith("flow.", refusal.Message);
        }
    }

    private static byte[] Mangled(byte[] bytes, (double At, int Cut, byte[] Put)[] damage) => damage.Aggregate(bytes, (whole, harm) =>
    {
        var at = (int)(harm.At * whole.Length);
        return [.. whole[..at], .. harm.Put, .. whole[(at + Math.Min(harm.Cut, whole.Length - at))..]];
    });
}
