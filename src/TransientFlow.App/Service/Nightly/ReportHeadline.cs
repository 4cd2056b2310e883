using System.Text.Json;
using TransientFlow.Analysis;
using TransientFlow.Analysis.Lines;
using TransientFlow.Reports.Daily;
using TransientFlow.Reports.Monthly;
using TransientFlow.Storage.Schema;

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
            summary.Text());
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
        text);

    public static ReportHeadline Of(ReportRow row) =>
        JsonSerializer.Deserialize<ReportHeadline>(row.Summary, AnalysisJson.Options)
        ?? throw new JsonException("A report has no summary.");

    public string ToJson() => JsonSerializer.Serialize(this, AnalysisJson.Options);
}
