using System.Text;
using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.Reports.Charts;
using TransientFlow.Reports.Events;

namespace TransientFlow.Reports.Tests.Events;

public sealed class AnalysisReportTests
{
    private static readonly Line Line = Made.Line("<img src=x>");

    [Fact]
    public void A_fitted_event_has_four_charts_and_its_coefficients_in_one_file()
    {
        var html = Html(Line, Made.Start(Line, Made.Onset));

        Assert.Equal(4, html.AsSpan().Count("<img "));
        Assert.All(["1466.6", "−0.3382", "&lt;img src=x&gt;", "a&amp;b.csv"], text => Assert.Contains(text, html));
        Assert.DoesNotMatch("""(src|href)="(?!data:|#)""", html);
    }

    [Fact]
    public void In_a_long_report_the_later_events_have_compact_charts()
    {
        var html = Html(Line, [.. Enumerable.Repeat(Made.Start(Line, Made.Onset), 25)]);

        Assert.Equal((4 * 4, (20 * 4) + 2), (html.AsSpan().Count("data:image/png"), html.AsSpan().Count("data:image/webp")));
        Assert.InRange(html.Split("<section>")[^1].Length, 10_000, 42_000);
    }

    [Fact]
    public void An_event_without_a_fit_is_kept_with_its_reasons()
    {
        var html = Html(Line, Made.Bare(Line, Made.Onset));

        Assert.All(["Stop at", "The data ends too soon.", "No sound samples."], text => Assert.Contains(text, html));
        Assert.DoesNotContain("NaN<", html);
        Assert.DoesNotContain("Coefficients</h3>", html);
    }

    [Fact]
    public void A_lone_meter_has_no_chart_along_the_line()
    {
        var lone = new Line("lone", Made.Kyiv, [new Station("M", 0)]);

        Assert.Equal(1, Html(lone, Made.Bare(lone, Made.Onset, durationS: 300)).AsSpan().Count("<img "));
    }

    [Fact]
    public void Faulty_samples_are_drawn_apart_and_do_not_stretch_the_scale()
    {
        var fault = new MeterFault("PS3", FaultKind.Zero, Made.Onset + Duration.FromMinutes(5), Made.Onset + Duration.FromMinutes(6));
        var started = Made.Start(Line, Made.Onset);
        var samples = Made.Samples(Line, EventCharts.PeriodOf(started), stepS: 5, (station, time) =>
            station.Id == "PS3" && time >= fault.From && time < fault.To ? 0 : Made.PublishedFlow(station, time));

        var chart = new EventCharts(started, samples, [fault]).Samples();

        Assert.Equal(12, chart.Series.Where(series => series.Style == SeriesStyle.Crosses).Sum(series => series.X.Count));
        Assert.InRange(chart.Series.SelectMany(series => series.Y).Min(), 900, 1130);
    }

    private static string Html(Line line, params SwitchEvent[] events)
    {
        var samples = Made.SamplesOfStart(line);
        using var report = new AnalysisReport(line, ["a&b.csv"]);
        using var file = new MemoryStream();
        foreach (var switched in events)
        {
            report.Add(switched, samples, []);
        }

        report.Save(file, new Interval(samples.First, samples.Last), [], []);
        return Encoding.UTF8.GetString(file.ToArray());
    }
}
