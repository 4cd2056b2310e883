using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TransientFlow.Analysis.Signals;

/// <summary>A flow or a head as straight lines between points, over Unix seconds. A NaN point breaks the line.</summary>
internal sealed class Trace : IDisposable
{
    /// <summary>So many intervals tell the usual one.</summary>
    public const int UsualIntervals = 5;

    private readonly double[] times;
    private readonly double[] values;
    private readonly bool isPooled;

    /// <summary>The mean rate of the points when they were first searched. It only guides a search, so it need not be up to date.</summary>
    private double perSecond;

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

    /// <summary>Adds a stretch of samples as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Series samples)
    {
        var timesMs = samples.TimesMs;
        var added = times.AsSpan(Count, timesMs.Length);
        var i = 0;
        foreach (var several in MemoryMarshal.Cast<long, Vector<long>>(timesMs))
        {
            (Vector.ConvertToDouble(several) / 1000).CopyTo(added[i..]);
            i += Vector<long>.Count;
        }

        for (; i < added.Length; i++)
        {
            added[i] = timesMs[i].Seconds();
        }

        samples.Values.CopyTo(values.AsSpan(Count));
        Count += added.Length;
    }

    /// <summary>The points before a time, for as long as this trace lasts.</summary>
    public Trace Before(double time) => new(times, values) { Count = IndexAt(time) };

    /// <summary>A copy of a period's points, and of the one on each side to which the line runs. The caller disposes of it.</summary>
    public Trace Within(double from, double to)
    {
        var points = Math.Max(0, IndexAt(from) - 1)..Math.Min(Count, IndexAt(to) + 1);
        var part = new Trace(Times[points].Length) { Count = Times[points].Length };
        Times[points].CopyTo(part.times);
        Values[points].CopyTo(part.values);
        return part;
    }

    public void Erase(double from, double to) => values.AsSpan(IndexAt(from)..IndexAt(to)).Fill(double.NaN);

    /// <summary>The index of the first point at or after a time, or <see cref="Count"/>.</summary>
    /// <param name="near">Any point. The nearer it is, the quicker the search.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexAt(double time, int near = 0)
    {
        var guess = Count > 1 ? Guess(Math.Min(near, Count - 1), time) : 0;
        return guess > 0 && Follows(guess, time) ? guess : Search(guess, time);
    }

    /// <summary>NaN where the line is broken.</summary>
    /// <param name="near">As for <see cref="IndexAt"/>.</param>
    public double At(double time, int near = 0) => IndexAt(time, near) switch
    {
        var i when i < Count && times[i] == time => values[i],
        var i when i == 0 || i == Count => double.NaN,
        var i => Between(i, time),
    };

    /// <summary>The same at each of some rising times.</summary>
    public double[] At(ReadOnlySpan<double> moments)
    {
        var found = new double[moments.Length];
        for (int i = 0, next = moments.IsEmpty ? 0 : IndexAt(moments[0]); i < found.Length; i++)
        {
            while (next < Count && times[next] < moments[i])
            {
                next++;
            }

            found[i] = next < Count && times[next] == moments[i] ? values[next] : Approaching(next, moments[i]);
        }

        return found;
    }

    /// <summary>The mean over the unbroken part of a period; NaN if that is less than a share of it.</summary>
    /// <param name="near">As for <see cref="IndexAt"/>.</param>
    public double Mean(double from, double to, double leastShare = 0.5, int near = 0)
    {
        var first = IndexAt(from, near);
        return Mean(first, IndexAt(to, first), from, to, leastShare);
    }

