using System.Text.Json;
using TransientFlow.Analysis.Accounts;
using TransientFlow.Analysis.SteadyState;
using TransientFlow.Messages;

namespace TransientFlow.Reports;

/// <summary>The plain words for the analysis's terms, the same on every page and in every report.</summary>
public static class Wording
{
    /// <summary>In English. Pages and reports word it in their own language.</summary>
    public const string Simulated = "Simulated data: these figures come from a model, not from meters.";

    /// <summary>Stored as the name of an upload that came without one.</summary>
    [Experimental(Promise.None)]
    public const string UnnamedUpload = "upload";

    public static string Title(this Line line) => line.Name ?? line.Id;

    /// <summary>Nothing that rests on meters is certain, so this stops at 99.</summary>
    [Experimental(Promise.None)]
    public static double InPercent(this double confidence) => Math.Min(99, Math.Round(100 * confidence));

    public static string Title(this Station station) => station.Name ?? station.Id;

    /// <summary>The name of a station, or its id if it has none or is no longer on the line.</summary>
    public static string StationTitle(this Line line, string stationId) =>
        line.Stations.FirstOrDefault(station => station.Id == stationId)?.Title()
        ?? line.Channels.FirstOrDefault(channel => channel.Key == stationId)?.Title()
        ?? stationId;

    /// <summary>A channel's name. A flow that no meter measured says so wherever it is shown.</summary>
    [Experimental(Promise.None)]
    public static string Title(this Channel channel) => channel.Quantity switch
    {
        ChannelQuantity.SuctionPressure when channel.Station.HasPumps => ReportText.SuctionAt(channel.Station.Title()),
        ChannelQuantity.SuctionPressure => ReportText.PressureAt(channel.Station.Title()),
        ChannelQuantity.DischargePressure => ReportText.DischargeAt(channel.Station.Title()),
        ChannelQuantity.Total => ReportText.TotaliserAt(channel.Station.Title()),
        ChannelQuantity.RunFlow => BuiltText.RunAt(channel.Run!.Id, channel.Station.Title()),
        ChannelQuantity.RunTotal => BuiltText.RunTotaliserAt(channel.Run!.Id, channel.Station.Title()),
        ChannelQuantity.Density => ReportText.DensityAt(channel.Station.Title()),
        ChannelQuantity.Temperature => ReportText.TemperatureAt(channel.Station.Title()),
        ChannelQuantity.PumpState => ReportText.PumpAt(channel.Pump?.Pump, channel.Station.Title()),
        _ => channel.IsCalculated ? ReportText.CalculatedAt(channel.Station.Title()) : channel.Station.Title(),
    };

    [Experimental(Promise.None)]
    public static string FlowTitle(this Line line, string stationId) =>
        line.Channels.FirstOrDefault(channel => channel.Key == stationId)?.Title() ?? stationId;

    /// <summary>"Start at PS2", or "Start of pump 3 at PS2" where the pump is known.</summary>
    public static string Title(this SwitchEvent switched, Line line) => line.SwitchTitle(switched.Kind, switched.Station, switched.Pump);

    /// <inheritdoc cref="Title(SwitchEvent, Line)"/>
    [Experimental(Promise.None)]
    public static string SwitchTitle(this Line line, SwitchKind kind, string stationId, string? pump) =>
        Title(kind.InWords(), line.StationTitle(stationId), pump);

    /// <summary>"Stop at PS3, start at PS4".</summary>
    public static string Title(this RegimeChange change, Line line) => string.Join(", ", change.Switches
        .Select(step => Title(step.Kind.InWords().ToLowerInvariant(), line.StationTitle(step.Station), step.Pump))).Capitalised();

    private static string Title(string kind, string station, string? pump) =>
        ReportText.SwitchTitle(kind, pump is null ? null : ReportText.OfPump(pump), station);

    /// <summary>"Valve at END", or "Imbalance after PS3".</summary>
    public static string Title(this Disturbance found, Line line) => found.Kind switch
    {
        DisturbanceKind.Valve => ReportText.ValveAt(line.StationTitle(found.Station)),
        DisturbanceKind.Offtake => ReportText.OfftakeAt(line.StationTitle(found.Station)),
        DisturbanceKind.Regulator => ReportText.RegulatorAt(line.StationTitle(found.Station)),
        DisturbanceKind.Imbalance => ReportText.ImbalanceAfter(line.StationTitle(found.Station)),
        _ => ReportText.UnexplainedAt(line.StationTitle(found.Station)),
    };

