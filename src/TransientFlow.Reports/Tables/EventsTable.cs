using System.Text.Json;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;

namespace TransientFlow.Reports.Tables;

/// <summary>Events with one row each, for <see cref="CsvText"/> and <see cref="Sheet.Of"/>.</summary>
public static class EventsTable
{
    public static IReadOnlyList<Column<SwitchEvent>> Columns(Line line) =>
    [
        new("line", "Line", _ => line.Id),
        new("onset", "Onset, UTC", e => e.Onset),
        new("localOnset", "Onset, local", e => e.Onset.InZone(line.TimeZone).LocalDateTime),
        new("zone", "Zone", e => Display.Zone(e.Onset, line.TimeZone)),
        new("station", "Station", e => e.Station),
        new("stationName", "Station name", e => line.StationTitle(e.Station)),
        new("kind", "Kind", e => JsonName(e.Kind)),
        new("pump", "Pump", e => e.Pump),
        new("flowBeforeM3h", "Flow before, m³/h", e => e.FlowBeforeM3h),
        new("flowAfterM3h", "Flow after, m³/h", e => e.FlowAfterM3h),
        new("throughputM3h", "Averaged throughput, m³/h", e => e.Averages.Line.ThroughputM3h),
        new("uncertaintyM3h", "Uncertainty, m³/h", e => e.Averages.Line.UncertaintyM3h),
        new("volumeM3", "Volume, m³", e => e.Averages.Line.VolumeM3),
        new("volumeOverNewSteadyM3", "Over new steady flow, m³", e => e.Averages.Line.VolumeOverNewSteadyM3),
        new("volumeOverMeanSteadyM3", "Over mean steady flow, m³", e => e.Averages.Line.VolumeOverMeanSteadyM3),
        .. Span("line", "Line", e => e.Averages.Line),
        .. Span("downstream", "Downstream", e => e.Averages.Downstream),
        .. Span("upstream", "Upstream", e => e.Averages.Upstream),
        new("waveSpeedKmS", "Wave speed, km/s", e => e.WaveSpeedKmS),
        new("stage1S", "Stage 1, s", e => e.StagesS?.FirstS),
        new("stage2S", "Stage 2, s", e => e.StagesS?.SecondS),
        new("stage3S", "Stage 3, s", e => e.StagesS?.ThirdS),
        new("flags", "Flags", e => string.Join(' ', e.Flags.Select(flag => JsonName(flag)))),
        new("warnings", "Warnings", e => string.Join(' ', e.Warnings)),
        new("simulated", "Simulated", _ => line.Simulated),
    ];

    private static Column<SwitchEvent>[] Span(string key, string heading, Func<SwitchEvent, SpanAverage?> span) =>
    [
        new($"{key}DurationS", $"{heading} window, s", e => span(e)?.DurationS),
        new($"{key}ModelM3h", $"{heading} model mean, m³/h", e => span(e)?.ModelM3h),
        new($"{key}MeasuredM3h", $"{heading} measured mean, m³/h", e => span(e)?.MeasuredM3h),
    ];

    private static string JsonName(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
