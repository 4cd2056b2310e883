using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Fitting;
using TransientFlow.Analysis.Models;

namespace TransientFlow.Analysis.Averaging;

/// <summary>Averages a transient over time and over the three spans of line.</summary>
internal sealed class Spans(IReadOnlyList<Section> sections, Window window, Levels levels, MeterFits fits)
{
    /// <summary>Steady readings that differ by more than this share are taken to be real: oil enters or leaves between them.</summary>
    public const double MostMeterError = 0.025;

    private const double UsualMeterError = 0.0025;
    private const double ResolvingStepS = 10;

    private Section Origin => sections[window.Switch.Origin.Index];

    public EventAverages Average()
    {
        var index = window.Switch.Origin.Index;
        var (downstream, upstream) = (Side([.. sections.Skip(index)]), Side([.. sections.Take(index + 1).Reverse()]));
        List<Section> usable = [.. sections.Where(section => section.Unusable is null)];
        List<FlowModel> models = [.. new[] { downstream?.Model, upstream?.Model }.OfType<FlowModel>()];
        var durationS = window.DurationS(usable.Select(DistanceKm).DefaultIfEmpty().Max());
        var modelM3h = models.Count > 0
            ? models.Sum(model => model.LengthKm * model.MeanOver(durationS)) / models.Sum(model => model.LengthKm)
            : fits.At(Origin)?.MeanOver(durationS);
        return new EventAverages(downstream, upstream, Filled(new SpanAverage { DurationS = durationS, LengthKm = 0 }, usable, modelM3h));
    }

    /// <param name="outwards">The station's own section first.</param>
    private SideAverage? Side(List<Section> outwards)
    {
        if (outwards.Count == 1)
        {
            return null;
        }

        var usable = outwards.FindAll(section => section.Unusable is null);
        if (Origin.Unusable is not null || usable.Count < 2)
        {
            var lengthKm = DistanceKm(outwards[^1]);
            return new SideAverage { DurationS = window.DurationS(lengthKm), LengthKm = lengthKm, Reason = Origin.Unusable ?? outwards[1].Unusable };
        }

        // With an offtake on the line, this side has steady flows of its own.
        var scale = levels.Disagreement > MostMeterError ? usable.LengthMean(section => 1 / levels.GainAt(section)) ?? 1 : 1;
        var model = fits.Missing is null
            ? DistanceFit.Of([.. usable.Select(section => (DistanceKm(section), fits.At(section)!, scale * levels.GainAt(section)))], window.WaveSpeedKmS)
            : null;
        var side = new SideAverage { DurationS = model?.DurationS ?? window.DurationS(DistanceKm(usable[^1])), LengthKm = 0, Model = model };
        return (SideAverage)Filled(side, usable, model?.MeanM3h, scale);
    }

    private SpanAverage Filled(SpanAverage span, List<Section> usable, double? modelM3h, double scale = 1)
    {
        span = span with { LengthKm = usable.Count == 0 ? 0 : Math.Abs(usable[^1].Km - usable[0].Km) };
        if (Origin.Unusable is not null || span.DurationS <= 0)
        {
            return span with { Reason = Origin.Unusable ?? "No time passed before the next switch or the end of the data." };
        }

        var means = usable.ToDictionary(section => section, section => section.Mean(span.DurationS));
        var measuredM3h = usable.LengthMean(section => means[section])!.Value;
        var (error, hours, flow) = (Error(usable, means, span.DurationS), span.DurationS / 3600, modelM3h ?? measuredM3h);
        var (before, after) = (levels.WasSteady || fits.Missing is null ? scale * levels.BeforeM3h : null, scale * levels.AfterM3h);
        return span with
        {
            ModelM3h = modelM3h,
            MeasuredM3h = measuredM3h,
            ModelUncertaintyM3h = modelM3h is { } model ? 2 * double.Hypot(error, (model - measuredM3h) / 2) : null,
            MeasuredUncertaintyM3h = 2 * error,
            VolumeM3 = flow * hours,
            VolumeOverNewSteadyM3 = (flow - after) * hours,
            VolumeOverMeanSteadyM3 = (flow - ((before + after) / 2)) * hours,
            Reason = fits.Missing,
        };
    }

    /// <summary>One standard error of a span's mean, from the meters' calibration, noise and faults, and from the unseen line between them.</summary>
    private double Error(List<Section> usable, Dictionary<Section, double> means, double durationS)
    {
        var shares = AlongLine.Shares([.. usable.Select(section => section.Km)]);
        var meterError = Math.Clamp(levels.Scatter ?? UsualMeterError, 0.6 * UsualMeterError, MostMeterError);
        var independentSamples = Math.Max(1, durationS / Math.Max(20, window.Switch.Front.StepS));
        var variance = usable.Select((section, i) => shares[i] * shares[i] * (
            Math.Pow(meterError * means[section], 2)
            + (Math.Pow(window.NoiseAt(section.Meter), 2) / independentSamples)
            + Math.Pow(section.Doubt / durationS, 2))).Sum();

        // Between two meters the mean bows away from a straight line, the more so the more theirs differ and the less the line has settled.
        var bow = window.StagesS is null ? 0.12 : 0.04;
        var unseen = usable.Zip(usable.Skip(1)).Sum(pair =>
            Math.Abs((pair.Second.Km - pair.First.Km) / (usable[^1].Km - usable[0].Km))
            * Math.Abs((means[pair.Second] * levels.GainAt(pair.Second)) - (means[pair.First] * levels.GainAt(pair.First))));

        // A jump that sparse samples do not resolve may lie anywhere between two of them.
        var front = window.Switch.Front;
        var untimed = shares.Max() * front.Size * Math.Max(0, front.StepS - ResolvingStepS) / Math.Sqrt(12) / durationS;
        return Math.Sqrt(variance + Math.Pow(bow * unseen, 2) + (untimed * untimed));
    }

    private double DistanceKm(Section section) => Math.Abs(section.Km - Origin.Km);
}