    /// <summary>"1 234 t, 1 402 m³ at 15 °C", or null without a density.</summary>
    [Experimental(Promise.None)]
    public static string? InWords(this OilAmount oil) => oil.MassT is null
        ? null
        : oil.TemperatureAssumed ? Display.Unit(Display.Number(oil.MassT), "t")
        : OilText.MassAndStandard(Display.Unit(Display.Number(oil.MassT), "t"), Display.Volume(oil.StandardVolumeM3), oil.BaseTemperatureC)
            .ToString();

    /// <summary>The name of an import's file, or the reader's word for an upload that came without one.</summary>
    [Experimental(Promise.None)]
    public static Message ImportName(string? name) => name == UnnamedUpload ? FormText.UnnamedUpload : Message.Verbatim(name ?? "");

    public static string InWords(this DecisionOutcome outcome) => outcome switch
    {
        DecisionOutcome.Switch => WordText.Switch,
        DecisionOutcome.Disturbance => WordText.Disturbance,
        _ => LabelText.NoChangeOfItsOwn,
    };

    /// <summary>In English, the rule's name as JSON and the manual have it.</summary>
    public static string InWords(this DecisionRule rule) =>
        Language.Current.Name(JsonNamingPolicy.KebabCaseLower.ConvertName(rule.ToString()));

    /// <summary>"Head station × 1, Midland P1+P3".</summary>
    [Experimental(Promise.None)]
    public static string InWords(this RunningPumps running) =>
        running.Line.Stations.Select((station, i) => (station, Text: running.TextAt(i)))
            .Where(one => one.Text != "0").ToList() is [_, ..] all
            ? string.Join(", ", all.Select(one => $"{one.station.Title()} {(one.Text.All(char.IsAsciiDigit) ? "× " : "")}{one.Text}"))
            : WordText.None;

    public static string InWords(this SwitchKind kind) => kind == SwitchKind.Start ? LabelText.Start : LabelText.Stop;

    public static string InWords(this IEnumerable<EventFlag> flags) => string.Join(", ", flags.Select(InWords));

    public static string InWords(this EventFlag flag) => flag switch
    {
        EventFlag.Overlapped => LabelText.OverlapsAnotherSwitch,
        EventFlag.Unconfirmed => LabelText.NotConfirmedByAnotherMeter,
        EventFlag.Truncated => ReportText.CutOffByData,
        EventFlag.Unsettled => LabelText.FlowDidNotSettle,
        EventFlag.FromRest => LabelText.FromStandstill,
        EventFlag.ToRest => LabelText.ToStandstill,
        EventFlag.MeterFault => LabelText.MeterFault,
        EventFlag.NoFit => LabelText.NoFit,
        EventFlag.PoorFit => LabelText.PoorFit,
        EventFlag.StateMismatch => LabelText.PumpTagsDisagree,
        EventFlag.Disturbed => WordText.Disturbed,
        EventFlag.Uncertain => LabelText.UncertainMean,
        _ => flag.ToString(),
    };

    public static string InWords(this FaultKind kind) => kind switch
    {
        FaultKind.Spike => WordText.Spike,
        FaultKind.Gap => LabelText.NoData,
        FaultKind.Frozen => LabelText.FrozenValue,
        FaultKind.Zero => LabelText.DropToZero,
        FaultKind.Offset => WordText.Offset,
        FaultKind.Reversed => LabelText.ReversedSign,
        _ => kind.ToString(),
    };

    /// <summary>A title that says so if the line's data is simulated, for whatever may be seen on its own.</summary>
    public static string Labelled(this Line line, string title) => line.Simulated ? ReportText.Labelled(title) : title;

    public static string Capitalised(this string words) => words.Length == 0 ? words : char.ToUpperInvariant(words[0]) + words[1..];

    /// <summary>"1 switch", "3 switches".</summary>
    public static string Count(int count, string one, string many) => $"{count} {(count == 1 ? one : many)}";
}
