using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Samples;

namespace TransientFlow.Analysis.Cleaning;

/// <summary>A spike leaves the trend at once and is back within seconds, which the oil in a pipe cannot do.</summary>
internal static class Spikes
{
    private const double LeastShare = 0.02;
    private const long LongestMs = 5000;
    private const long LongestPairMs = 30_000;

    public static IEnumerable<Outage> In(Series series)
    {
        var times = series.TimesMs;
        var values = series.Values;
        var spikes = new List<Outage>();
        var soundFrom = 0;
        for (var i = 1; i < values.Length; i++)
        {
            if (Math.Abs(values[i] - values[i - 1]) > LeastShare * Math.Abs(values[i - 1]) && ReturnOf(series, i, soundFrom) is { } back)
            {
                spikes.Add(new Outage(FaultKind.Spike, times[i].Seconds(), times[back].Seconds()));
                i = soundFrom = back;
            }
        }

        return spikes;
    }

    /// <summary>The first sound sample after a spike that begins at an index; null if none begins there.</summary>
    private static int? ReturnOf(Series series, int first, int soundFrom)
    {
        var times = series.TimesMs;
        var values = series.Values;
        var level = values[first - 1];
        var (older, newer) = first - 3 >= soundFrom ? (values[first - 2] - values[first - 3], level - values[first - 2]) : (0, 0);
        var (trend, bend) = double.IsNaN(older + newer) ? (0, 0) : (older * newer > 0 ? Math.MinMagnitude(older, newer) : 0, newer - older);
        var peak = values[first] - level - trend;
        if (Math.Abs(peak) < LeastShare * Math.Abs(level))
        {
            return null;
        }

        int? back = null;
        for (var i = first + 1; i < values.Length && IsBrief(i - first, times[i] - times[first]); i++)
        {
            var off = values[i] - level - (trend * (i - first + 1));
            peak = Math.MaxMagnitude(peak, off);
            back = Math.Abs(off) < Math.Abs(peak) / 4 ? i : null;

            // A meter's damping draws out the tail.
            if (back is not null && Math.Abs(off) < (LeastShare / 2 * Math.Abs(level)) + Math.Abs(bend) + Math.Abs(trend))
            {
                break;
            }
        }

        var stepS = (times[first] - times[first - 1]).Seconds();
        return back is not null && Math.Abs(peak) > 3 * Math.Abs(bend) && Noise.IsExceeded(values, first - 1, stepS, peak) ? back : null;
    }

    private static bool IsBrief(int samples, long lengthMs) =>
        lengthMs <= LongestMs || (samples == 2 && lengthMs <= LongestPairMs) || (samples == 1 && lengthMs <= 10 * LongestPairMs);
}
