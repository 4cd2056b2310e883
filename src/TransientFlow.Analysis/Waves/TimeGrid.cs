using System.Runtime.CompilerServices;

namespace TransientFlow.Analysis.Waves;

/// <summary>Evenly spaced moments, in Unix seconds. A series on the grid is an array with a value for each.</summary>
internal readonly record struct TimeGrid(double Start, double StepS, int Count)
{
    public double End => TimeAt(Count - 1);

    /// <summary>A grid that covers a period and has a point at a given moment.</summary>
    public static TimeGrid Through(double moment, double from, double to, double stepS)
    {
        var before = (int)Math.Ceiling(Math.Round((moment - from) / stepS, 4));
        var after = (int)Math.Ceiling(Math.Round((to - moment) / stepS, 4));
        return new TimeGrid(moment - (before * stepS), stepS, Math.Max(2, before + after + 1));
    }

    public double TimeAt(int index) => Start + (index * StepS);

    /// <summary>The nearest point.</summary>
    public int IndexOf(double time) => (int)Math.Round(PlaceOf(time));

    /// <summary>A time in steps from the start, kept within the grid.</summary>
    public double PlaceOf(double time) => Math.Clamp(Math.Round(time - Start, 4) / StepS, 0, Count - 1);

    public double ValueAt(double[] series, double time) => Between(series, PlaceOf(time));

    /// <summary>The mean of a series over a period, with straight lines between its points.</summary>
    public double Mean(double[] series, double from, double to)
    {
        var first = PlaceOf(from);
        var last = PlaceOf(to);
        var area = 0.0;
        for (var place = first; place < last; place = Math.Floor(place) + 1)
        {
            var end = Math.Min(last, Math.Floor(place) + 1);
            area += (end - place) * Between(series, (place + end) / 2);
        }

        return last > first ? area / (last - first) : Between(series, first);
    }

    /// <summary>A series read at a fractional index. Beyond its ends it stays level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Between(ReadOnlySpan<double> series, double place)
    {
        if (!(place > 0 && place < series.Length - 1))
        {
            return place > 0 ? series[^1] : place <= 0 ? series[0] : double.NaN;
        }

        var index = double.ConvertToIntegerNative<int>(place);
        var part = place - index;
        return part == 0 ? series[index] : series[index] + (part * (series[index + 1] - series[index]));
    }
}
