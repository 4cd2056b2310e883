using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Models;
using TransientFlow.Analysis.Samples;

namespace TransientFlow.Reports.Tests;

/// <summary>Lines, events and samples made from the published model, so that these tests need no analysis.</summary>
internal static class Made
{
    public static readonly DateTimeZone Kyiv = DateTimeZoneProviders.Tzdb["Europe/Kyiv"];

    public static readonly Instant Onset = Instant.FromUtc(2025, 3, 10, 6, 30);

    private static readonly FlowModel Model = FlowModel.Published;

    /// <summary>Meters at −96, 0, 96 and 193 km from PS2.</summary>
    public static Line Line(params string[] names) => new("line-1", Kyiv,
        [.. new[] { 0.0, 96, 192, 289 }.Select((km, i) => new Station($"PS{i + 1}", km) { Name = names.ElementAtOrDefault(i) })]);

    public static SwitchEvent Start(Line line, Instant onset)
    {
        var whole = new SideAverage
        {
            DurationS = Model.DurationS,
            LengthKm = 193,
            ModelM3h = Model.MeanM3h,
            ModelUncertaintyM3h = 4.2,
            MeasuredM3h = 1471.2,
            VolumeM3 = 417.8,
            VolumeOverNewSteadyM3 = -9.5,
            VolumeOverMeanSteadyM3 = 43.2,
        };
        return new SwitchEvent
        {
            Kind = SwitchKind.Start,
            Station = "PS2",
            Onset = onset,
            FlowBeforeM3h = 1130,
            FlowAfterM3h = 1500,
            WaveSpeedKmS = 1.1,
            StagesS = Model.StagesS,
            Flags = [],
            Warnings = [],
            Averages = new(whole with { Model = Model }, whole with { Model = Model with { LengthKm = 96 }, LengthKm = 96 }, whole),
            Meters = [.. line.Stations.Select(station => Response(station.Id, station.Km - 96))],
            LinePack = [new("PS1", "PS2", -12.5, null), new("PS2", "PS3", null, "PS3 was frozen.")],
            IsFinal = true,
        };
    }

    /// <summary>An event of which nothing is known but that it happened.</summary>
    public static SwitchEvent Bare(Line line, Instant onset, double durationS = 0) => new()
    {
        Kind = SwitchKind.Stop,
        Station = line.Stations[0].Id,
        Onset = onset,
        Flags = [EventFlag.NoFit, EventFlag.Truncated],
        Warnings = ["The data ends too soon."],
        Averages = new(null, null, new SpanAverage { DurationS = durationS, LengthKm = line.LengthKm, Reason = "No sound samples." }),
        Meters = [.. line.Stations.Select(station => new MeterResponse { Station = station.Id, DistanceKm = station.Km, Coverage = 0 })],
        LinePack = [],
    };

    /// <summary>Samples from the start of a period up to and including its end.</summary>
    public static Recording Samples(Line line, Interval period, double stepS, Func<Station, Instant, double> flow)
    {
        var times = Enumerable.Range(0, (int)(period.Duration.TotalSeconds / stepS) + 1)
            .Select(i => period.Start + Duration.FromSeconds(i * stepS)).ToList();
        var timesMs = times.Select(time => time.ToUnixTimeMilliseconds()).ToArray();
        return new Recording(line, [.. line.Stations.Select(s => new Series(timesMs, times.Select(t => flow(s, t)).ToArray()))]);
    }

    public static Recording SamplesOfStart(Line line) =>
        Samples(line, new Interval(Onset - Duration.FromMinutes(10), Onset + Duration.FromMinutes(30)), stepS: 1, PublishedFlow);

    public static double PublishedFlow(Station station, Instant time) =>
        Model.At(Math.Abs(station.Km - 96)).FlowAt((time - Onset).TotalSeconds);

    private static MeterResponse Response(string station, double distanceKm)
    {
        var fit = Model.At(Math.Abs(distanceKm));
        var mean = fit.MeanOver(Model.DurationS);
        return new() { Station = station, DistanceKm = distanceKm, Coverage = 1, Fit = fit, JumpM3h = fit.K * 30, MeasuredM3h = mean };
    }
}
