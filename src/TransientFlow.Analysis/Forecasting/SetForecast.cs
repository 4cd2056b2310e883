using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Refitting;
using TransientFlow.Analysis.SteadyState;

namespace TransientFlow.Analysis.Forecasting;

/// <summary>A forecast from a coefficient set, which needs only the flow before the switch.</summary>
internal static class SetForecast
{
    private const string Backwards =
        "The set sends oil backwards at this load, so it gives no mean. Use the simulator, or refit at this load.";

    public static SwitchForecast Of(Line line, Station origin, SwitchKind kind, CoefficientSet set, double flowBeforeM3h)
    {
        if (set.Kind != kind)
        {
            throw new InputException($"The set describes a {Word(set.Kind)}, not a {Word(kind)}. Use one fitted to this kind of switch.");
        }

        if (!origin.HasPumps)
        {
            throw RunningPumps.NoPumpsAt(origin);
        }

        var model = set.At(Guard.InRange(flowBeforeM3h, 0, 1e6, "The flow before the switch"));
        var frame = model.Downstream!;
        var transient = new Transient(kind, flowBeforeM3h, frame.FlowAfterM3h, frame.WaveSpeedKmS);
        var averages = ForecastAverages.Of(transient, model, (_, _) => null);
        var backwards = Array.Exists([averages.Downstream, averages.Upstream], side => side?.ModelM3h < 0);
        var seconds = Enumerable.Range(0, (int)averages.Line.DurationS + 2).ToList();
        List<StationForecast> meters =
        [
            .. from station in line.Stations
               let fit = model.At(station.Km - origin.Km)
               where fit is not null
               let least = station.HasPumps ? 0 : double.NegativeInfinity
               select transient.At(station.Id, station.Km - origin.Km, seconds.ConvertAll(second => Math.Max(least, fit.FlowAt(second)))),
        ];
        var unreached = line.Stations.Select(station => station.Id).Except(meters.Select(meter => meter.Station)).ToList();
        string?[] warnings =
        [
            set.OutOfRange(flowBeforeM3h),
            (set.Line ?? line.Id) == line.Id && (set.Station ?? origin.Id) == origin.Id
                ? null
                : $"The set was fitted at {set.Station} on line {set.Line}, not at {origin.Id} on {line.Id}.",
            set.Simulated && !line.Simulated ? "The set was fitted to simulated data." : null,
            unreached.Count == 0 ? null : $"The set does not reach {string.Join(", ", unreached)}.",
            backwards ? Backwards : null,
            !backwards && kind == SwitchKind.Stop && meters.Exists(meter => meter.PeakM3h <= 0)
                ? "The set's flow falls to zero or below. A check valve then closes, which the set cannot follow, so its mean is doubtful."
                : null,
            .. set.Warnings,
        ];
        return new SwitchForecast
        {
            Source = ForecastSource.CoefficientSet,
            Kind = kind,
            Station = origin.Id,
            FlowBeforeM3h = flowBeforeM3h,
            FlowAfterM3h = frame.FlowAfterM3h,
            WaveSpeedKmS = frame.WaveSpeedKmS,
            StagesS = frame.StagesS,
            Flags = set.Unsettled ? [.. transient.RestFlags, EventFlag.Unsettled] : transient.RestFlags,
            Warnings = [.. warnings.OfType<string>()],
            Averages = backwards ? ForecastAverages.Withheld(averages, Backwards) : averages,
            StepS = Transient.StepS(seconds.Count),
            Meters = set.Unsettled ? meters.ConvertAll(meter => meter with { SettleS = null }) : meters,
        };
    }

    private static string Word(SwitchKind kind) => kind.ToString().ToLowerInvariant();
}
