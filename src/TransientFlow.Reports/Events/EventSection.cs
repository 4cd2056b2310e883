using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.Reports.Charts;
using TransientFlow.Reports.Documents;
using static TransientFlow.Reports.Display;

namespace TransientFlow.Reports.Events;

/// <summary>What a report says of one event: the answer first, then the evidence.</summary>
internal sealed class EventSection(SwitchEvent switched, Line line, int number)
{
    public static string AnchorOf(int number) => $"event-{number}";

    /// <summary>The heading, the key figures and the warnings.</summary>
    public IEnumerable<Block> Brief()
    {
        var whole = switched.Averages.Line;
        var source = whole switch
        {
            { ThroughputM3h: null } => whole.Reason ?? "",
            { LengthKm: 0 } => "time mean at one meter",
            _ => $"{(whole.ModelM3h is null ? "of the samples" : "by the model")}, over {Unit(Plain(whole.LengthKm), "km")}",
        };
        yield return new Heading(2, $"{number}. {switched.Title(line)}, {Time(switched.Onset, line.TimeZone)}", AnchorOf(number));
        yield return new KeyFigures(
            new("Averaged throughput", Flow(whole.ThroughputM3h, whole.UncertaintyM3h), source),
            new("Steady flow after", Flow(switched.FlowAfterM3h), $"{Flow(switched.FlowBeforeM3h)} before"),
            new("Volume in the window", Volume(whole.VolumeM3), $"in {Duration(whole.DurationS)}"),
            new("Against steady state", VolumeChange(whole.VolumeOverNewSteadyM3), "beyond the new steady flow"));
        if (switched.Warnings.Count > 0)
        {
            yield return new Notice(switched.Warnings);
        }
    }

    public IEnumerable<Block> Full(EventCharts charts) =>
    [
        .. Brief(),
        Spans(switched.Averages),
        .. Row(charts.Samples()),
        .. Row(charts.HeatMap()),
        .. Row(charts.Jump(), charts.TimeMean()),
        new Heading(3, "Meters and the quality of their fits"),
        Meters(),
        .. MeterNotes(),
        .. LinePack(),
        .. CoefficientTable.Of(switched.Averages),
    ];

    private static Block[] Row(params ChartImage?[] charts) =>
        charts.OfType<ChartImage>().ToList() is [_, ..] drawn ? [new ChartRow(drawn)] : [];

    private static Cell[][] SpanRow(string name, SpanAverage? span) => span is null ? [] :
    [
        [
            name, Plain(span.LengthKm), Number(span.DurationS, 3),
            WithUncertainty(span.ModelM3h, span.ModelUncertaintyM3h), WithUncertainty(span.MeasuredM3h, span.MeasuredUncertaintyM3h),
            Number(span.VolumeM3), Change(span.VolumeOverNewSteadyM3), Change(span.VolumeOverMeanSteadyM3),
            new(span.Reason ?? "", Tone.Muted),
        ],
    ];

    private static Table Spans(EventAverages spans) => new(
        [
            "Span", ">Length, km", ">Window, s", ">Model mean, m³/h", ">Measured mean, m³/h", ">Volume, m³",
            ">Over new steady flow, m³", ">Over mean steady flow, m³", "",
        ],
        [.. SpanRow("Line", spans.Line), .. SpanRow("Downstream", spans.Downstream), .. SpanRow("Upstream", spans.Upstream)]);

    private Table Meters() => new(
        [
            "Meter", ">Distance, km", ">Wave seen, s", ">Before, m³/h", ">Jump, m³/h", ">After, m³/h",
            ">Model mean, m³/h", ">Measured mean, m³/h", ">Residual RMS, m³/h", ">Noise, m³/h", ">Coverage",
        ],
        switched.Meters.Select(Cell[] (meter) =>
        [
            line.StationCell(meter.Station), Plain(meter.DistanceKm), Fixed(meter.ArrivalS, 0),
            Number(meter.FlowBeforeM3h), Change(meter.JumpM3h), Number(meter.FlowAfterM3h),
            Number(meter.ModelM3h), Number(meter.MeasuredM3h), Number(meter.ResidualRmsM3h, 2), Number(meter.NoiseM3h, 2),
            SharedBlocks.CoverageCell(meter.Coverage),
        ]));

    private IEnumerable<Block> MeterNotes() =>
        from meter in switched.Meters
        where meter.Reason is not null
        group line.StationTitle(meter.Station) by meter.Reason into same
        select new Paragraph($"{string.Join(", ", same)}: {same.Key}", Tone.Muted);

    private Block[] LinePack() => switched.LinePack.Count == 0 ? [] :
    [
        new Heading(3, "Change of the oil held in each segment"),
        new Table(
            ["From", "To", ">Change, m³", ""],
            switched.LinePack.Select(Cell[] (pack) =>
                [line.StationCell(pack.From), line.StationCell(pack.To), Change(pack.ChangeM3), new(pack.Reason ?? "", Tone.Muted)])),
    ];
}
