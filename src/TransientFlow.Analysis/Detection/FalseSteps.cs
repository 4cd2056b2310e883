using TransientFlow.Analysis.Cleaning;
using TransientFlow.Analysis.Events;

namespace TransientFlow.Analysis.Detection;

/// <summary>Finds offsets and drops to zero: steps at one meter that no wave carries to or from its neighbours.</summary>
internal sealed class FalseSteps(LineFronts line, Meter meter)
{
    /// <summary>An offset is followed this far from the step that begins or ends it.</summary>
    private const double LongestS = 1800;

    // With no other meter to ask, only a short and sudden excursion is taken for a fault.
    private const double LongestLoneOffsetS = 600;
    private const double LongestLoneZeroS = 120;

    private const double CalmS = 1200;

    public List<Outage> Find()
    {
        var (edges, faults) = (Edge.In(meter.Trace), new List<Outage>());
        for (var i = 0; i < edges.Count; i++)
        {
            var edge = edges[i];
            if (!(faults is [.., var last] && edge.Time <= last.To)
                && (edge.FallsToZero ? Zero(edge) : Offset(edge, edges.Skip(i + 1))) is { } fault)
            {
                faults.Add(fault);
            }
        }

        return faults;
    }

    private Outage? Zero(Edge edge)
    {
        var trace = meter.Trace;
        var end = trace.IndexAt(edge.Time);
        while (end < trace.Count && !(Math.Abs(trace.Values[end]) > Math.Abs(edge.Before) / 50) && trace.Times[end] < edge.Time + LongestS)
        {
            end++;
        }

        var to = end < trace.Count ? trace.Times[end] : trace.End + edge.StepS;
        var isShortAndWhole = to - edge.Time <= LongestLoneZeroS && end < trace.Count && trace.Values[end] / edge.Before > 0.7;
        return isShortAndWhole || IsShared(edge) == false ? new Outage(FaultKind.Zero, edge.Time, to) : null;
    }

    private Outage? Offset(Edge edge, IEnumerable<Edge> later)
    {
        foreach (var back in later.TakeWhile(other => other.Time <= edge.Time + LongestS).Where(other => Undoes(other, edge)).Take(1))
        {
            var (there, andBack) = (IsShared(edge), IsShared(back));
            var isFault = there == false || andBack == false
                || ((there, andBack) is (null, null) && edge.IsInstant && back.Time - edge.Time <= LongestLoneOffsetS);
            return isFault ? new Outage(FaultKind.Offset, edge.Time, back.Time) : null;
        }

        // A single step is judged only on a calm line, where the other meters show which side of it is right.
        var others = line.Meters.Where(other => other != meter).ToList();
        if (!IsWhole(edge) || meter.Trace.End < edge.Time + (4 * edge.StepS)
            || IsShared(edge) != false || others.Any(other => line.At(other, edge.Time - CalmS, edge.Time).Any(front => !front.IsInstant)))
        {
            return null;
        }

        var flow = Noise.Quantile([.. others.Select(other => other.Trace.Mean(edge.Time - 60, edge.Time)).Where(double.IsFinite)], 0.5);
        return Math.Abs(edge.Before - flow) < Math.Abs(edge.After - flow)
            ? new Outage(FaultKind.Offset, edge.Time, Ended(edge))
            : new Outage(Math.Abs(edge.Before) < Math.Abs(edge.After) / 50 ? FaultKind.Zero : FaultKind.Offset, Began(edge), edge.Time);
    }

    /// <summary>Noise can make one step of a steep ramp stand out, but then the flow moves much further than that step.</summary>
    private bool IsWhole(Edge edge)
    {
        var (trace, reachS) = (meter.Trace, 4 * Math.Min(edge.StepS, meter.Trace.StepAfter(meter.Trace.IndexAt(edge.Time))));
        var moved = trace.Mean(edge.Time, edge.Time + reachS) - trace.Mean(edge.Time - edge.StepS - reachS, edge.Time - edge.StepS);
        return moved / edge.Size is not (< 0.6 or > 1.6);
    }

    /// <summary>In a transient the step back may not stand out, but its size is known.</summary>
    private double Ended(Edge edge)
    {
        var trace = meter.Trace;
        for (var i = trace.IndexAt(edge.Time) + 1; i < trace.Count && trace.Times[i] < edge.Time + LongestS; i++)
        {
            var stepS = trace.Times[i] - trace.Times[i - 1];
            var step = new Edge(trace.Times[i], trace.Values[i - 1], trace.Values[i], stepS, IsInstant: false);
            if (Undoes(step, edge) && IsWhole(step))
            {
                return step.Time;
            }
        }

        return edge.Time + LongestS;
    }

    /// <summary>A reading that steps back into line was off since its last break, if that was recent.</summary>
    private double Began(Edge edge)
    {
        var trace = meter.Trace;
        var (first, end) = (trace.IndexAt(edge.Time - LongestS), trace.IndexAt(edge.Time));
        var lastBreak = trace.Values[first..end].LastIndexOf(double.NaN);
        return trace.Times[first + lastBreak + 1];
    }

    /// <summary>An offset may be a fixed flow or a share of the flow.</summary>
    private static bool Undoes(Edge back, Edge edge) =>
        -back.Size / edge.Size is > 0.7 and < 1.4 || -back.Size / back.After / (edge.Size / edge.Before) is > 0.7 and < 1.4;

    /// <summary>Whether a neighbour saw the step as a wave; null if no neighbour could have.</summary>
    private bool? IsShared(Edge edge)
    {
        bool? shared = null;
        foreach (var other in line.Beside(meter, -1).Take(2).Concat(line.Beside(meter, +1).Take(2)))
        {
            var slack = (2 * edge.StepS) + 10;
            var km = meter.DistanceKm(other);
            var (soonest, latest) = (km * line.Thresholds.LeastSlowness, km * line.Thresholds.MostSlowness);
            var near = line.At(other, edge.Time - latest - slack, edge.Time + latest + slack)
                .Where(front => front.Sign == Math.Sign(edge.Size) && Math.Abs(front.Start - edge.Time) >= soonest - slack - front.StepS);
            if (near.Any(front => front.IsInstant || front.StepS > 2.5 || !edge.IsInstant))
            {
                return true;
            }

            var watchedUntil = edge.IsInstant ? edge.Time : edge.Time + latest + slack;
            shared = double.IsNaN(other.Trace.Mean(edge.Time - slack, watchedUntil, 0.9)) ? shared : false;
        }

        return shared;
    }
}
