using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Refitting;
using TransientFlow.App.Web.Shared;
using TransientFlow.Reports;
using TransientFlow.Reports.Charts;

namespace TransientFlow.App.Refit;

internal static class SetCharts
{
    private const int Points = 600;

    private static readonly ChartAxis Minutes = new("Time since the switch, min");

    /// <summary>The set's flow at the station, and halfway to and at the end of its reach on each side.</summary>
    public static XyChart Flows(CoefficientSet set)
    {
        var model = set.At(set.Downstream.FlowBeforeM3h);
        var (upKm, downKm) = (set.Upstream?.LengthKm ?? 0, set.Downstream.LengthKm);
        var durationS = 1.05 * Math.Max(set.Downstream.DurationS, set.Upstream?.DurationS ?? 0);
        double[] times = [.. Enumerable.Range(0, Points + 1).Select(i => durationS * i / Points)];
        var series = new[] { -upKm, 0, downKm / 2, downKm }.Distinct().Select(km => new ChartSeries(
            km == 0 ? "At the station" : $"{Display.Fixed(Math.Abs(km), 0)} km {(km < 0 ? "upstream" : "downstream")}",
            [.. times.Select(time => time / 60)],
            [.. times.Select(model.At(km)!.FlowAt)]));
        return new XyChart("The set's flow over time", Minutes, new ChartAxis("Flow, m³/h"), [.. series]);
    }

    /// <summary>The samples less the new set, and dashed, less the set in use.</summary>
    public static XyChart Residuals(Line line, RefitResult result, CoefficientSet? inUse)
    {
        IEnumerable<ChartSeries> Of(CoefficientSet set, string suffix, SeriesStyle style) => result.Residuals(set).Select(curve =>
            new ChartSeries(curve.Station + suffix, [.. curve.SinceOnsetS.Select(time => time / 60)], curve.ResidualM3h, style)
            {
                Colour = line.ColourOf(curve.Station),
            });

        return new XyChart(
            "Residuals, averaged over the events",
            Minutes,
            new ChartAxis("Samples less the set, m³/h"),
            [.. Of(result.Set, "", SeriesStyle.Line), .. inUse is null ? [] : Of(inUse, ", set in use", SeriesStyle.Dashed)]);
    }
}
