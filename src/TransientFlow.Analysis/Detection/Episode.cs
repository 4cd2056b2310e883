using static TransientFlow.Analysis.Criteria.DetectionCriteria;

namespace TransientFlow.Analysis.Detection;

/// <summary>A step in one meter's flow.</summary>
internal sealed record Movement(Meter Meter, Step Step);

/// <summary>
/// Movements that are solved together. Each belongs to the steepest one near it, so an episode depends only on its surroundings,
/// however long the line stays busy.
/// </summary>
internal sealed record Episode(Movement Largest, IReadOnlyList<Movement> Movements)
{
    public double Start { get; } = Math.Min(Largest.Step.Start, Movements.Min(movement => movement.Step.Start));

    public double End { get; } = Movements.Max(movement => Math.Min(movement.Step.End, movement.Step.Steepest + EpisodeAfterS));

    /// <summary>The episodes that have a movement in a period.</summary>
    public static List<Episode> Between(IReadOnlyList<Meter> meters, double from, double to)
    {
        List<Movement> all =
        [
            .. meters.SelectMany(meter => meter.Steps.Select(step => new Movement(meter, step)))
            .OrderBy(movement => movement.Step.Steepest),
        ];
        var first = 0;
        return
        [
            .. all.GroupBy(LargestNear).Select(group => new Episode(group.Key, [.. group]))
                .Where(episode => episode.End >= from && episode.Start <= to),
        ];

        Movement LargestNear(Movement movement)
        {
            while (all[first].Step.Steepest < movement.Step.Steepest - EpisodeAfterS)
            {
                first++;
            }

            return all.Skip(first).TakeWhile(other => other.Step.Steepest <= movement.Step.Steepest + EpisodeBeforeS)
                .MaxBy(other => other.Step.Steepness)!;
        }
    }

    /// <summary>The flow that steps are measured against: the line's largest of late, or the step's own on a line at rest.</summary>
    public static double UsualFlowM3h(IReadOnlyList<Meter> meters, Step step)
    {
        var flows = Enumerable.Range(0, (int)(UsualFlowS / BalanceS) + 1)
            .Select(back => meters.Median(meter => Math.Abs(meter.Trace.At(step.Start - (back * BalanceS)))));
        return flows.Where(double.IsFinite).Append(Math.Abs(step.Size) / 2).Max();
    }
}
