using TransientFlow.Analysis.Cleaning;
using TransientFlow.Analysis.Events;

namespace TransientFlow.Analysis.Detection;

/// <summary>Points out quick changes at several meters that no switch accounts for, as when two tags are swapped.</summary>
internal static class Unexplained
{
    private const double TogetherS = 600;

    /// <param name="transientS">How long after its onset a switch may account for a front.</param>
    public static IEnumerable<LineWarning> Between(
        LineFronts line, IReadOnlyList<Switch> switches, double transientS, double from, double to)
    {
        var fronts = line.Meters.SelectMany(meter => line.At(meter, from - TogetherS, to + TogetherS))
            .Where(front => front is { IsLarge: true, IsInstant: false })
            .Where(front => !switches.Any(known => known.Onset < front.End + front.WithinS && front.Start - known.Onset < transientS))
            .OrderBy(front => front.Start).ToList();
        return fronts
            .Where((front, i) => front.Start >= from && front.Start < to && (i == 0 || front.Start - fronts[i - 1].Start > TogetherS))
            .Select(first => (First: first, Others: fronts
                .Where(other => other.Sign == first.Sign && other.Meter != first.Meter && other.Start - first.Start is >= 0 and < TogetherS)
                .Select(other => other.Meter.Station.Id).Distinct().ToList()))
            .Where(change => change.Others.Count > 0)
            .Select(change => new LineWarning(
                change.First.Start.ToInstant(),
                change.First.Meter.Station.Id,
                $"The flow jumped at {change.First.Meter.Station.Id} and then at {string.Join(", ", change.Others)}, but not as a " +
                "pump's wave would. Unless a valve or an unmetered station did that, check the tags, the km and the meters' clocks."));
    }
}
