using System.Buffers;
using System.Runtime.CompilerServices;

namespace TransientFlow.Analysis.Signals;

/// <summary>A flow or a head as straight lines between points, over Unix seconds. A NaN point breaks the line.</summary>
internal sealed class Trace : IDisposable
{
    private readonly double[] times;
    private readonly double[] values;
    private readonly bool isPooled;
    private int lastIndex;

    /// <summary>An empty trace. Its memory is pooled, because a live line is analysed again every few seconds.</summary>
    public Trace(int capacity)
    {
        times = ArrayPool<double>.Shared.Rent(capacity);
        values = ArrayPool<double>.Shared.Rent(capacity);
        isPooled = true;
    }

    /// <summary>A trace over points that exist already. It need not be disposed of.</summary>
    public Trace(double[] times, double[] values)
    {
        this.times = times;
        this.values = values;
        Count = times.Length;
    }

    public int Count { get; private set; }

    public ReadOnlySpan<double> Times => times.AsSpan(0, Count);

    public ReadOnlySpan<double> Values => values.AsSpan(0, Count);

    public double End => Count == 0 ? double.NegativeInfinity : times[Count - 1];

    public void Add(double time, double value)
    {
        times[Count] = time;
        values[Count++] = value;
    }

    public void Erase(double from, double to) => values.AsSpan(IndexAt(from)..IndexAt(to)).Fill(double.NaN);

    /// <summary>The index of the first point at or after a time, or <see cref="Count"/>.</summary>
    public int IndexAt(double time)
    {
        // Questions come in runs about one place, so the last answer bounds the next. Any index will do, so threads may race.
        const int Near = 256;
        var (low, high) = (Math.Max(0, lastIndex - Near), Math.Min(Count, lastIndex + Near));
        low = low > 0 && times[low - 1] >= time ? 0 : low;
        high = high < Count && times[high] < time ? Count : high;
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = times[middle] < time ? (middle + 1, high) : (low, middle);
        }

        return lastIndex = low;
    }

    /// <summary>NaN where the line is broken.</summary>
    public double At(double time) => IndexAt(time) switch
    {
        var i when i < Count && times[i] == time => values[i],
        var i when i == 0 || i == Count => double.NaN,
        var i => Before(i, time),
    };

    /// <summary>The mean over the unbroken part of a period; NaN if that is less than a share of it.</summary>
    public double Mean(double from, double to, double leastShare = 0.5) => MeanFrom(IndexAt(from), from, to, leastShare);

    /// <summary>The means over periods of one length that follow each other.</summary>
    public double[] MeansOver(double from, double lengthS, int count)
    {
        var means = new double[count];
        var next = IndexAt(from);
        for (var i = 0; i < count; i++)
        {
            // Walking on costs less than a search for each of many short periods.
            var start = from + (i * lengthS);
            while (next < Count && times[next] < start)
            {
                next++;
            }

            means[i] = MeanFrom(next, start, from + ((i + 1) * lengthS), leastShare: 0.5);
        }

        return means;
    }

    /// <summary>The farthest that the line gets in one direction within a period, from where it was at the start.</summary>
    public double Excursion(double from, double to, int sign)
    {
        var (first, lowest, highest) = Extremes(from, to);
        return sign > 0 ? highest - first : first - lowest;
    }

    /// <summary>The highest value of a period less its lowest.</summary>
    public double Range(double from, double to)
    {
        var (_, lowest, highest) = Extremes(from, to);
        return highest - lowest;
    }

    /// <summary>Whether the line is unbroken for nearly all of a period.</summary>
    public bool IsSound(double from, double to) => !double.IsNaN(Mean(from, to, leastShare: 0.9));

    /// <summary>The parts of a period in which the line is broken, or has not begun, or has ended.</summary>
    public IEnumerable<(double From, double To)> BreaksIn(double from, double to)
    {
        var soundUntil = from;
        for (var i = Math.Max(1, IndexAt(from)); i < Count && times[i - 1] < to; i++)
        {
            if (!double.IsNaN(values[i - 1] + values[i]))
            {
                if (times[i - 1] > soundUntil)
                {
                    yield return (soundUntil, times[i - 1]);
                }

                soundUntil = times[i];
            }
        }

        if (soundUntil < to)
        {
            yield return (soundUntil, to);
        }
    }

    /// <summary>The lowest and the highest value of a period; both 0 if it has none.</summary>
    public (double Lowest, double Highest) Bounds(double from, double to)
    {
        var (_, lowest, highest) = Extremes(from, to);
        return (lowest, highest);
    }

    /// <summary>The last moment, up to a limit, at which the line is unbroken.</summary>
    public double SoundUntil(double limit) =>
        !double.IsNaN(At(limit)) ? limit
        : Values[..IndexAt(limit)].LastIndexOfAnyExcept(double.NaN) is >= 0 and var last ? times[last]
        : double.NegativeInfinity;

    /// <summary>The usual interval between the few points that follow an index.</summary>
    public double IntervalAfter(int index)
    {
        const int Intervals = 5;
        var first = Math.Max(0, Math.Min(index, Count - 1 - Intervals));
        Span<double> steps = stackalloc double[Math.Clamp(Count - 1, 0, Intervals)];
        for (var i = 0; i < steps.Length; i++)
        {
            steps[i] = times[first + i + 1] - times[first + i];
        }

        return Math.Round(Noise.Quantile(steps, 0.5), 3);
    }

    public void Dispose()
    {
        if (isPooled)
        {
            ArrayPool<double>.Shared.Return(times);
            ArrayPool<double>.Shared.Return(values);
        }
    }

    /// <summary>All three are 0 for a period without points.</summary>
    private (double First, double Lowest, double Highest) Extremes(double from, double to)
    {
        double? first = null;
        var lowest = 0.0;
        var highest = 0.0;
        for (var i = IndexAt(from); i < Count && times[i] <= to; i++)
        {
            if (!double.IsNaN(values[i]))
            {
                lowest = first is null ? values[i] : Math.Min(lowest, values[i]);
                highest = first is null ? values[i] : Math.Max(highest, values[i]);
                first ??= values[i];
            }
        }

        return (first ?? 0, lowest, highest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Before(int i, double time) =>
        values[i - 1] + ((values[i] - values[i - 1]) * (time - times[i - 1]) / (times[i] - times[i - 1]));

    /// <param name="first">The first sample at or after the start.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MeanFrom(int first, double from, double to, double leastShare)
    {
        var (at, flows) = (times, values);
        var area = 0.0;
        var covered = 0.0;
        for (int i = Math.Max(1, first), count = Count; i < count && at[i - 1] < to; i++)
        {
            var (start, end) = (at[i - 1], at[i]);
            var flow = (flows[i - 1] + flows[i]) / 2;
            if (start < from || end > to)
            {
                (start, end) = (start < from ? from : start, end > to ? to : end);
                flow = Before(i, (start + end) / 2);
            }

            if (!double.IsNaN(flow))
            {
                area += flow * (end - start);
                covered += end - start;
            }
        }

        return covered > 0 && covered >= leastShare * (to - from) ? area / covered : double.NaN;
    }
}
