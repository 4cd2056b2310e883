using static TransientFlow.Analysis.Criteria.CleaningCriteria;
using static TransientFlow.Analysis.Criteria.DetectionCriteria;
using static TransientFlow.Analysis.Criteria.WaveCriteria;

namespace TransientFlow.Analysis.Cleaning;

/// <summary>Finds offsets and drops to zero: edges at one meter that no wave carries to or from its neighbours.</summary>
internal sealed class FalseSteps(IReadOnlyList<Meter> meters, Meter meter, double waveSpeedKmS)
{
    /// <summary>An edge is compared with the means of this many samples on each side.</summary>
    private const int SamplesBeside = 4;

    private readonly Trace trace = meter.Trace;

    public List<FaultPeriod> Find()
    {
        var faults = new List<FaultPeriod>();
        foreach (var (i, edge) in meter.Edges.Index())
        {
            var isInFault = faults is [.., var last] && edge.Time <= last.To;
            if (!isInFault && (edge.FallsToZero ? Zero(edge) : Offset(edge, meter.Edges.Skip(i + 1))) is { } fault)
            {
                faults.Add(fault);
            }
        }

        return faults;
    }

    private FaultPeriod? Zero(Edge edge)
    {
        var end = trace.IndexAt(edge.Time);
        while (end < trace.Count && !(Math.Abs(trace.Values[end]) > ZeroShare * Math.Abs(edge.Before))
            && trace.Times[end] < edge.Time + LongestOffsetS)
        {
            end++;
        }

        var to = end < trace.Count ? trace.Times[end] : trace.End + edge.IntervalS;
        var isBackSoon = to - edge.Time <= LongestLoneZeroS && end < trace.Count && trace.Values[end] / edge.Before > 1 / SameSizeFactor;
        return isBackSoon || IsShared(edge) == false ? new FaultPeriod(FaultKind.Zero, edge.Time, to) : null;
    }

    private FaultPeriod? Offset(Edge edge, IEnumerable<Edge> later)
    {
        foreach (var back in later.TakeWhile(other => other.Time <= edge.Time + LongestOffsetS).Where(other => other.Undoes(edge)).Take(1))
        {
            var isFault = (IsShared(edge), IsShared(back)) switch
            {
                (false, _) or (_, false) => true,
                (null, null) => edge.IsInstant && back.Time - edge.Time <= LongestLoneOffsetS,
                _ => false,
            };
            return isFault ? new FaultPeriod(FaultKind.Offset, edge.Time, back.Time) : null;
        }

        return IsWhole(edge) && trace.End >= edge.Time + (SamplesBeside * edge.IntervalS) && IsShared(edge) == false
            ? Unpaired(edge)
            : null;
    }

    /// <summary>A single edge is judged only on a calm line, where the other meters show which side of it is right.</summary>
    private FaultPeriod? Unpaired(Edge edge)
    {
        var others = meters.Where(other => other != meter).ToList();
        if (others.Exists(other => HasMoved(other, edge.Time)) || HasMoved(meter, edge.Time - JumpS - edge.IntervalS))
        {
            return null;
        }

        var flow = others.Median(other => other.Trace.Mean(edge.Time - (2 * JumpS), edge.Time));
        return Math.Abs(edge.Before - flow) < Math.Abs(edge.After - flow)
            ? new FaultPeriod(FaultKind.Offset, edge.Time, Ended(edge))
            : new FaultPeriod(edge.RisesFromZero ? FaultKind.Zero : FaultKind.Offset, Began(edge), edge.Time);
    }

    private static bool HasMoved(Meter meter, double until) =>
        meter.StepsIn(until - EpisodeAfterS, until).Any(step => !meter.IsInstant(step));

    /// <summary>Noise can make one step of a steep ramp stand out, but then the flow moves much further than that step.</summary>
    private bool IsWhole(Edge edge)
    {
        var reachS = SamplesBeside * Math.Min(edge.IntervalS, trace.IntervalAfter(trace.IndexAt(edge.Time)));
        var before = edge.Time - edge.IntervalS;
        var moved = trace.Mean(edge.Time, edge.Time + reachS) - trace.Mean(before - reachS, before);
        return double.IsNaN(moved) || Edge.IsOne(moved / edge.Size);
    }

    /// <summary>In a transient the step back may not stand out, but its size is known.</summary>
    private double Ended(Edge edge)
    {
        for (var i = trace.IndexAt(edge.Time) + 1; i < trace.Count && trace.Times[i] < edge.Time + LongestOffsetS; i++)
        {
            var step = new Edge(
                trace.Times[i], trace.Values[i - 1], trace.Values[i], trace.Times[i] - trace.Times[i - 1], IsInstant: false);
            if (step.Undoes(edge) && IsWhole(step))
            {
                return step.Time;
            }
        }

        return edge.Time + LongestOffsetS;
    }

    /// <summary>A reading that steps back into line was off since its last break, if that was recent.</summary>
    private double Began(Edge edge)
    {
        var first = trace.IndexAt(edge.Time - LongestOffsetS);
        var lastBreak = trace.Values[first..trace.IndexAt(edge.Time)].LastIndexOf(double.NaN);
        return trace.Times[first + lastBreak + 1];
    }

    /// <summary>
    /// Whether one of the two nearest meters on either side saw the edge as a wave; null if none could have.
    /// No pump makes an instant edge, so that needs the like at every next neighbour which was watching.
    /// </summary>
    private bool? IsShared(Edge edge)
    {
        var seen = meters.Where(other => Math.Abs(other.Index - meter.Index) is 1 or 2)
            .Select(other => (IsNext: Math.Abs(other.Index - meter.Index) == 1, Saw: Saw(other, edge)))
            .Where(other => other.Saw is not null).ToList();
        return seen.Count == 0 ? null
            : edge.IsInstant && seen.Exists(other => other.IsNext) ? seen.TrueForAll(other => other.Saw == true || !other.IsNext)
            : seen.Exists(other => other.Saw == true);
    }

    private bool? Saw(Meter other, Edge edge)
    {
        var slackS = (2 * edge.IntervalS) + (JumpS / 2);
        var travelS = meter.DistanceKm(other) / waveSpeedKmS;
        var soonest = (travelS * Math.Exp(-SpeedReach)) - slackS;
        var latest = (travelS * Math.Exp(SpeedReach)) + slackS;
        var hasWave = other.StepsIn(edge.Time - latest, edge.Time + latest).Any(step =>
            step.Sign == Math.Sign(edge.Size) && Math.Abs(step.Steepest - edge.Time) >= soonest - step.IntervalS
            && (!edge.IsInstant || step.IntervalS > InstantS || other.IsInstant(step)));
        return hasWave ? true : other.Trace.IsSound(edge.Time - slackS, edge.IsInstant ? edge.Time : edge.Time + latest) ? false : null;
    }
}
