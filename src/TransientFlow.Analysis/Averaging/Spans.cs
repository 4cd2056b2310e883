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
        List<Section> below = [.. sections.Skip(index)], above = [.. sections.Take(index + 1).Reverse()];
        var (belowModel, aboveModel) = (Model(Usable(below)), Model(Usable(above)));
        var (downstream, upstream) = (Side(below, belowModel, aboveModel), Side(above, aboveModel, belowModel));
        List<FlowModel> models = [.. new[] { downstream?.Model, upstream?.Model }.OfType<FlowModel>()];
        var durationS = window.DurationS(Usable(sections).Select(DistanceKm).DefaultIfEmpty().Max());
        var modelM3h = models.Count > 0
            ? models.Sum(model => model.LengthKm * model.MeanOver(durationS)) / models.Sum(model => model.LengthKm)
            : fits.At(Origin)?.MeanOver(durationS);
        var line = Filled(new SpanAverage { DurationS = durationS, LengthKm = 0 }, Usable(sections), modelM3h);
        return new EventAverages(downstream, upstream, line);
    }

    private static List<Section> Usable(IEnumerable<Section> some) => [.. some.Where(section => section.Unusable is null)];

    private FlowModel? Model(List<Section> outwards) => fits.Missing is null && outwards.Count >= 2
        ? DistanceFit.Of([.. outwards.Select(s => (DistanceKm(s), fits.At(s)!, Scale(outwards) * levels.GainAt(s)))], window.WaveSpeedKmS)
        : null;

    /// <summary>With an offtake on the line, each side has steady flows of its own.</summary>
    private double Scale(List<Section> side) => levels.Disagreement > MostMeterError ? side.LengthMean(s => 1 / levels.GainAt(s)) ?? 1 : 1;

    /// <param name="outwards">The station's own section first.</param>
    private SideAverage? Side(List<Section> outwards, FlowModel? model, FlowModel? otherSide)
    {
        if (outwards.Count == 1)
        {
            return null;
        }

        var usable = Usable(outwards);
        if (Origin.Unusable is not null || usable.Count < 2)
        {
            var (lengthKm, reason) = (DistanceKm(outwards[^1]), Origin.Unusable ?? outwards[1].Unusable);
            return new SideAverage { DurationS = window.DurationS(lengthKm), LengthKm = lengthKm, Reason = reason };
        }

        model = model is null ? null : DistanceFit.Sagged(model, otherSide);
        var durationS = model?.DurationS ?? window.DurationS(DistanceKm(usable[^1]));
        var side = new SideAverage { DurationS = durationS, LengthKm = 0, Model = model };
        return (SideAverage)Filled(side, usable, model?.MeanM3h, Scale(usable));
    }

    private SpanAverage Filled(SpanAverage span, List<Section> usable, double? modelM3h, double scale = 1)
    {
        span = span with { LengthKm = usable.Count == 0 ? 0 : Math.Abs(usable[^1].Km - usable[0].Km) };
        if (Origin.Unusable is not null || span.DurationS <= 0)
        {
            return span with { Reason = Origin.Unusable ?? "No time passed before the next switch or the end of the data." };
        }

        var means = Usable(sections).ToDictionary(section => section, section => section.Mean(span.DurationS));
        var places = means.Select(mean => (mean.Key.Km, mean.Value * levels.GainAt(mean.Key))).ToList();
        var sag = new Sag(places, Origin.Km, window.WaveSpeedKmS * span.DurationS).Between(usable[0].Km, usable[^1].Km);
        var measuredM3h = usable.LengthMean(section => means[section])!.Value - sag.M3h;
        var error = double.Hypot(Error(usable, means, span.DurationS), sag.Error);
        var (hours, flow) = (span.DurationS / 3600, modelM3h ?? measuredM3h);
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

    /// <summary>One standard error of a span's mean, from the meters' calibration, noise, faults and sampling.</summary>
    private double Error(List<Section> usable, Dictionary<Section, double> means, double durationS)
    {
        var shares = AlongLine.Shares([.. usable.Select(section => section.Km)]);
        var meterError = Math.Clamp(levels.Scatter ?? UsualMeterError, UsualMeterError, MostMeterError);
        var independentSamples = Math.Max(1, durationS / Math.Max(20, window.Switch.Front.StepS));
        var variance = usable.Select((section, i) => shares[i] * shares[i] * (
            Math.Pow(meterError * means[section], 2)
            + (Math.Pow(window.NoiseAt(section.Meter), 2) / independentSamples)
            + Math.Pow(section.Doubt / durationS, 2))).Sum();

        // A jump that sparse samples do not resolve may lie anywhere between two of them.
        var front = window.Switch.Front;
        var untimed = shares.Max() * front.Size * Math.Max(0, front.StepS - ResolvingStepS) / Math.Sqrt(12) / durationS;
        return Math.Sqrt(variance + (untimed * untimed));
    }

    private double DistanceKm(Section section) => Math.Abs(section.Km - Origin.Km);
}
