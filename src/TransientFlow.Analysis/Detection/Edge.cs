using TransientFlow.Analysis.Cleaning;

namespace TransientFlow.Analysis.Detection;

/// <summary>A step that is whole from one sample to the next.</summary>
/// <param name="Time">The first sample at the new level.</param>
/// <param name="IsInstant">The samples are close enough to show that the step took no time.</param>
internal readonly record struct Edge(double Time, double Before, double After, double StepS, bool IsInstant)
{
    private const double LeastShare = 0.03;
    private const double InstantS = 2.5;
    private const double StairS = 60;

    public double Size => After - Before;

    public bool FallsToZero => Math.Abs(After) < Math.Abs(Before) / 50;

    public static List<Edge> In(Trace trace)
    {
        var values = trace.Values;
        var edges = new List<Edge>();
        for (var i = 1; i < values.Length; i++)
        {
            if (Math.Abs(values[i] - values[i - 1]) > LeastShare * Math.Abs(values[i - 1]) && At(trace, i) is { } edge)
            {
                edges.Add(edge);
            }
        }

        return edges;
    }

    public static Edge? At(Trace trace, int index)
    {
        var (time, stepS) = (trace.Times[index], trace.Times[index] - trace.Times[index - 1]);
        var (before, after) = (trace.Values[index - 1], trace.Values[index]);
        var (earlier, later) = (NearestChange(trace, index, -1), NearestChange(trace, index, +1));
        var standsAlone = !(earlier.Size / (after - before) > 0.33) && !(later.Size / (after - before) > 0.33);
        return standsAlone && Noise.IsExceeded(trace.Values, index - 1, stepS, after - before)
            ? new Edge(time, before, after, stepS, stepS <= InstantS && Math.Min(earlier.AwayS, later.AwayS) <= InstantS)
            : null;
    }

    /// <summary>Skips repeats, for a logger may write a value more often than the meter renews it.</summary>
    private static (double Size, double AwayS) NearestChange(Trace trace, int index, int direction)
    {
        var times = trace.Times;
        var values = trace.Values;
        for (var i = index + direction; i > 0 && i < values.Length; i += direction)
        {
            var awayS = Math.Abs(times[i] - times[index]);
            if (values[i] != values[i - 1] || awayS > StairS)
            {
                return (values[i] - values[i - 1], awayS);
            }
        }

        return (0, double.PositiveInfinity);
    }
}
