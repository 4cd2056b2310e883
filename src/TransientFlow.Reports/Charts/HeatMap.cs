using ScottPlot;

namespace TransientFlow.Reports.Charts;

/// <summary>A quantity over two axes, in a colour scale that reads the same to colour-blind eyes and in grey. NaN is left blank.</summary>
internal sealed record HeatMap(string Title, ChartAxis X, ChartAxis Y, string Quantity, Func<double, double, double> ValueAt)
{
    private const int Columns = 320;
    private const int Rows = 120;

    /// <summary>Null if there is no value anywhere.</summary>
    public ChartImage? Render(int width, int height)
    {
        var area = new CoordinateRect(X.Min ?? 0, X.Max ?? 1, Y.Min ?? 0, Y.Max ?? 1);
        var cells = new double[Rows, Columns];
        var (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
        for (var row = 0; row < Rows; row++)
        {
            for (var column = 0; column < Columns; column++)
            {
                var value = ValueAt(area.Left + (area.Width * (column + 0.5) / Columns), area.Top - (area.Height * (row + 0.5) / Rows));
                cells[row, column] = value;
                (low, high) = (double.MinNumber(low, value), double.MaxNumber(high, value));
            }
        }

        if (low > high)
        {
            return null;
        }

        using var plot = ChartStyle.NewPlot(Title, X, Y);
        plot.HideGrid();
        plot.DataBackground.Color = Color.FromHex(Palette.Grid);
        var map = plot.Add.Heatmap(cells);
        map.Rectangle = area;
        map.Colormap = new ScottPlot.Colormaps.Viridis();
        map.ManualRange = new ScottPlot.Range(low, high > low ? high : low + 1);
        var bar = plot.Add.ColorBar(map);
        bar.Width = 14;
        ChartStyle.Style(bar.Axis, new ChartAxis(Quantity));
        plot.Axes.SetLimits(area);
        return plot.ToImage(width, height, $"{Title}: {Quantity} by colour");
    }
}
