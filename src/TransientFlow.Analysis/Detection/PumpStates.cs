using TransientFlow.Analysis.Cleaning;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;
using static TransientFlow.Analysis.Criteria.DetectionCriteria;

namespace TransientFlow.Analysis.Detection;

/// <summary>Compares switches found from the flow with what the pump-state tags say.</summary>
internal sealed class PumpStates(Recording samples)
{
    private readonly List<TagChange> changes = [.. TagsOf(samples).SelectMany(ChangesOf)];

    /// <summary>Names the pump, or flags an event that the tags do not show.</summary>
    public SwitchEvent Annotate(SwitchEvent found, Change switched)
    {
        var pumps = changes.Where(change => change.Matches(switched)).Select(change => change.Channel.Pump!.Pump).Distinct().ToList();
        var tags = TagsOf(samples).Where(tag => tag.Channel.Station.Id == found.Station).ToList();
        if (pumps.Count > 0 || tags.Count == 0)
        {
            return found with { Pump = pumps.Count > 0 ? string.Join(", ", pumps) : null };
        }

        return tags.TrueForAll(tag => IsKnownAt(tag.States, switched.Onset))
            ? found with
            {
                Flags = [.. found.Flags, EventFlag.StateMismatch],
                Warnings = found.Warnings.Messages().Append(DetectionText.NoTagShowsSwitch(Words.Of(found.Kind), found.Station))
                    .AsSentences(),
            }
            : found with { Warnings = found.Warnings.Messages().Append(DetectionText.PumpNotNamed(found.Station)).AsSentences() };
    }

    /// <summary>The changes of state in a period that no switch answers.</summary>
    public IEnumerable<LineWarning> Unanswered(IReadOnlyList<Change> switches, double from, double to) =>
        changes.Where(change => change.Time >= from && change.Time < to && !switches.Any(change.Matches))
            .OrderBy(change => change.Time)
            .Select(change => new LineWarning(
                change.Time.ToInstant(),
                change.Channel.Station.Id,
                DetectionText.TagWithoutSwitch(change.Channel.Pump!.Pump, change.Channel.Station.Id, Words.Of(change.Kind))));

    private static IEnumerable<(Channel Channel, Series States)> TagsOf(Recording samples) =>
        samples.Of(ChannelQuantity.PumpState);

    private static bool IsKnownAt(Series states, double time) =>
        states.IndexAt((long)(time * 1000)) is > 0 and var next && !double.IsNaN(states.Values[next - 1]);

    private static List<TagChange> ChangesOf((Channel Channel, Series States) tag)
    {
        var times = tag.States.TimesMs;
        var states = tag.States.Values;
        var found = new List<TagChange>();
        for (int i = 0, known = -1; i < states.Length; i++)
        {
            if (double.IsNaN(states[i]))
            {
                continue;
            }

            if (known >= 0 && states[i] > 0 != states[known] > 0)
            {
                // A tag that was silent for longer than any poll stores on change, so its time is exact.
                var unseenS = (times[i] - times[known]).Seconds() is <= LongestTagPollS and var pollS ? pollS : 0;
                found.Add(new TagChange(tag.Channel, states[i] > 0 ? SwitchKind.Start : SwitchKind.Stop, times[i].Seconds(), unseenS));
            }

            known = i;
        }

        return found;
    }

    private sealed record TagChange(Channel Channel, SwitchKind Kind, double Time, double UnseenS)
    {
        public bool Matches(Change switched) =>
            switched.Origin.Station.Id == Channel.Station.Id && switched.Kind == Kind
            && PumpTagSlackS + switched.Step.IntervalS is var slackS
            && switched.Onset >= Time - UnseenS - slackS && switched.Onset <= Time + slackS;
    }
}
