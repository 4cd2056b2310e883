using ScottPlot;
using TransientFlow.Reports.Charts;
using Palette = TransientFlow.Reports.Palette;

namespace TransientFlow.Charts;

/// <summary>Draws an <see cref="XyChart"/>.</summary>
internal sealed class XyPainter(XyChart chart)
{
    private readonly AxisScale x = new(chart.X, chart.Series.SelectMany(s => s.X).Concat(chart.Marks.Select(m => m.X)), margin: 0.03);
    private readonly AxisScale y = new(chart.Y, chart.Series.SelectMany(s => s.Y).Concat(chart.Marks.Select(m => m.Y)), margin: 0.09);
    private readonly List<string> categories = [.. chart.Series.SelectMany(series => series.Categories ?? []).Distinct()];
    private readonly HashSet<string> listed = [];

    public ChartImage Paint(int width, int height, ChartDetail detail)
    {
        using var plot = ChartStyle.NewPlot(ChartStyle.Shortened(chart.Title, width / 8), x.Axis, y.Axis);
        foreach (var band in chart.Bands)
        {
            Add(plot, band);
        }

        foreach (var (index, series) in chart.Series.Index())
        {
            Add(plot, series, index);
        }

        foreach (var mark in chart.Marks)
        {
            Add(plot, mark);
        }

        plot.Axes.SetLimits(x.Min, x.Max, y.Min, y.Max);
        plot.HideLegend();
        if (listed.Count > 0)
        {
            plot.ShowLegendBelow(width);
        }

        return plot.ToImage(width, height, ReportText.ChartDescription(chart.Title, chart.Y.Label, chart.X.Label), detail);
    }

    private void Add(Plot plot, ChartSeries series, int index)
    {
        var points = series.X.Zip(series.Y, (atX, atY) => new Coordinates(x.Place(atX), y.Place(atY))).ToArray();
        if (series.Categories is not { } names)
        {
            AddRun(plot, points, series.Name, series.Style, series.Colour ?? Palette.Of(index));
            return;
        }

        var segments = Math.Min(names.Count, points.Length - 1);
        for (int start = 0, end = 1; end <= segments; end++)
        {
            if (end == segments || names[end] != names[start])
            {
                var colour = Palette.Of(chart.Series.Count - 1 + categories.IndexOf(names[start]));
                AddRun(plot, points[start..(end + 1)], names[start], series.Style, colour);
                start = end;
            }
        }
    }

    private void AddRun(Plot plot, Coordinates[] points, string name, SeriesStyle style, string colour)
    {
        if (!points.Any(point => point.AreReal))
        {
            return;
        }

        var scatter = plot.Add.Scatter(Array.ConvertAll(points, point => point.AreReal ? point : Coordinates.NaN), Color.FromHex(colour));
        scatter.LegendText = name.Length > 0 && listed.Add(name) ? ChartStyle.Shortened(name) : "";
        scatter.LinePattern = style == SeriesStyle.Dashed ? LinePattern.DenselyDashed : LinePattern.Solid;
        scatter.LineWidth = style is SeriesStyle.Line or SeriesStyle.Dashed or SeriesStyle.LineAndMarkers ? 1.8f : 0;
        (scatter.MarkerShape, scatter.MarkerSize) = style switch
        {
            SeriesStyle.Markers or SeriesStyle.LineAndMarkers => (MarkerShape.FilledCircle, 7f),
            SeriesStyle.Dots => (MarkerShape.FilledCircle, 3.5f),
            SeriesStyle.Crosses => (MarkerShape.Eks, 6f),
            _ => (MarkerShape.None, 0f),
        };
        if (style == SeriesStyle.Dots && name.Length == 0)
        {
            scatter.MarkerColor = Color.FromHex(colour).MixedWith(Colors.White, 0.45);
        }
    }

    private void Add(Plot plot, ChartBand band)
    {
        var (from, to) = (Math.Max(x.Min, x.Place(band.From)), Math.Min(x.Max, x.Place(band.To)));
        if (to > from)
        {
            var span = plot.Add.HorizontalSpan(from, to, Color.FromHex(band.Colour).WithAlpha(0.12));
            span.LineWidth = 0;
            var margin = (x.Max - x.Min) / 100;
            var middle = Math.Clamp((from + to) / 2, x.Min + margin, x.Max - margin);
            Label(plot, band.Label, new Coordinates(middle, y.Max), Alignment.UpperCenter);
        }
    }

    private void Add(Plot plot, ChartMark mark)
    {
        var at = new Coordinates(x.Place(mark.X), y.Place(mark.Y));
        if (at.AreReal)
        {
            plot.Add.Marker(at, MarkerShape.FilledDiamond, 11, ChartStyle.Ink);

            // Where there is room, the label goes to the side on which the first curve is lower.
            var rises = chart.Series is [var curve, ..] && curve.Y.LastOrDefault(double.IsFinite) > curve.Y.FirstOrDefault(double.IsFinite);
            var onLeft = at.X > x.Min + ((rises ? 0.3 : 0.7) * (x.Max - x.Min));
            var label = Label(plot, ChartStyle.Shortened(mark.Label), at, onLeft ? Alignment.LowerRight : Alignment.LowerLeft);
            (label.OffsetX, label.OffsetY) = (onLeft ? -7 : 7, -4);
            label.LabelBackgroundColor = Colors.White.WithAlpha(0.8);
        }
    }

    private static ScottPlot.Plottables.Text Label(Plot plot, string text, Coordinates at, Alignment alignment)
    {
        var label = plot.Add.Text(text, at);
        label.LabelFontSize = ChartStyle.FontSize - 1;
        label.LabelFontColor = ChartStyle.Ink;
        label.LabelAlignment = alignment;
        return label;
    }
}
