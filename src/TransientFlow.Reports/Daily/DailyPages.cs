using TransientFlow.Messages;
using TransientFlow.Reports.Books;
using TransientFlow.Reports.Documents;
using TransientFlow.Reports.Events;
using TransientFlow.Reports.Planning;
using static TransientFlow.Reports.Display;

namespace TransientFlow.Reports.Daily;

/// <summary>The daily report for reading, in HTML or PDF: the whole day on the first page, and the detail after it.</summary>
/// <param name="faults">Also those just outside the day, for the charts of events at its edges.</param>
internal sealed class DailyPages(DailyReport report, Recording samples, IReadOnlyList<MeterFault> faults)
{
    /// <summary>Keeps the report small enough to mail on a day of very many events.</summary>
    private const int MaxCharts = 48;

    private readonly Line line = samples.Line;

    public IEnumerable<Block> Blocks() =>
    [
        .. FirstPage(new DaySummary(report, line)),
        .. ShiftBlocks.Totals(line, report.Shifts),
        new Heading(2, Carried.Booked),
        .. BookBlocks.Stations(line, [.. report.Stations.Select(station => station.Booked)]),
        .. BookBlocks.Basis(line, report.Basis),
        .. EnergyBlocks.Of(report.Energy),
        .. new ChangeTables(line, ClockOf).Sections(report.RegimeChanges, report.Disturbances),
        .. report.Events.Count > 0 ? [new PageBreak()] : Array.Empty<Block>(),
        .. report.Events.SelectMany(Section),
        .. SharedBlocks.Warnings(line, report.Warnings, ClockOf),
        .. SharedBlocks.Faults(line, report.MeterFaults, ClockOf),
        .. ShiftBlocks.SignOff([.. report.Shifts.Select(shift => shift.Title(line))]),
        new Heading(2, LabelText.HowToReadThisReport),
        new Paragraph(
            ReportText.DailyGlossary,
            Tone.Muted),
        new Paragraph(ReportText.EventBelongsToDay(SharedBlocks.Glossary), Tone.Muted),
        .. Shown.IsByMass ? [new Paragraph(OilText.AboutTonnes(Plain(1000 * Shown.Flow(1))), Tone.Muted)] : Array.Empty<Block>(),
    ];

    private static Cell Remarks(ReportedEvent switched)
    {
        string[] doubts =
        [
            switched.Comparison is { Unusual: true } ? WordText.Unusual : "",
            switched.IsFinal ? "" : WordText.Provisional,
            switched.Flags.InWords(),
        ];
        var text = string.Join(", ", doubts.Append(Language.Current.Name(switched.SwitchReason ?? ""))
            .Append(switched.Acknowledged ? WordText.Acknowledged : "")
            .Where(words => words.Length > 0));
        return switched.Dismissed
            ? new Cell(LabelText.DismissedNotCounted, Tone.Muted)
            : new Cell(text, doubts.Any(words => words.Length > 0) ? Tone.Attention : Tone.Muted);
    }

    private string ClockOf(Instant time) => Clock(time, line.TimeZone);

    private IEnumerable<Block> FirstPage(DaySummary summary)
    {
        foreach (var block in summary.Header().Blocks())
        {
            yield return block;
        }

        var hasData = report.Stations.Any(station => station.VolumeM3 is not null);
        if (hasData)
        {
            yield return new ChartRow(DayChart.Of(report, samples).Render(960, 340));
        }

        yield return Stations();
        if (report.Imbalances is [_, _, .., { DifferenceM3: not null } ends])
        {
            var span = LabelText.FromTo(line.StationTitle(ends.From), line.StationTitle(ends.To));
            yield return new Paragraph(ReportText.ImbalanceFrom(span, Carried.ChangeText(ends.DifferenceM3), InPercent(ends)));
        }

        if (report.Imbalances is [.., { UnexplainedM3: not null } whole])
        {
            yield return new Paragraph(
                ReportText.PackExplains(Carried.ChangeText(whole.PackChangeM3), Carried.ChangeText(whole.UnexplainedM3)));
        }

        yield return report.Events.Count == 0
            ? new Paragraph(hasData ? ReportText.NoSwitch : ReportText.NoSwitchWithoutData)
            : SharedBlocks.EventList(line, report.Events.Select((e, i) => (i + 1, (SwitchEvent)e, Remarks(e))), ClockOf);
    }

    private static string OverPrevious(Imbalance imbalance) => imbalance.UnexplainedM3 is { } unexplained
        ? ReportText.AfterPack(Change(Carried.Of(unexplained)))
        : Change(Carried.Of(imbalance.DifferenceM3)) + InPercent(imbalance);

    private static string InPercent(Imbalance imbalance) =>
        imbalance.DifferencePercent is { } percent ? $" ({Unit(Change(percent, decimals: 2), "%")})" : "";

    private Table Stations() => new(
        [
            LabelText.Station, $">{Language.Current.Symbol("km")}", Carried.Column(LabelText.MeteredM3), Shown.Column(LabelText.MeanM3h),
            $">{LabelText.Coverage}",
            Carried.Column(BookText.BookedM3), Carried.Column(LabelText.OverPreviousStationM3), $">{LabelText.MeterFaults}",
        ],
        report.Stations.Select(Cell[] (station, i) =>
        [
            new(station.Name ?? station.Id, Station: i),
            Plain(station.Km), Carried.Number(station.VolumeM3, station.Oil.MassT), Number(station.ShownMean),
            SharedBlocks.CoverageCell(station.Coverage), Carried.Number(station.BookedM3, station.BookedOil.MassT),
            i == 0 ? "" : OverPrevious(report.Imbalances[i - 1]),
            SharedBlocks.FaultTotal([.. report.MeterFaults.Where(fault => fault.Station == station.Id)]),
        ]));

    private IEnumerable<Block> Section(ReportedEvent switched, int index)
    {
        var section = new EventSection(switched, line, index + 1);
        foreach (var block in switched.Dismissed ? [section.Heading(), new Paragraph(ReportText.Dismissed)] : section.Brief())
        {
            yield return block;
        }

        if (switched is { Comparison: { } comparison, Dismissed: false })
        {
            yield return new Paragraph(
                comparison.InWords?.Invoke() ?? comparison.Summary, comparison.Unusual ? Tone.Attention : Tone.Muted);
        }

        foreach (var correction in switched.Corrections)
        {
            yield return new Paragraph(correction);
        }

        foreach (var review in switched.Reviews)
        {
            var note = string.IsNullOrWhiteSpace(review.Note) ? "." : $": {review.Note}";
            yield return new Paragraph(
                ReportText.ReviewEntry(
                    Language.Current.Name(review.Action).Capitalised(), review.By, Time(review.At, line.TimeZone), note));
        }

        if (!switched.Dismissed && index < MaxCharts)
        {
            yield return new ChartRow(new EventCharts(switched, samples, faults).Samples().Render(960, 380));
        }
        else if (index == MaxCharts)
        {
            yield return new Paragraph(ReportText.OnlyFirstCharted(MaxCharts), Tone.Muted);
        }
    }
}
