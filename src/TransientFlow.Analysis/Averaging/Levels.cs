using TransientFlow.Analysis.Cleaning;

namespace TransientFlow.Analysis.Averaging;

/// <summary>The flows before and after a transient, and how each meter's reading compares with the line's.</summary>
internal sealed class Levels
{
    private const double SteadyS = 300;
    private const double RestShare = 0.02;
    private const double EvenShare = 0.008;

    private readonly Dictionary<Section, double?> before;
    private readonly Dictionary<Section, double?> after;
    private readonly Dictionary<Section, double> gains = [];

    /// <param name="earlier">The window of the previous switch, if that was recent.</param>
    public Levels(IReadOnlyList<Section> sections, Window window, Window? earlier)
    {
        var stepS = window.Switch.Front.StepS;
        WasSteady = earlier is null or { Ending: Ending.Settled or Ending.Unsettled };
        var lookS = WasSteady ? Math.Max(SteadyS, 3 * stepS) : Math.Max(earlier?.StagesS is null ? 10 : 60, stepS);
        var end = window.Onset - stepS;
        before = sections.ToDictionary(
            section => section,
            section => section.Meter.Trace.Mean(end - lookS, end, 0.03).Known()
                ?? section.Meter.Trace.Mean(end - (2 * lookS), end, 0.02).Known());
        after = sections.ToDictionary(section => section, section => window.StagesS is null ? null : After(section, window));
        MarkWrong([.. sections.Where(section => section.Unusable is null)], window.Switch.Front.Size);

        List<Section> sound = [.. sections.Where(section => section.Unusable is null) is var usable && usable.Any() ? usable : sections];
        (BeforeM3h, AfterM3h) = (sound.LengthMean(BeforeAt), sound.LengthMean(AfterAt));
        var most = Math.Max(window.Switch.Front.Size, Math.Max(Math.Abs(BeforeM3h ?? 0), Math.Abs(AfterM3h ?? 0)));
        (FromRest, ToRest) = (Math.Abs(BeforeM3h ?? most) < RestShare * most, Math.Abs(AfterM3h ?? most) < RestShare * most);

        // In steady flow every meter passes the same oil, so what they disagree on is their own error.
        var (readings, flow) = WasSteady && !FromRest && !WasEveningOut(sound, end) ? (before, BeforeM3h)
            : (after, window.Ending == Ending.Settled && !ToRest && (!WasSteady || FromRest) ? AfterM3h : null);
        foreach (var section in sound)
        {
            if (flow / readings[section] is > 0.2 and < 5 and var gain)
            {
                gains[section] = gain;
            }
        }

        AfterM3h = sound.LengthMean(section => AfterAt(section) * GainAt(section));
    }

    /// <summary>No earlier transient was still under way at the onset.</summary>
    public bool WasSteady { get; }

    public double? BeforeM3h { get; }

    public double? AfterM3h { get; }

    public bool FromRest { get; }

    public bool ToRest { get; }

    /// <summary>How far the highest steady reading lies above the lowest, as a share; null if they could not be compared.</summary>
    public double? Disagreement => gains.Count < 2 ? null : (gains.Values.Max() / gains.Values.Min()) - 1;

    /// <summary>The standard deviation of the meters' steady readings, as a share; null for too few.</summary>
    public double? Scatter => gains.Count < 2 ? null : MathNet.Numerics.Statistics.Statistics.StandardDeviation(gains.Values);

    public double? BeforeAt(Section section) => before[section];

    public double? AfterAt(Section section) => after[section];

    public bool IsCompared(Section section) => gains.ContainsKey(section);

    /// <summary>Multiplies a meter's reading into the line's.</summary>
    public double GainAt(Section section) => gains.GetValueOrDefault(section, 1);

    private static double? After(Section section, Window window)
    {
        var arrival = window.Onset + section.DelayS;
        return section.Meter.Trace.Mean(arrival + window.AfterS.From, arrival + window.AfterS.To, 0.1).Known();
    }

    /// <summary>A long, narrow line takes over an hour to settle. Until then its ends differ in truth, by less and less.</summary>
    private static bool WasEveningOut(List<Section> sound, double end)
    {
        var (head, tail) = (sound[0].Meter.Trace, sound[^1].Meter.Trace);
        var (earlier, now) = (Apart(end - (2 * SteadyS)), Apart(end));
        return Math.Abs(now) > EvenShare && earlier / now is > 1.2 and < 3;

        double Apart(double until) => (head.Mean(until - SteadyS, until) / tail.Mean(until - SteadyS, until)) - 1;
    }

    /// <summary>An offtake puts a step between readings. It cannot make one read nothing, or stand apart from both neighbours.</summary>
    private void MarkWrong(List<Section> sound, double jumpM3h)
    {
        // At a standstill the readings are only noise, and the jump must give the scale.
        var usual = Math.Max(Noise.Quantile([.. sound.Select(Most)], 0.75), jumpM3h / 10);
        for (var i = 0; i < sound.Count; i++)
        {
            var id = sound[i].Meter.Station.Id;
            if (after[sound[i]] is not null && Most(sound[i]) < Math.Max(usual, sound.Max(Most) / 2) / 10)
            {
                sound[i].Unusable = $"The meter at {id} reads next to nothing while the line flows.";
            }
            else if (WasSteady && before[sound[i]] < -usual / 4 && sound.Exists(other => before[other] > usual / 4))
            {
                sound[i].Unusable = $"The meter at {id} reads backwards while the line flows forwards. Check its sign.";
            }
            else if (WasSteady && i > 0 && i + 1 < sound.Count
                && (before[sound[i - 1]], before[sound[i]], before[sound[i + 1]]) is ({ } up, { } own, { } down)
                && Math.Abs(up - down) < 0.02 * up && up > usual / 4 && Math.Abs(own - up) > 0.05 * up)
            {
                var off = (own / up) - 1;
                sound[i].Unusable = FormattableString.Invariant($"The meter at {id} reads {off:+0 %;-0 %} against both its neighbours.");
            }
        }

        double Most(Section section) => Math.Max(Math.Abs(before[section] ?? 0), Math.Abs(after[section] ?? 0));
    }
}
