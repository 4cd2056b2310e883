using TransientFlow.Analysis.Fitting;

namespace TransientFlow.Analysis.Detection;

/// <summary>Times a front between samples, by following its early part back to the old trend.</summary>
internal static class Onset
{
    public static double Of(Front front)
    {
        var trace = front.Meter.Trace;
        var trend = Trend.Before(trace, front.Start - front.StepS, front.WithinS, front.Noise) ?? new Trend(front.Start, front.Level, 0);
        var (first, last) = (trace.IndexAt(front.Start), trace.IndexAt(front.End));
        var whole = Moved(last) / 0.95;
        while (first < last && Moved(first) < Math.Max(4 * front.Noise, 0.05 * whole))
        {
            first++;
        }

        List<(double S, double Share)> early = [];
        for (var i = first; i <= last && (early.Count < 2 || Moved(i) < 0.6 * whole); i++)
        {
            early.Add((trace.Times[i] - front.Start, Math.Min(Moved(i) / whole, 0.97)));
        }

        var latest = early[0].S;
        var earliest = Math.Min(trace.Times[Math.Max(0, first - 1)] - front.Start, latest - (front.WithinS / 5));
        var offset = (latest + Math.Max(earliest, latest - front.StepS)) / 2;
        if (early.Count >= 2)
        {
            // A motor runs up evenly, but a pump runs down fast at first. With few samples, the kind of switch must decide.
            var (even, easing) = (Root(early, share => share), Root(early, share => -Math.Log(1 - share)));
            var root = (early.Count < 4 ? front.Sign > 0 : even.Misfit <= easing.Misfit) ? even.S : easing.S;
            offset = double.IsFinite(root) ? Math.Clamp(root, earliest, latest) : offset;
        }

        return front.Start + Math.Round(offset, front.StepS < 0.5 ? 2 : 1);

        double Moved(int i) => front.Sign * (trace.Values[i] - trend.At(trace.Times[i]));
    }

    /// <summary>When a straight line through the straightened shares is zero, and how far in time the points lie from it.</summary>
    private static (double S, double Misfit) Root(List<(double S, double Share)> points, Func<double, double> straighten)
    {
        var fit = new LeastSquares(2);
        foreach (var (seconds, share) in points)
        {
            fit.Add([1, straighten(share)], seconds);
        }

        var (line, misfit) = fit.Solve();
        return (line[1] > 0 ? line[0] : double.NaN, misfit);
    }
}
