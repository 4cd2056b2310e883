using System.Globalization;
using CsCheck;
using TransientFlow.Analysis.Lines;

namespace TransientFlow.Import.Tests.Properties;

/// <summary>Hourly readings of two numbered meters, as a plant's logger or a public data service writes them.</summary>
/// <param name="Readings">Pairs of the two meters' values in the file's unit. A null is a bad sample.</param>
internal sealed record LoggerExport(
    int Month, int?[] Readings, string TimeForm, string TagHeader, string Unit, string BadForm, bool HasUnitsRow)
{
    public static readonly Line Line = Imported.LineWith("stations: [{ id: A, km: 0, flowTag: 40101 }, { id: B, km: 9, flowTag: 40102 }]");

    /// <summary>A header, the pattern of its cells, and how many hours they run ahead of UTC; 3 is Kyiv's summer time.</summary>
    private static readonly Dictionary<string, (string Pattern, int Ahead)> TimeForms = new()
    {
        ["Time"] = ("dd/MM/yyyy HH", 3),
        ["Stamp"] = ("ddMMMyyyy HHmm", 3),
        ["Date,Time"] = ("yyyy-MM-dd,HHmm", 3),
        ["Date,Hour"] = ("yyyy-MM-dd,H", 3),
        ["Month,Day,Year,Hour"] = ("M,d,yyyy,H", 3),
        ["datetime,tz_cd"] = ("yyyy-MM-dd HH:mm,'EDT'", -4),
    };

    private static readonly Dictionary<string, double> ToM3h = new() { ["L/s"] = 3.6, ["MLD"] = 1000 / 24.0, ["m3/d"] = 1 / 24.0 };

    public static readonly Gen<LoggerExport> Any = Gen.Select(
        Gen.Int[5, 9], Gen.Frequency((9, Gen.Int[500, 900].Select(value => (int?)value)), (1, Gen.Const((int?)null))).Array[12, 60],
        Gen.OneOf([.. TimeForms.Keys]), Gen.OneOf("site_no", "Anlage", "Tag"), Gen.OneOf([.. ToM3h.Keys]),
        Gen.OneOf("-999,", "-9999,", "0,E", "0,U"), Gen.Bool,
        (month, readings, time, tag, unit, bad, unitsRow) =>
            new LoggerExport(month, [600, 700, .. readings[(readings.Length % 2)..]], time, tag, unit, bad, unitsRow));

    public IEnumerable<(long TimeMs, double Value)> Samples(int meter) => Readings.Chunk(2)
        .Select((pair, i) => (TimeOf(i).ToUnixTimeMilliseconds(), Math.Round((pair[meter] ?? double.NaN) * ToM3h[Unit], 6)));

    public string Text()
    {
        var (pattern, ahead) = TimeForms[TimeForm];
        var header = HasUnitsRow
            ? $"{TimeForm},{TagHeader},Flow,Status\n{new string(',', TimeForm.Count(c => c == ',') + 2)}{Unit},\n"
            : $"{TimeForm},{TagHeader},Flow ({Unit}),Status\n";
        return header + string.Concat(Readings.Select((reading, i) =>
            $"{TimeOf(i / 2).AddHours(ahead).ToString(pattern, CultureInfo.InvariantCulture)}," +
            $"{40101 + (i % 2)},{(reading is null ? BadForm : $"{reading},")}\n"));
    }

    private DateTimeOffset TimeOf(int step) => new DateTimeOffset(2025, Month, 14, 5, 0, 0, TimeSpan.Zero).AddHours(step);
}
