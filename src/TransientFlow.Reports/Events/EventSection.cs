using TransientFlow.Reports.Charts;
using TransientFlow.Reports.Documents;
using static TransientFlow.Reports.Display;

namespace TransientFlow.Reports.Events;

/// <summary>What a report says of one event: the answer first, then the evidence.</summary>
internal sealed class EventSection(SwitchEvent switched, Line line, int number)
{
    public static string AnchorOf(int number) => $"event-{number}";

    public Heading Heading() => new(2, $"{number}. {switched.Title(line)}, {Time(switched.Onset, line.TimeZone)}", AnchorOf(number));

    /// <summary>The heading, the key figures and the warnings.</summary>
    public IEnumerable<Block> Brief()
    {
        var whole = switched.Averages.Line;
        var source = whole switch
        {
            { ThroughputM3h: null } => whole.Reason ?? "",
            { LengthKm: 0 } => LabelText.TimeMeanAtOneMeter,
            _ => ReportText.MeanOver(
                whole.ModelM3h is null ? LabelText.OfTheSamples : LabelText.ByTheModel, Unit(Plain(whole.LengthKm), "km")),
        };
        yield return Heading();
        yield return new KeyFigures(
            new(LabelText.AveragedThroughput, Flow(whole.ThroughputM3h, whole.UncertaintyM3h), source),
            new(LabelText.SteadyFlowAfter, Flow(switched.FlowAfterM3h), ReportText.FlowBefore(Flow(switched.FlowBeforeM3h))),
            new(Carried.InTheWindow, Unit(switched.AmountText(), Carried.Unit), ReportText.InDuration(Duration(whole.DurationS))),
            new(LabelText.AgainstSteadyState, Unit(whole.AgainstSteadyText(), Carried.Unit), whole.AgainstSteadyInWords()));
        if (switched.OilInWords() is { } oil)
        {
            yield return new Paragraph(oil, Tone.Muted);
        }

        if (switched.Warnings.Count > 0)
        {
            yield return new Notice(switched.Warnings);
        }
    }

    public IEnumerable<Block> Full(EventCharts charts, bool alongLine = true)
    {
        var details = new EventDetails(switched, line);
        return
        [
            .. Brief(),
            .. details.Spans(),
            .. Row(charts.Samples().Render(960, 440, charts.Detail)),
            .. Row(charts.Pressures()?.Render(960, 400, charts.Detail)),
            .. Row(charts.HeatMap()),
            .. alongLine ? Row(charts.Jump()?.Render(480, 330, charts.Detail), charts.TimeMean()?.Render(480, 330, charts.Detail)) : [],
            .. Under(ReportText.Decisions, details.Decisions()),
            .. Under(ReportText.MeterFits, details.Meters()),
            .. Under(ReportText.LinePack, details.LinePack()),
            .. Under(LabelText.Coefficients, details.Coefficients()),
        ];
    }

    private static Block[] Under(string heading, Block[] blocks) => blocks.Length == 0 ? [] : [new Heading(3, heading), .. blocks];

    private static Block[] Row(params ChartImage?[] charts) =>
        charts.OfType<ChartImage>().ToList() is [_, ..] drawn ? [new ChartRow(drawn)] : [];
}
