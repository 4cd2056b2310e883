using TransientFlow.Analysis.Samples;

namespace TransientFlow.Storage.Trends;

internal static class Peaks
{
    /// <summary>The resolution of the stored trend.</summary>
    public const long RollupStepMs = 300_000;

    /// <summary>Keeps the lowest and the highest sample of each step, or one bad sample where it has no good one.</summary>
    public static Series Of(Series series, long stepMs, long originMs = 0)
    {
        var kept = new SeriesBuilder(32);
        var times = series.TimesMs;
        var values = series.Values;
        for (var i = 0; i < times.Length;)
        {
            var end = originMs + Times.Floor(times[i] - originMs, stepMs) + stepMs;
            var (low, high) = (i, i);
            for (; i < times.Length && times[i] < end; i++)
            {
                if (double.IsNaN(values[low]) && !double.IsNaN(values[i]))
                {
                    (low, high) = (i, i);
                }

                low = values[i] < values[low] ? i : low;
                high = values[i] > values[high] ? i : high;
            }

            var (first, second) = (Math.Min(low, high), Math.Max(low, high));
            kept.Add(times[first], values[first]);
            if (second != first)
            {
                kept.Add(times[second], values[second]);
            }
        }

        return kept.View();
    }
}
