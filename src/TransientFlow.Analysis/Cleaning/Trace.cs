using System.Buffers;

namespace TransientFlow.Analysis.Cleaning;

/// <summary>A meter's flow as straight lines between points, over Unix seconds. A NaN point breaks the line.</summary>
internal sealed class Trace(int capacity) : IDisposable
{
    // Pooled, because a live line is analysed again every few seconds.
    private readonly double[] times = ArrayPool<double>.Shared.Rent(capacity);
    private readonly double[] values = ArrayPool<double>.Shared.Rent(capacity);
    private int lastIndex;

    public int Count { get; private set; }

    public ReadOnlySpan<double> Times => times.AsSpan(0, Count);

    public ReadOnlySpan<double> Values => values.AsSpan(0, Count);

    public double End => Count == 0 ? double.NegativeInfinity : times[Count - 1];

    public void Add(double time, double value) => (times[Count], values[Count++]) = (time, value);

    public void Erase(Outage outage) => values.AsSpan(IndexAt(outage.From)..IndexAt(outage.To)).Fill(double.NaN);

    /// <summary>The index of the first point at or after a time, or <see cref="Count"/>.</summary>
    public int IndexAt(double time)
    {
        // Questions come in runs about one place, so the last answer bounds the next. Any index will do, so threads may race.
        const int Near = 256;
        var (low, high) = (Math.Max(0, lastIndex - Near), Math.Min(Count, lastIndex + Near));
        (low, high) = (low > 0 && times[low - 1] >= time ? 0 : low, high < Count && times[high] < time ? Count : high);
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
    public double Mean(double from, double to, double leastShare = 0.5)
    {
        var (area, covered) = (0.0, 0.0);
        for (var i = Math.Max(1, IndexAt(from)); i < Count && times[i - 1] < to; i++)
        {
            var whole = times[i - 1] >= from && times[i] <= to;
            var (start, end) = whole ? (times[i - 1], times[i]) : (Math.Max(from, times[i - 1]), Math.Min(to, times[i]));
            var flow = whole ? (values[i - 1] + values[i]) / 2 : Before(i, (start + end) / 2);
            if (!double.IsNaN(flow))
            {
                area += flow * (end - start);
                covered += end - start;
            }
        }

        return covered > 0 && covered >= leastShare * (to - from) ? area / covered : double.NaN;
    }

    /// <summary>The last moment, up to a limit, at which the line is unbroken.</summary>
    public double SoundUntil(double limit) =>
        !double.IsNaN(At(limit)) ? limit
        : Values[..IndexAt(limit)].LastIndexOfAnyExcept(double.NaN) is >= 0 and var last ? times[last]
        : double.NegativeInfinity;

    /// <summary>The usual interval between the few points that follow an index.</summary>
    public double StepAfter(int index)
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
        ArrayPool<double>.Shared.Return(times);
        ArrayPool<double>.Shared.Return(values);
    }

    private double Before(int i, double time) =>
        values[i - 1] + ((values[i] - values[i - 1]) * (time - times[i - 1]) / (times[i] - times[i - 1]));
}
