using TransientFlow.Analysis.Fitting;
using TransientFlow.Analysis.Models;
using static TransientFlow.Analysis.Criteria.AveragingCriteria;
using static TransientFlow.Analysis.Criteria.WaveCriteria;

namespace TransientFlow.Analysis.Averaging;

/// <summary>Averages a transient over time and over the three spans of line.</summary>
/// <param name="solved">Null if the switching station's own meter cannot be used.</param>
/// <param name="asInPaper">Fit the model along the line through the meters' own fits, and not to the solved flow.</param>
internal sealed class Averager(
    IReadOnlyList<WindowMeter> meters, Window window, Levels levels, SolvedWindow? solved, MeterFits fits, bool asInPaper)
{
    private WindowMeter Origin => meters[window.Switch.Origin.Index];

    public EventAverages Average()
    {
        var index = window.Switch.Origin.Index;
        var downstream = Side([.. meters.Skip(index)], +1);
        var upstream = Side([.. meters.Take(index + 1).Reverse()], -1);
        List<FlowModel> models = [.. new[] { downstream?.Model, upstream?.Model }.OfType<FlowModel>()];
        var durationS = window.DurationS(Usable(meters).Select(DistanceKm).DefaultIfEmpty().Max());
        var modelM3h = models.Count > 0
            ? models.Sum(model => model.LengthKm * model.MeanOver(durationS)) / models.Sum(model => model.LengthKm)
            : fits.At(Origin)?.MeanOver(durationS);
        var line = Filled(new SpanAverage { DurationS = durationS, LengthKm = 0 }, Usable(meters), modelM3h);
        return new EventAverages(downstream, upstream, line);
    }

    private static List<WindowMeter> Usable(IEnumerable<WindowMeter> some) => [.. some.Where(meter => meter.Unusable is null)];

    /// <param name="outwards">The station's own meter first.</param>
    private SideAverage? Side(List<WindowMeter> outwards, int direction)
    {
        if (outwards.Count == 1)
        {
            return null;
        }

        var usable = Usable(outwards);
        if (solved is null || usable.Count < 2)
        {
            var lengthKm = DistanceKm(outwards[^1]);
            return new SideAverage
            {
                DurationS = window.DurationS(lengthKm),
                LengthKm = lengthKm,
                Why = Origin.Unusable ?? outwards[1].Unusable,
            };
        }

        var model = fits.Stages is { } stages ? Model(usable, direction, stages, solved) : null;
        var side = new SideAverage
        {
            DurationS = model?.DurationS ?? window.DurationS(DistanceKm(usable[^1])),
            LengthKm = 0,
            Model = model,
        };
        return (SideAverage)Filled(side, usable, model?.MeanM3h);
    }

    private FlowModel Model(List<WindowMeter> outwards, int direction, Stages stages, SolvedWindow flow)
    {
        if (asInPaper)
        {
            var fitted = outwards.ConvertAll(meter => new FittedMeter(DistanceKm(meter), fits.At(meter)!, levels.GainAt(meter)));
            return DistanceFit.Of(fitted, window.WaveSpeedKmS);
        }

        var lengthKm = DistanceKm(outwards[^1]);
        var before = levels.BeforeM3h(outwards) ?? levels.BeforeM3h()!.Value;
        var after = levels.AfterM3h(outwards) ?? levels.AfterM3h()!.Value;
        var frame = new FlowModel(before, after, window.WaveSpeedKmS, lengthKm, stages, [], [], []);

        // With an offtake, the cross-sections start from different flows. Each is fitted by its change, which keeps the side's mean.
        double[] starts = [.. Enumerable.Range(0, CrossSections).Select(i => flow.MeanAt(direction, i, -WarmUpS / 2, -GridStepS))];
        var shift = before - starts.Average();
        return FieldFit.Of(frame, CrossSections, (i, sinceS) => flow.At(direction, i, sinceS) - starts[i] - shift);
    }

    private SpanAverage Filled(SpanAverage span, List<WindowMeter> usable, double? modelM3h)
    {
        span = span with { LengthKm = usable.Count == 0 ? 0 : Math.Abs(usable[^1].Km - usable[0].Km) };
        if (solved is null || span.DurationS <= 0)
        {
            return span with { Why = Origin.Unusable ?? EventText.EmptyWindow };
        }

        var measuredM3h = solved.Mean(usable[0], usable[^1], 0, span.DurationS);
        var error = Uncertainty.StandardError(usable, span.DurationS, window, levels, solved);
        var hours = span.DurationS / 3600;
        var flow = modelM3h ?? measuredM3h;
        var before = window.StartsSteady ? levels.BeforeM3h(usable) : null;
        var after = levels.AfterM3h(usable);
        return span with
        {
            ModelM3h = modelM3h,
            MeasuredM3h = measuredM3h,
            ModelUncertaintyM3h = modelM3h is { } model ? 2 * double.Hypot(error, (model - measuredM3h) / 2) : null,
            MeasuredUncertaintyM3h = 2 * error,
            VolumeM3 = flow * hours,
            VolumeOverNewSteadyM3 = (flow - after) * hours,
            VolumeOverMeanSteadyM3 = (flow - ((before + after) / 2)) * hours,
            Why = fits.Missing,
        };
    }

    private double DistanceKm(WindowMeter meter) => Math.Abs(meter.Km - Origin.Km);
}
