using System.Runtime.InteropServices;
using TransientFlow.Analysis.Fitting;
using static TransientFlow.Analysis.Criteria.DetectionCriteria;

namespace TransientFlow.Analysis.Signals;

/// <summary>Times a step between samples, by following its early part back to the old baseline.</summary>
internal static class Onset
{
    public static double Of(Trace trace, Step step)
    {
        var baseline = Baseline.Before(trace, step.Start, 2 * step.HalfJumpS, step.Noise) ?? new Baseline(step.Start, step.Level, 0);

        // A long, slow tail says nothing of the beginning.
        var steepEnd = Math.Min(step.End, step.Steepest + (2 * step.HalfJumpS));
        var whole = Math.Max(step.Steepness / 2, (step.Sign * (trace.At(steepEnd) - baseline.At(steepEnd))).Known() ?? Math.Abs(step.Size));
        var begin = trace.IndexAt(step.Start);
        var end = Math.Min(trace.IndexAt(step.End), trace.Count - 1);
        var half = begin;
        while (half < end && !(Moved(half) > whole / 2))
        {
            half++;
        }

        var first = half;
        while (first > begin && Moved(first - 1) > Math.Max((Noises - 1) * step.Noise, LeftTrendShare * whole))
        {
            first--;
        }

        if (first > end || double.IsNaN(Moved(first)))
        {
            return step.Steepest;
        }

        // Times count from the first sample that has left the baseline.
        var origin = trace.Times[first];
        List<(double S, double Share)> early = [];
        for (var i = first; i <= end && (early.Count < 2 || i <= half) && !double.IsNaN(Moved(i)); i++)
        {
            early.Add((trace.Times[i] - origin, Math.Min(Moved(i) / whole, 1 - LeftTrendShare)));
        }

        var previous = trace.Times[Math.Max(0, first - 1)] - origin;
        var earliest = Math.Min(previous, -Math.Max(step.HalfJumpS, trace.Times[half] - origin) / 2);

        // A step that is nearly whole at its first sample has no early part. It began well before that sample.
        var root = early[0].Share < NearlyWholeShare ? Root(early, step.Sign) : null;
        var offset = root is { } seconds ? Math.Clamp(seconds, earliest, 0) : NearlyWholeShare * Math.Max(previous, -step.IntervalS);
        return origin + Math.Round(offset, step.IntervalS < 0.5 ? 2 : 1);

        double Moved(int i) => step.Sign * (trace.Values[i] - baseline.At(trace.Times[i]));
    }

    /// <summary>A motor runs up evenly, but a pump runs down fast at first. With too few samples to tell, the direction decides.</summary>
    private static double? Root(List<(double S, double Share)> early, int sign)
    {
        if (early.Count < 2)
        {
            return null;
        }

        // The time against the straightened share, so that the intercept is when the share was zero.
        var (evenly, easily) = (new StraightLine(), new StraightLine());
        foreach (var (seconds, share) in CollectionsMarshal.AsSpan(early))
        {
            evenly.Add(share, seconds);
            easily.Add(-Math.Log(1 - share), seconds);
        }

        var (even, easing) = (evenly.Fit(), easily.Fit());
        var isEven = early.Count < 4 ? sign > 0 : even.Misfit <= easing.Misfit;
        return (isEven ? even : easing) is { Slope: > 0 } line ? line.Intercept.Known() : null;
    }
}
