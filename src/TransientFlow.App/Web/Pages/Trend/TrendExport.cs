using Microsoft.AspNetCore.Mvc;
using NodaTime;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;
using TransientFlow.App.Web.Pages.Shared;
using TransientFlow.Messages;
using TransientFlow.Reports;
using TransientFlow.Reports.Tables;

namespace TransientFlow.App.Web.Pages.Trend;

/// <summary>The samples of a trend as a file, with a row for each moment and a column for each channel.</summary>
internal static class TrendExport
{
    /// <summary>For each channel. It holds six hours of a sample a second; a longer period is thinned as its chart is.</summary>
    public const int MostPoints = 22_000;

    public static FileContentResult Of(Line line, Storage.Trends.Trend trend, string format)
    {
        var read = line.Channels.Zip(trend.Meters).Where(pair => pair.Second.Count > 0).ToList();
        var rows = read.SelectMany(pair => pair.Second.TimesMs.ToArray()).Distinct().Order().Select(Instant.FromUnixTimeMilliseconds);
        Column<Instant>[] columns =
        [
            new("time", LabelText.TimeUTC, time => time),
            new("localTime", ReportText.LocalTime(line.TimeZone.Id), time => time.InZone(line.TimeZone).LocalDateTime),
            .. read.Select(pair => new Column<Instant>(
                pair.First.IsState ? pair.First.Key : $"{pair.First.Key} ({pair.First.Unit})",
                $"{pair.First.Title()}, {Language.Current.Symbol(pair.First.Unit)}".TrimEnd(',', ' '),
                time => ValueAt(pair.Second, time))),
        ];
        var name = $"{line.Id}-{(trend.Step is null ? "samples" : "extremes")}{(line.Simulated ? "-simulated" : "")}";
        return Downloads.Table(name, line.Labelled(trend.Step is null ? LabelText.Samples : LabelText.Extremes), columns, rows, format);
    }

    private static double? ValueAt(Series series, Instant time) =>
        series.TimesMs.BinarySearch(time.ToUnixTimeMilliseconds()) is >= 0 and var at ? series.Values[at] : null;
}