    /// <summary>The means over periods of one length that follow each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] MeansOver(double from, double lengthS, int count)
    {
        var at = Times;
        var flows = Values;
        var means = new double[count];
        var next = IndexAt(from);
        var endValue = Approaching(next, from);
        for (var i = 0; i < count; i++)
        {
            // Walking on costs less than a search for each of many short periods.
            var (first, start, end) = (next, from + (i * lengthS), from + ((i + 1) * lengthS));
            var (time, value, twiceArea) = (start, endValue, 0.0);
            for (; next < at.Length && at[next] < end; next++)
            {
                twiceArea += (value + flows[next]) * (at[next] - time);
                (time, value) = (at[next], flows[next]);
            }

            endValue = next < at.Length && at[next] == end ? flows[next] : Approaching(next, end);
            twiceArea += (value + endValue) * (end - time);

            // Only a period in which the line is broken needs a closer look.
            means[i] = double.IsFinite(twiceArea) ? twiceArea / (2 * (end - start)) : Mean(first, next, start, end, leastShare: 0.5);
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
    public IEnumerable<SecondsRange> BreaksIn(double from, double to)
    {
        var soundUntil = from;
        for (var i = Math.Max(1, IndexAt(from)); i < Count && times[i - 1] < to; i++)
        {
            if (!double.IsNaN(values[i - 1] + values[i]))
            {
                if (times[i - 1] > soundUntil)
                {
                    yield return new(soundUntil, times[i - 1]);
                }

                soundUntil = times[i];
            }
        }

        if (soundUntil < to)
        {
            yield return new(soundUntil, to);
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
        var first = Math.Max(0, Math.Min(index, Count - 1 - UsualIntervals));
        Span<double> steps = stackalloc double[Math.Clamp(Count - 1, 0, UsualIntervals)];
        for (var i = 0; i < steps.Length; i++)
        {
            steps[i] = times[first + i + 1] - times[first + i];
        }

        var isEven = steps is [var one, var two, var three, ..] && one == two && two == three;
        return Math.Round(isEven ? steps[0] : Ranks.Quantile(steps, 0.5), 3);
    }

    public void Dispose()
    {
        if (isPooled)
        {
            ArrayPool<double>.Shared.Return(times);
            ArrayPool<double>.Shared.Return(values);
        }
    }

    private int Search(int missed, double time)
    {
        var at = Times;
        if (at.IsEmpty || !(time > at[0]) || time > at[^1])
        {
            return time > End ? Count : 0;
        }

        // Points are mostly evenly spaced, so a guess by their mean rate lands near the place, and a second one on it.
        if (perSecond == 0)
        {
            perSecond = (at.Length - 1) / (at[^1] - at[0]);
        }

        var guess = Guess(missed, time);
        return Follows(guess, time) ? guess : SearchFrom(guess, time);
    }

    /// <summary>The first point at or after a time, if those from a known one on came at an even rate. It is never point 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Guess(int known, double time)
    {
        const double JustUnderOne = 0.9999;
        var place = known + ((time - times[known]) * perSecond) + JustUnderOne;
        return Math.Clamp((int)place, 1, Count - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Follows(int point, double time) => times[point - 1] < time && time <= times[point];

    /// <summary>The value at a time on the straight piece that ends at a point; NaN if there is no such piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Approaching(int point, double time) => point > 0 && point < Count ? Between(point, time) : double.NaN;

    /// <summary>Strides away from a point, ever further, and then halves the stride in which the time lies.</summary>
    private int SearchFrom(int point, double time)
    {
        var at = Times;
        var (earlier, later) = (point - 1, point);
        for (var reach = 1; at[earlier] >= time; reach *= 2)
        {
            (earlier, later) = (Math.Max(0, earlier - reach), earlier);
        }

        for (var reach = 1; at[later] < time; reach *= 2)
        {
            (earlier, later) = (later, Math.Min(at.Length - 1, later + reach));
        }

        while (later - earlier > 1)
        {
            var middle = (earlier + later) >>> 1;
            (earlier, later) = at[middle] < time ? (middle, later) : (earlier, middle);
        }

        return later;
    }

    /// <summary>All three are 0 for a period without points.</summary>
    private (double First, double Lowest, double Highest) Extremes(double from, double to)
    {
        var first = double.NaN;
        var lowest = 0.0;
        var highest = 0.0;
        for (var i = IndexAt(from); i < Count && times[i] <= to; i++)
        {
            var value = values[i];
            if (double.IsNaN(first))
            {
                first = lowest = highest = value;
            }

            // A NaN is neither lower nor higher.
            lowest = value < lowest ? value : lowest;
            highest = value > highest ? value : highest;
        }

        return double.IsNaN(first) ? default : (first, lowest, highest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Between(int i, double time) =>
        values[i - 1] + ((values[i] - values[i - 1]) * (time - times[i - 1]) / (times[i] - times[i - 1]));

    /// <param name="first">The first point at or after the start.</param>
    /// <param name="next">The first point at or after the end.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Mean(int first, int next, double from, double to, double leastShare)
    {
        var area = 0.0;
        var covered = 0.0;
        if (next <= first)
        {
            AddPart(first, from, to);
        }
        else
        {
            AddPart(first, from, times[first]);
            var at = Times[first..next];
            var (twiceArea, wholeS) = Trapezoids.Under(at, Values.Slice(first, at.Length));
            area += twiceArea / 2;
            covered += wholeS;
            AddPart(next, at[^1], to);
        }

        return covered > 0 && covered >= leastShare * (to - from) ? area / covered : double.NaN;

        // A part of the straight piece that ends at a point.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void AddPart(int point, double start, double end)
        {
            if (point > 0 && point < Count && end > start && Between(point, (start + end) / 2) is var flow and not double.NaN)
            {
                area += flow * (end - start);
                covered += end - start;
            }
        }
    }
}
