using TransientFlow.Reports.Documents;
using static TransientFlow.Reports.Display;

namespace TransientFlow.Reports.Events;

/// <summary>The tables of one event, each with the reasons for what it lacks. One with nothing to show is empty.</summary>
public sealed class EventDetails(SwitchEvent switched, Line line)
{
    public Block[] Spans()
    {
        var (downstream, upstream, whole) = switched.Averages;
        (string Name, SpanAverage? Span)[] spans =
        [
            (LabelText.WholeLine, whole), (LabelText.Downstream, downstream), (LabelText.Upstream, upstream),
        ];
        string[] headings =
        [
            LabelText.Span, $">{LabelText.LengthKm}", $">{LabelText.WindowS}", Shown.Column(LabelText.ModelMeanM3h),
            Shown.Column(LabelText.MeasuredMeanM3h), Carried.AmountColumn,
            Carried.Column(LabelText.OverNewSteadyFlowM3), Carried.Column(LabelText.OverMeanSteadyFlowM3),
        ];
        var rows = spans.SelectMany(named => SpanRow(named.Name, named.Span));
        return [new Table(headings, rows), .. Notes(spans.Select(named => (named.Name, named.Span?.Reason)))];
    }

    public Block[] Meters()
    {
        string[] headings =
        [
            LabelText.Meter, $">{LabelText.DistanceKm}", $">{LabelText.WaveSeenS}", Shown.Column(LabelText.BeforeM3h),
            Shown.Column(LabelText.JumpM3h),
            Shown.Column(LabelText.AfterM3h),
            Shown.Column(LabelText.ModelMeanM3h), Shown.Column(LabelText.MeasuredMeanM3h), Shown.Column(LabelText.ResidualRMSM3h),
            Shown.Column(LabelText.NoiseM3h),
            $">{LabelText.Coverage}",
        ];
        var notes = Notes(switched.Meters.Select(meter => (line.StationTitle(meter.Station), meter.Reason)));
        return [new Table(headings, switched.Meters.Select(MeterRow)), .. notes];
    }

    public Block[] LinePack() => switched.LinePack.Count == 0 ? [] :
    [
        new Table(
            [LabelText.From, LabelText.To, Carried.Column(LabelText.ChangeM3), .. HasPressures ? PressureHeadings : []],
            switched.LinePack.Select(
                Cell[] (pack) =>
                    [line.StationCell(pack.From), line.StationCell(pack.To), Change(Carried.Of(pack.ChangeM3)), .. PressureCells(pack)])),
        .. Notes(
            switched.LinePack.Select(
                pack => ($"{LabelText.FromTo(line.StationTitle(pack.From), line.StationTitle(pack.To))}", pack.Reason))),
    ];

    /// <summary>Why this was taken for a switch, and what was made of each other change in its window.</summary>
    public Block[] Decisions() =>
        switched.Decisions.Count == 0 ? [] : [new ChangeTables(line, time => Clock(time, line.TimeZone)).Decisions(switched.Decisions)];

    public Block[] Coefficients() => CoefficientTable.Of(switched);

    private bool HasPressures => switched.Pressures.Count > 0;

    private static string[] PressureHeadings =>
    [
        Carried.Column(LabelText.OilHeldM3), $">{LabelText.HighestMPa}", $">{LabelText.AllowedMPa}",
        $">{LabelText.LowestMPa}",
    ];

    private static string AtKm(double? pressureMPa, double? km) =>
        km is null ? Missing : ReportText.PressureAtKm(Fixed(pressureMPa, 2), Fixed(km, 0));

    private Cell[] PressureCells(SegmentPack pack)
    {
        var own = switched.Pressures.FirstOrDefault(segment => segment.From == pack.From);
        return HasPressures
            ? [Fixed(Carried.Of(pack.HeldM3), 0), AtKm(own?.HighestMPa, own?.HighestKm), Fixed(own?.AllowedMPa, 2),
                AtKm(own?.LowestMPa, own?.LowestKm)]
            : [];
    }

    private static IEnumerable<Block> Notes(IEnumerable<(string Row, string? Reason)> rows) =>
        from row in rows
        where row.Reason is not null
        group row.Row by row.Reason into same
        select new Paragraph($"{string.Join(", ", same)}: {same.Key}", Tone.Muted);

    private Cell[][] SpanRow(string name, SpanAverage? span) => span is null ? [] :
    [
        [
            name, Plain(span.LengthKm), Number(span.DurationS, 3),
            Shown.FlowText(span.ModelM3h, span.ModelUncertaintyM3h), Shown.FlowText(span.MeasuredM3h, span.MeasuredUncertaintyM3h),
            Number(switched.Amount(span.VolumeM3)), span.AgainstSteadyText(), span.ChangeText(span.VolumeOverMeanSteadyM3),
        ],
    ];

    private Cell[] MeterRow(MeterResponse meter) =>
    [
        line.StationCell(meter.Station) with { Text = line.FlowTitle(meter.Station) }, Plain(meter.DistanceKm), Fixed(meter.ArrivalS, 0),
        Number(Shown.Flow(meter.FlowBeforeM3h)), Change(Shown.Flow(meter.JumpM3h)), Number(Shown.Flow(meter.FlowAfterM3h)),
        Number(Shown.Flow(meter.ModelM3h)), Number(Shown.Flow(meter.MeasuredM3h)), Number(Shown.Flow(meter.ResidualRmsM3h), 2),
        Number(Shown.Flow(meter.NoiseM3h), 2),
        SharedBlocks.CoverageCell(meter.Coverage),
    ];
}
