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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PlaceOf(double time) => Math.Clamp((time - Start).WithoutJitter() / StepS, 0, Count - 1);

    public double ValueAt(double[] series, double time) => Between(series, PlaceOf(time));

    /// <summary>The mean of a series over a period, with straight lines between its points.</summary>
    public double Mean(double[] series, double from, double to)
    {
        var first = PlaceOf(from);
        var last = PlaceOf(to);
        var (firstPoint, lastPoint) = ((int)Math.Ceiling(first), (int)Math.Floor(last));
        if (!(last > first && lastPoint >= firstPoint))
        {
            return Between(series, last > first ? (first + last) / 2 : first);
        }

        var area = Part(first, firstPoint) + Part(lastPoint, last);
        for (var i = firstPoint; i < lastPoint; i++)
        {
            area += (series[i] + series[i + 1]) / 2;
        }

        return area / (last - first);

        double Part(double start, double end) => end > start ? (end - start) * Between(series, (start + end) / 2) : 0;
    }

    /// <summary>A series with each point read so many steps further on. It is the same array if that is none.</summary>
    public static double[] Shifted(double[] series, double steps)
    {
        if (steps == 0)
        {
            return series;
        }

        var shifted = new double[series.Length];
        for (var step = 0; step < series.Length; step++)
        {
            shifted[step] = Between(series, step + steps);
        }

        return shifted;
    }

    /// <summary>A series read at a fractional index. Beyond its ends it stays level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Between(ReadOnlySpan<double> series, double place)
    {
        if (!(place > 0 && place < series.Length - 1))
        {
            return place > 0 ? series[^1] : place <= 0 ? series[0] : double.NaN;
        }

        var index = (int)place;
        var part = place - index;
        return part == 0 ? series[index] : series[index] + (part * (series[index + 1] - series[index]));
    }
}
