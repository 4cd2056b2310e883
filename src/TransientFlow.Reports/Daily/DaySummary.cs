using TransientFlow.Reports.Books;
using TransientFlow.Reports.Documents;
using static TransientFlow.Reports.Display;

namespace TransientFlow.Reports.Daily;

/// <summary>The day in a few figures and sentences: the top of the report, and the text of its mail.</summary>
public sealed class DaySummary(DailyReport report, Line line)
{
    public string Title => ReportText.DailyTitle(line.Title(), Day(report.Day));

    /// <summary>The period and the revision.</summary>
    public string Subtitle => ReportHeader.SubtitleOf(line, new(report.From, report.To), report.Revision, report.MadeAt);

    public bool HasData => report.Stations.Any(station => station.Coverage > 0);

    /// <summary>The station whose volume stands for the line's: the last that has one.</summary>
    public StationDay Delivery => report.Stations.LastOrDefault(station => station.BookedM3 is not null) ?? report.Stations[^1];

    /// <summary>All of it as plain text.</summary>
    public string Text() => Header().Text();

    internal ReportHeader Header() => new(Title, Subtitle, Figures(), [.. Attention()]);

    internal KeyFigure[] Figures()
    {
        var end = Delivery;
        var mean = end.Coverage < GoodCoverage ? null : ReportText.MeanFlow(Unit(Number(end.ShownMean), Shown.FlowUnit));
        var volume = BookBlocks.Headline(Carried.At(end.Name ?? end.Id), end.Booked, mean);
        var figures = report.Transients.KeyFigures(report.Hours * 3600);

        // A day without data is not a day without switches.
        return [volume, .. HasData ? figures : figures.Select(figure => figure with { Value = Missing, Note = LabelText.NoSoundData })];
    }

    /// <summary>What a reader must know before trusting the figures, or should look into.</summary>
    internal IEnumerable<string> Attention()
    {
        if (report.Simulated)
        {
            yield return ReportText.Simulated;
        }

        if (!report.DayEnded)
        {
            yield return ReportText.DayNotEnded;
        }

        var isBooked = report.Stations.Any(station => station.BookedM3 is not null);
        foreach (var sentence in report.Changes.Concat(HasData ? [] : [ReportText.NoSoundData])
            .Concat(isBooked ? BookBlocks.Attention(line, report.Stations.Select(station => station.Booked)) : []))
        {
            yield return sentence;
        }

        (Func<ReportedEvent, bool> Holds, string Text)[] checks =
        [
            (e => e.Comparison is { Unusual: true }, ReportText.OutsideBand),
            (e => e.Averages.Line.ThroughputM3h is null, ReportText.NoThroughput),
            (e => e.Flags.Contains(EventFlag.PoorFit) || e.Flags.Contains(EventFlag.StateMismatch), ReportText.PoorFitOrTags),
            (e => !e.IsFinal, ReportText.Provisional),
        ];
        foreach (var (holds, text) in checks)
        {
            if (Numbers(e => !e.Dismissed && holds(e)) is { } numbers)
            {
                yield return $"{text}: {numbers}.";
            }
        }

        if (Numbers(e => e.Dismissed) is { } dismissed)
        {
            yield return ReportText.DismissedEvents(dismissed);
        }

        foreach (var same in report.Disturbances.Where(found => found.Kind is DisturbanceKind.Imbalance or DisturbanceKind.Unexplained)
            .GroupBy(found => found.Title(line)))
        {
            yield return $"{same.Key}: {string.Join(", ", same.Select(found => Clock(found.Onset, line.TimeZone)))}.";
        }

        if (report.Warnings.Count > 0)
        {
            yield return ReportText.OtherWarnings(CountText.Warnings(report.Warnings.Count));
        }
    }

    private string? Numbers(Func<ReportedEvent, bool> holds) =>
        report.Events.Index().Where(numbered => holds(numbered.Item)).Select(numbered => numbered.Index + 1).ToList() switch
        {
            [] => null,
            [var one] => ReportText.EventNumber(one),
            { Count: <= 8 } few => ReportText.EventNumbers(string.Join(", ", few)),
            var many => ReportText.EventCount(many.Count),
        };
}
