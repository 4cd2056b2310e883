using System.Runtime.InteropServices;
using TransientFlow.Analysis.Cleaning;
using TransientFlow.Analysis.Fitting;

namespace TransientFlow.Analysis.Averaging;

/// <summary>One meter's flow through a window, in seconds since the onset, with smooth curves in place of its faults.</summary>
internal sealed class Section
{
    private const double LeastCoverage = 1 / 3.0;
    private const double LongestStepS = 15;
    private const double BridgeStepS = 5;
    private const double SlopeS = 20;
    private const double LongestOpenEndS = 600;

    private readonly List<(double S, double Flow)> points = [];
    private readonly Window window;

    public Section(Meter meter, Window window, double durationS)
    {
        (Meter, this.window, DelayS) = (meter, window, window.DelayS(meter));
        Coverage = Math.Clamp(meter.Coverage(window.Onset, window.Onset + Math.Max(durationS, 0.001)), 0, 1);
        var isOrigin = meter == window.Switch.Origin;
        var front = window.Switch.Front;
        if (isOrigin && (front.Meter != meter || double.IsNaN(meter.Trace.Mean(window.Onset, front.End + 0.001))))
        {
            Unusable = $"The meter at {meter.Station.Id} was out during the jump.";
        }
        else if (Coverage < LeastCoverage || !Draw(durationS))
        {
            Unusable = Coverage == 0
                ? $"The meter at {meter.Station.Id} was out for the whole window."
                : $"The meter at {meter.Station.Id} was out for too much of the window.";
        }
    }

    public Meter Meter { get; }

    public double Km => Meter.Station.Km;

    public double DelayS { get; }

    public double Coverage { get; }

    /// <summary>Why the meter stays out of fits and means.</summary>
    public string? Unusable { get; set; }

    /// <summary>It stays out because the user asked, not for a fault.</summary>
    public bool IsLeftOut { get; set; }

    /// <summary>The likely error of the bridged stretches, in m³/h times seconds.</summary>
    public double Doubt { get; private set; }

    public double Mean(double durationS)
    {
        var area = 0.0;
        var drawn = CollectionsMarshal.AsSpan(points);
        for (var i = 1; i < drawn.Length && drawn[i - 1].S < durationS; i++)
        {
            var ((start, first), (end, last)) = (drawn[i - 1], drawn[i]);
            var (from, to) = (Math.Max(0, start), Math.Min(durationS, end));
            area += to > from ? (to - from) * (first + ((last - first) * (((from + to) / 2) - start) / (end - start))) : 0;
        }

        return area / durationS;
    }

    /// <summary>The points in seconds since the wave's arrival, each weighted by the time that it stands for.</summary>
    public Observation[] Observations(double lengthS)
    {
        var observations = new List<Observation>(points.Count);
        for (var i = 0; i < points.Count; i++)
        {
            if (points[i].S - DelayS is >= 0 and var sinceS && sinceS < lengthS)
            {
                var before = Math.Min(LongestStepS, points[i].S - points[Math.Max(i - 1, 0)].S);
                var after = Math.Min(LongestStepS, points[Math.Min(i + 1, points.Count - 1)].S - points[i].S);
                observations.Add(new Observation(sinceS, points[i].Flow, (before + after) / 2));
            }
        }

        return [.. observations];
    }

    private bool Draw(double durationS)
    {
        var trace = Meter.Trace;
        var times = trace.Times;
        var values = trace.Values;
        var i = Math.Min(trace.IndexAt(window.Onset), trace.Count - 1);
        while (i > 0 && (times[i] > window.Onset || double.IsNaN(values[i])) && times[i] > window.Onset - LongestOpenEndS)
        {
            i--;
        }

        points.Capacity = Math.Max(0, trace.IndexAt(window.Onset + durationS) - i) + 2;
        for (var broken = false; i >= 0 && i < times.Length && !(points is [.., var last] && last.S >= durationS); i++)
        {
            if (double.IsNaN(values[i]))
            {
                broken = true;
                continue;
            }

            (double S, double Flow) next = (Math.Round(times[i] - window.Onset, 4), values[i]);
            if (broken && next.S > durationS + LongestOpenEndS)
            {
                break;
            }

            if (points.Count > 0 && (broken || next.S - points[^1].S > LongestStepS))
            {
                Join(points[^1], next, broken, durationS);
            }

            points.Add(next);
            broken = false;
        }

        // The last sample may stand in for a sliver at the end.
        if (points is [.., var end] && end.S < durationS && durationS - end.S <= Math.Max(durationS / 20, window.Switch.Front.StepS))
        {
            points.Add((durationS, end.Flow));
        }

        return points is [{ S: <= 0 }, _, ..] && points[^1].S >= durationS;
    }

    /// <summary>Fills the time between two points: straight if the meter was sound, else by a cubic that cannot overshoot.</summary>
    private void Join((double S, double Flow) from, (double S, double Flow) to, bool broken, double durationS)
    {
        var hidesArrival = broken && from.S < DelayS && to.S > DelayS;
        if (hidesArrival)
        {
            points.Add(from = (DelayS, from.Flow));
        }

        var (lengthS, change) = (to.S - from.S, to.Flow - from.Flow);
        var (leaving, landing) = (1.0, 1.0);
        if (broken)
        {
            leaving = hidesArrival ? 3 : Steepness(from.S, lengthS, change);
            landing = Steepness(to.S + SlopeS, lengthS, change);

            // An arriving wave may overshoot unseen.
            var unseen = hidesArrival ? Math.Max(Math.Abs(change), window.Switch.Front.Size / 2) / 5 : Math.Abs(change) / 12;
            Doubt += lengthS * (unseen + (window.NoiseAt(Meter) / 2));
        }

        // The far end of a silence may be hours away, and must not decide where the points fall.
        var untilS = Math.Min(to.S - (BridgeStepS / 2), durationS + BridgeStepS);
        for (var s = BridgeStepS * Math.Max(0, Math.Ceiling((from.S / BridgeStepS) + 0.5)); s < untilS; s += BridgeStepS)
        {
            var u = (s - from.S) / lengthS;
            var share = (u * u * (3 - (2 * u))) + (u * (1 - u) * ((leaving * (1 - u)) - (landing * u)));
            points.Add((s, from.Flow + (share * change)));
        }
    }

    /// <summary>The slope of the samples up to a time, as a multiple of a bridge's own.</summary>
    private double Steepness(double untilS, double lengthS, double change) =>
        Trend.Before(Meter.Trace, window.Onset + untilS - 0.001, SlopeS, noise: 0)?.Slope * lengthS / change is { } ratio
        && double.IsFinite(ratio)
            ? Math.Clamp(ratio, 0, 3)
            : 1;
}
