using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;

namespace TransientFlow.Reports.Daily;

/// <summary>What was pumped and switched in one shift, or in the part of it that lies in the day.</summary>
public sealed record ShiftTotal(Instant From, Instant To, int Starts, int Stops, IReadOnlyList<ShiftStation> Stations)
{
    internal static List<ShiftTotal> Of(
        ReportDay day, Recording samples, IReadOnlyList<MeterFault> faults, IReadOnlyList<SwitchEvent> events)
    {
        var totalsIn = MeterTotal.Accounts(samples, faults);
        return
        [
            .. day.Shifts().Select(shift => new ShiftTotal(
                shift.Start,
                shift.End,
                events.Count(one => one.Kind == SwitchKind.Start && shift.Contains(one.Onset)),
                events.Count(one => one.Kind == SwitchKind.Stop && shift.Contains(one.Onset)),
                [.. totalsIn(shift).Select(total => new ShiftStation(total.Station, total.VolumeM3, total.Oil?.MassT, total.Coverage))])),
        ];
    }

    internal string Title(Line line) => $"{Display.Minute(From, line.TimeZone)}–{Display.Minute(To, line.TimeZone)}";
}

public sealed record ShiftStation(string Id, double? VolumeM3, double? MassT, double Coverage);
