namespace TransientFlow.Analysis.Deciding;

/// <summary>A finding, and how sure it is.</summary>
/// <param name="Confidence">For a switch, from 0.5 to 1: how likely its story is, against the best one without this switch.</param>
internal sealed record Choice(Finding Finding, double? Confidence)
{
    /// <summary>So many stories are followed at once. An early step may only be understood by a later one.</summary>
    private const int Followed = 6;

    /// <summary>A story that costs this much more than the best one does not catch up.</summary>
    private const double Hopeless = 10;

    /// <summary>Chooses one explanation for each step, such that all of them together cost the least.</summary>
    /// <param name="steps">In time order.</param>
    public static List<Choice> Among(IReadOnlyList<Explanation> explanations, IReadOnlyList<Evidence> steps)
    {
        var best = Cheapest(explanations, steps, (_, _) => 0);
        return [.. best.Findings.Select((found, i) => new Choice(found, IsSwitch(found.Explanation) ? ConfidenceIn(i) : null))];

        double? ConfidenceIn(int step)
        {
            var rival = Cheapest(explanations, steps, (i, explanation) => Doubt.Unless(i != step || !IsSwitch(explanation)));
            return Math.Round(1 / (1 + Math.Exp(Math.Min(0, best.Cost - rival.Cost))), 3).Known();
        }
    }

    /// <param name="extra">A further cost of an explanation for the step at a position.</param>
    private static Story Cheapest(
        IReadOnlyList<Explanation> explanations, IReadOnlyList<Evidence> steps, Func<int, Explanation, double> extra)
    {
        List<Story> stories = [new([], 0)];
        foreach (var (i, step) in steps.Index())
        {
            var grown = stories.SelectMany(story => Grown(story, step, explanations, explanation => extra(i, explanation)))
                .OrderBy(story => story.Cost).Take(Followed).ToList();
            stories = grown.FindAll(story => story.Cost <= grown[0].Cost + Hopeless);
        }

        return stories[0];
    }

    private static bool IsSwitch(Explanation explanation) => Decision.OutcomeOf(explanation.Rule) == DecisionOutcome.Switch;

    /// <summary>Of the explanations that bear alike on later steps, only the cheapest is worth following.</summary>
    private static IEnumerable<Story> Grown(
        Story story, Evidence step, IReadOnlyList<Explanation> explanations, Func<Explanation, double> extra)
    {
        var past = new Past(story.Findings, step);
        var options = new List<Option>(capacity: 3);
        foreach (var explanation in explanations)
        {
            var cost = explanation.Cost(step, past) + extra(explanation);
            var outcome = Decision.OutcomeOf(explanation.Rule);
            if (!options.Exists(rival => rival.Outcome == outcome && rival.Cost.CompareTo(cost) <= 0))
            {
                options.RemoveAll(rival => rival.Outcome == outcome);
                options.Add(new Option(explanation, outcome, cost));
            }
        }

        return options.Select(option => new Story([.. story.Findings, new(step, option.Explanation)], story.Cost + option.Cost));
    }

    private sealed record Option(Explanation Explanation, DecisionOutcome Outcome, double Cost);

    /// <summary>An explanation for each of the steps so far.</summary>
    private sealed record Story(IReadOnlyList<Finding> Findings, double Cost);
}
