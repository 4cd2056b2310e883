namespace TransientFlow.Analysis.Averaging;

/// <summary>Means over the length of line between meters.</summary>
internal static class AlongLine
{
    /// <summary>Each place's share of the length, by the trapezoid rule. The places are in order, either way.</summary>
    public static double[] Shares(IReadOnlyList<double> km) => km.Count == 1
        ? [1]
        : [.. km.Select((_, i) => (km[Math.Min(i + 1, km.Count - 1)] - km[Math.Max(i - 1, 0)]) / 2 / (km[^1] - km[0]))];

    /// <summary>The length mean of the sections that have a value; null if none has.</summary>
    public static double? LengthMean(this IEnumerable<Section> sections, Func<Section, double?> valueOf)
    {
        var known = sections.Select(section => (section.Km, Value: valueOf(section))).Where(place => place.Value is not null).ToList();
        return known.Count == 0 ? null : Shares([.. known.Select(place => place.Km)]).Select((share, i) => share * known[i].Value).Sum();
    }
}
