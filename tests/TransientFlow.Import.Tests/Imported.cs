using System.Globalization;
using System.Text;
using NodaTime;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;
using TransientFlow.Import.Inspecting;
using TransientFlow.Import.Lines;

namespace TransientFlow.Import.Tests;

/// <summary>What a file gave for a line.</summary>
internal sealed record Imported(Recording Samples, IReadOnlyList<string> Warnings, IReadOnlyList<FileReading> Files)
{
    public static readonly Line OneMeter = LineWith("stations: [{ id: PS1, km: 0 }]");
    public static readonly Line TwoMeters = LineWith("stations: [{ id: PS1, km: 0 }, { id: PS2, km: 100 }]");

    /// <summary>The first meter's values.</summary>
    public double[] Values => Samples.Channels[0].Values.ToArray();

    /// <summary>The first meter's times of day in UTC.</summary>
    public string Clocks => string.Join(' ', Samples.Channels[0].TimesMs.ToArray()
        .Select(ms => Instant.FromUnixTimeMilliseconds(ms).ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture)));

    public static Line LineWith(string yaml) => LineFile.Parse($"id: test\ntimeZone: Europe/Kyiv\n{yaml}", "line.yaml");

    public static SampleSource Source(string text, string name = "flow.csv") => Source(Encoding.UTF8.GetBytes(text), name);

    public static SampleSource Source(byte[] bytes, string name = "flow.csv") => SampleSource.Of(new MemoryStream(bytes), name);

    public static Imported Of(string text, Line line = null, ReadOptions options = null) => Of([Source(text)], line, options);

    public static Imported Of(IReadOnlyList<SampleSource> sources, Line line = null, ReadOptions options = null)
    {
        using var reader = new SampleReader(sources, line ?? OneMeter, options, TestContext.Current.CancellationToken);
        return new Imported(reader.ReadAll(), reader.Warnings, reader.Files);
    }

    public static Inspection Inspect(string text) => Inspection.Of([Source(text)], cancellation: TestContext.Current.CancellationToken);

    public static string Refusal(Action read) => Assert.ThrowsAny<InputException>(read).Message;

    /// <summary>A table of PS1 with a row a second.</summary>
    public static string Column(char separator, params string[] cells) =>
        $"time{separator}PS1\n" + string.Concat(cells.Select((cell, i) => $"{1_741_586_400 + i}{separator}{cell}\n"));
}
