using static TransientFlow.Analysis.Criteria.DetectionCriteria;

namespace TransientFlow.Analysis.Detection;

/// <summary>
/// A change in what a segment loses, read from the solved heads. The solver takes what enters and does not leave as packed into the pipe,
/// so a loss makes the head across the inlet's station rise without end, and that across the outlet's fall as fast.
/// </summary>
/// <param name="Share">How much more it loses than before, as a share of the line's flow.</param>
/// <param name="AtOtherEnd">How far the flow at the segment's other end went the way that the draw moves it.</param>
/// <param name="IsDeclared">The line file has an offtake there.</param>
internal sealed record Draw(int Segment, double Share, double AtOtherEnd, bool IsDeclared)
{
    /// <summary>The change from before a step to after it; null if its station and a neighbour do not agree on one.</summary>
    public static Draw? After(HeadStep head, int neighbour, LineHeads line)
    {
        var (segment, step) = (Math.Min(head.Place, neighbour), head.Step);
        var travelS = line.TravelS(segment, segment + 1);
        var before = step.Start - travelS;
        var after = step.Start + travelS + QuickS;
        var atInlet = Drift(line.Stations[segment].Across, after) - Drift(line.Stations[segment].Across, before - BalanceS);
        var atOutlet = Drift(line.Stations[segment + 1].Across, before - BalanceS) - Drift(line.Stations[segment + 1].Across, after);
        var drawnM3h = (atInlet + atOutlet) / 2 * travelS / line.Route.Impedances[segment];
        var otherM3h = line.Stations[neighbour].Flow.Excursion(before, line.End, -step.Sign);
        return atInlet / atOutlet is > 1 / SteepnessBreak and < SteepnessBreak
            ? new Draw(segment, drawnM3h / line.Pipe.FlowM3h, otherM3h / line.Pipe.FlowM3h, line.Stations[segment + 1].Place.HasOfftake)
            : null;
    }

    /// <summary>Which way the draw moves the flow and the head at a place: +1, −1, or 0 where it is no end of the segment.</summary>
    public int DirectionAt(int place) => Math.Sign(Share) * (place == Segment ? 1 : place == Segment + 1 ? -1 : 0);

    /// <summary>The median slope of a head from a time on, which a step in between does not move.</summary>
    private static double Drift(Trace head, double from)
    {
        var heads = head.At(Arrays.Ramp(from, JumpS, (int)(BalanceS / JumpS) + 1));
        return Ranks.MedianOf(heads[1..].Less(heads, per: JumpS));
    }
}
