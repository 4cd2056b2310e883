using MathNet.Numerics.Statistics;
using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.SteadyState;
using TransientFlow.Reports;
using TransientFlow.Storage.Lines;

namespace TransientFlow.App.SteadyState;

/// <summary>What the last samples say of a line, for a form to start from.</summary>
/// <param name="Hint">Where <paramref name="Running"/> comes from.</param>
internal sealed record LatestState(double? FlowM3h, RunningPumps? Running, string Hint)
{
    public static LatestState Of(LineState state)
    {
        var line = state.Line;
        var meters = state.Channels.Where(channel => channel is { Channel.IsFlow: true, LastValue: not null, Fault: null }).ToList();
        if (meters.Count == 0)
        {
            return new LatestState(null, null, "The line has no samples to tell which pumps run.");
        }

        var flow = meters.Select(meter => meter.LastValue).Median();
        var time = Display.Time(meters.Max(meter => meter.LastTime) ?? Instant.MinValue, line.TimeZone);
        if (PumpInference.FromStates(line, [.. state.Channels.Select(channel => channel.LastValue ?? double.NaN)]) is { } tagged)
        {
            return new LatestState(flow, tagged, $"The pumps are those that the tags showed at {time}.");
        }

        var last = line.Stations.LastOrDefault(station => station.HasPumps);
        var guess = OperatingPoint.CanSolve(line) && last is not null
            ? PumpInference.FromFlows(line, last.Id, SwitchKind.Start, flow)
            : null;
        return new LatestState(flow, guess, $"The pumps are a guess from the flow of {Display.Flow(flow)} at {time}. Check them.");
    }
}
