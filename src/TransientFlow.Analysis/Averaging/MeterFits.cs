using TransientFlow.Analysis.Fitting;
using TransientFlow.Analysis.Models;
using static System.FormattableString;

namespace TransientFlow.Analysis.Averaging;

/// <summary>The stages fitted at every usable meter, or the reason why the samples cannot support that.</summary>
internal sealed class MeterFits
{
    private const double LongestStepS = 30;

    private readonly Dictionary<Section, (StageFit Fit, double ResidualRmsM3h)> fits = [];

    public MeterFits(IReadOnlyList<Section> sections, Window window, Window? earlier, Levels levels, AnalysisOptions options)
    {
        var front = window.Switch.Front;
        Missing = sections[window.Switch.Origin.Index].Unusable
            ?? (front.StepS > LongestStepS ? Invariant($"One sample in {front.StepS:0} s is too sparse to fit the stages.") : null)
            ?? (window.StagesS is null && window.Ending == Ending.NextSwitch ? "The next switch came before the line had settled." : null)
            ?? (window.StagesS is null ? "The data ends before the line has settled." : null)
            ?? (earlier is { StagesS: null } ? "The previous switch left no steady flow to start from." : null);
        if (Missing is not null || (levels.BeforeM3h, levels.AfterM3h, window.StagesS) is not ({ } before, { } after, { } totalS))
        {
            Missing ??= "No meter shows the steady flows before and after the switch.";
            return;
        }

        var fitters = sections.Where(section => section.Unusable is null).ToDictionary(
            section => section,
            section => new StageFitter(
                section.Observations(totalS),
                before / levels.GainAt(section),
                after / levels.GainAt(section),
                section.DelayS,
                joined: !options.FreeStages));
        Stages = options.Stages ?? StageFitter.BestStages([.. fitters.Values], front.End - window.Onset, totalS);
        fits = fitters.ToDictionary(pair => pair.Key, pair => pair.Value.Fit(Stages));
    }

    public string? Missing { get; }

    public Stages? Stages { get; }

    public StageFit? At(Section section) => fits.TryGetValue(section, out var found) ? found.Fit : null;

    public double? ResidualAt(Section section) => fits.TryGetValue(section, out var found) ? found.ResidualRmsM3h : null;
}
