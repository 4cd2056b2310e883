using TransientFlow.Analysis.Averaging;
using TransientFlow.Analysis.Fitting;
using TransientFlow.Analysis.Models;
using static TransientFlow.Analysis.Criteria.AveragingCriteria;
using static TransientFlow.Analysis.Criteria.DetectionCriteria;
using static TransientFlow.Analysis.Criteria.GroupCriteria;
using static TransientFlow.Analysis.Criteria.WaveCriteria;

namespace TransientFlow.Analysis.Groups;

/// <summary>Fits the three stages to a switch's own flow, as they are fitted to the whole flow after a lone switch.</summary>
/// <param name="origin">The position of its station in the line.</param>
/// <param name="distancesKm">Of each station from that one, negative upstream; null where the flow is not known.</param>
internal sealed class OwnFit(IOwnFlow flow, int origin, IReadOnlyList<double?> distancesKm)
{
    private readonly List<int> known = [.. Enumerable.Range(0, distancesKm.Count).Where(station => distancesKm[station] is not null)];

    /// <summary>+1 for a start, −1 for a stop.</summary>
    public required int Sign { get; init; }

    public required double WaveSpeedKmS { get; init; }

    /// <summary>The time within which the pump has run up or down.</summary>
    public required double RampS { get; init; }

    /// <summary>The longest that the models may last.</summary>
    public required double LongestS { get; init; }

    private double BeforeM3h => flow.BeforeM3h;

    /// <summary>Null for a switch that has its transient to itself, or whose samples cannot carry the stages.</summary>
    public static OwnModel? Of(Window window, IReadOnlyList<WindowMeter> meters, SolvedWindow? solved, Levels levels)
    {
        if (!window.Overlaps || solved is null || window.Switch.Step.IntervalS > LongestFitIntervalS
            || window is { Ending: Ending.EndOfData, StagesS: null })
        {
            return null;
        }

        var usable = meters.Where(meter => meter.Unusable is null).ToList();
        IOwnFlow flow = usable is [var only]
            ? new LonePart(window, solved, only, levels.AfterM3h())
            : new SolvedPart(window, solved, meters, levels.AfterM3h());
        var origin = window.Switch.Origin;
        var distancesKm = meters.Select(meter => meter.Unusable is null ? meter.Km - origin.Station.Km : (double?)null);
        return new OwnFit(flow, origin.Index, [.. distancesKm])
        {
            Sign = window.Switch.Step.Sign,
            WaveSpeedKmS = window.WaveSpeedKmS,
            RampS = window.Switch.Step.End - window.Onset,
            LongestS = window.LongestS,
        }.Model();
    }

    /// <summary>Null if readings far beyond any pipe's flow have overflowed the solution.</summary>
    public OwnModel? Model()
    {
        var totalS = TotalS();
        var fitters = known.ToDictionary(station => station, station => FitterAt(station, totalS));
        var stages = StageFitter.BestStages([.. fitters.Values], RiseS(), totalS);
        var fits = fitters.ToDictionary(pair => pair.Key, pair => pair.Value.Fit(stages).Fit);
        var downstream = known.Count == 1 ? AsModel(fits[origin]) : Side(+1, known[^1], stages);
        var own = new OwnModel(downstream, Side(-1, known[0], stages))
        {
            Meters = [.. distancesKm.Select((_, station) => fits.GetValueOrDefault(station))],
            IsSeparable = flow.ChangeM3h * Sign > flow.ErrorM3h / MostErrorOfPart,
        };
        return double.IsFinite(own.MeanAddedM3h(totalS) + fits.Values.Sum(fit => fit.MeanOver(totalS))) ? own : null;
    }

    private double DelayS(int station) => Math.Abs(distancesKm[station]!.Value) / WaveSpeedKmS;

    /// <summary>Until the last meter stays near the switch's own change.</summary>
    private double TotalS()
    {
        var toleranceM3h = SettledShare * Math.Max(Math.Abs(BeforeM3h), Math.Abs(flow.ChangeM3h));
        var totalS = Math.Max(ShortestStagesS, Math.Floor(LongestS - known.Max(DelayS)));
        while (totalS > ShortestStagesS && known.TrueForAll(station => IsSettled(station, totalS - JumpS)))
        {
            totalS -= JumpS;
        }

        return totalS;

        // The measured part of the flow is noisy, so it is judged by the minute.
        bool IsSettled(int station, double sinceArrivalS) => toleranceM3h > Math.Abs(flow.ChangeM3h - Enumerable.Range(-7, 15)
            .Average(step => flow.At(station, DelayS(station) + sinceArrivalS + (step * GridStepS))));
    }

    /// <summary>How long the own flow at the station takes to make nine tenths of its jump.</summary>
    private double RiseS()
    {
        var seconds = Enumerable.Range(1, Math.Max(2, (int)RampS)).ToList();
        var jumpM3h = seconds.Max(second => Sign * flow.At(origin, second));
        return seconds.FirstOrDefault(second => Sign * flow.At(origin, second) > 0.9 * jumpM3h, seconds[^1]);
    }

    private StageFitter FitterAt(int station, double totalS)
    {
        const double StepS = GridStepS / 2;
        var observations = Enumerable.Range(0, (int)(totalS / StepS)).Select(step => (step + 0.5) * StepS)
            .Select(sinceS => new Observation(sinceS, BeforeM3h + flow.At(station, DelayS(station) + sinceS), StepS));
        return new StageFitter([.. observations], BeforeM3h, BeforeM3h + flow.ChangeM3h, DelayS(station), joined: true);
    }

    private FlowModel? Side(int direction, int farthest, Stages stages)
    {
        var frame = new FlowModel(
            BeforeM3h, BeforeM3h + flow.ChangeM3h, WaveSpeedKmS, Math.Abs(distancesKm[farthest]!.Value), stages, [], [], []);
        return farthest == origin ? null : FieldFit.Of(frame, CrossSections, (i, sinceS) => flow.At(direction, i, sinceS));
    }

    private FlowModel AsModel(StageFit fit) => new(
        fit.FlowBeforeM3h, fit.FlowAfterM3h, WaveSpeedKmS, LengthKm: 0, fit.StagesS,
        K: [fit.K], A: [.. fit.A.Select(term => new[] { term })], B: [.. fit.B.Select(term => new[] { term })]);
}
