using System.Text.Json;
using TransientFlow.Analysis;
using TransientFlow.Reports.Daily;
using TransientFlow.Reports.Monthly;

namespace TransientFlow.App.Service.Nightly;

/// <summary>What lists and mail say of a report. It is stored beside the files, so a key may be added but never changed.</summary>
/// <param name="Station">The last on the line that has a volume.</param>
/// <param name="Coverage">Of that station's meter.</param>
/// <param name="LowestCoverage">Of the worst meter.</param>
/// <param name="Switches">Null on a day without data.</param>
/// <param name="Text">The top of the report as plain text.</param>
internal sealed record ReportHeadline(
    double Hours,
    string Station,
    double? VolumeM3,
    double Coverage,
    double LowestCoverage,
    int? Switches,
    int UnusualSwitches,
    double? VolumeOverNewSteadyM3,
    string Text)
{
    public int Version { get; init; } = 1;

    /// <summary>At that station. It is null in a report of an earlier release, which has the metered volume only.</summary>
    public double? BookedM3 { get; init; }

    /// <summary>The same in tonnes. It is null without the oil's density too.</summary>
    public double? BookedT { get; init; }

    /// <summary>The hours for which nothing is booked at that station. It is null in a report of an earlier release.</summary>
    public double? MissingH { get; init; }

    /// <summary>Of a month's balance.</summary>
    public double? DifferenceM3 { get; init; }

    /// <summary>The same in tonnes. It is null in a report of an earlier release.</summary>
    public double? DifferenceT { get; init; }

    /// <summary>When the month was closed, if this revision says that it is.</summary>
    public Instant? ClosedAt { get; init; }

    /// <summary>What differs from the last revision and why, each as <see cref="MessageJson"/> writes it.</summary>
    public IReadOnlyList<string> Changes { get; init; } = [];

    public IReadOnlyList<string> ChangesInWords() => Changes.Select(MessageJson.Read).AsSentences();

    public static ReportHeadline Of(DailyReport report, Line line)
    {
        var summary = new DaySummary(report, line);
        var end = summary.Delivery;
        var totals = summary.HasData ? report.Transients : null;
        return new ReportHeadline(
            report.Hours,
            end.Id,
            end.VolumeM3,
            end.Coverage,
            report.Stations.Min(station => station.Coverage),
            totals?.Starts + totals?.Stops,
            report.Events.Count(e => e is { Dismissed: false, Comparison.Unusual: true }),
            totals?.VolumeOverNewSteadyM3,
            summary.Text())
        {
            BookedM3 = end.BookedM3,
            BookedT = end.BookedOil.MassT,
            MissingH = end.Sources.MissingH,
            Changes = [.. report.Changes.Messages().Select(MessageJson.Write)],
        };
    }

    public static ReportHeadline Of(MonthlyReport report, string text) => new(
        report.Hours,
        report.Delivery.Id,
        report.Delivery.VolumeM3,
        report.Delivery.Coverage,
        report.Stations.Min(station => station.Coverage),
        report.Delivery.VolumeM3 is null ? null : report.Transients.Starts + report.Transients.Stops,
        UnusualSwitches: 0,
        report.Transients.VolumeOverNewSteadyM3,
        text)
    {
        BookedM3 = report.Delivery.BookedM3,
        BookedT = report.Delivery.BookedOil.MassT,
        MissingH = report.Delivery.Sources.MissingH,
        DifferenceM3 = report.Balance?.Difference.VolumeM3,
        DifferenceT = report.Balance?.Difference.MassT,
        ClosedAt = report.Closed?.At,
        Changes = [.. report.Changes.Messages().Select(MessageJson.Write)],
    };

    public static ReportHeadline Of(ReportRow row) =>
        JsonSerializer.Deserialize<ReportHeadline>(row.Summary, AnalysisJson.Options)
        ?? throw new JsonException("A report has no summary.");

    public string ToJson() => JsonSerializer.Serialize(this, AnalysisJson.Options);
}
