using TransientFlow.Analysis.Planning;
using TransientFlow.Reports.Documents;
using TransientFlow.Reports.Tables;
using static TransientFlow.Reports.Display;

namespace TransientFlow.Reports.Planning;

/// <summary>A schedule as files: an order to print and sign, and a workbook.</summary>
[Experimental(Promise.None)]
public sealed class ScheduleOrder(Schedule schedule, Line line)
{
    private readonly ScheduleTables tables = new(schedule, line);

    /// <summary>The shift that the order is for. Without one it covers the whole schedule.</summary>
    public Interval? Shift { get; init; }

    /// <summary>Who accepted the schedule, or that nobody has.</summary>
    public Message? Standing { get; init; }

    public static Column<ScheduledSwitch>[] Columns(DateTimeZone zone) =>
    [
        new("time", ScheduleText.TimeUtc, one => one.Time),
        new("localTime", ScheduleText.LocalTime, one => one.Time.InZone(zone).LocalDateTime),
        new("station", LabelText.Station, one => one.Station),
        new("pump", ScheduleText.Pump, one => one.Pump),
        new("kind", LabelText.Switch, one => one.Kind.ToString().ToLowerInvariant()),
        new("change", ScheduleText.ChangeNumber, one => one.Change),
        new("running", LabelText.RunningPumps, one => one.Running),
        new("flowM3h", LabelText.FlowM3h, one => one.FlowM3h),
        new("powerKw", PlanText.PowerKw, one => one.PowerKw),
    ];

    public ReportForms Forms() => new(line, schedule, revision: null, () => ScheduleText.OrderTitle(line.Title()), Blocks, Sheets);

    private IEnumerable<string> Remarks() =>
        new string?[] { line.Simulated ? ReportText.Simulated : null, Standing }.OfType<string>().Concat(schedule.ShownWarnings());

    private IEnumerable<Block> Blocks()
    {
        yield return new Heading(1, ScheduleText.OrderTitle(line.Title()));
        if (Shift is { } shift)
        {
            var plannedM3 = schedule.VolumeM3By(shift.End) - schedule.VolumeM3By(shift.Start);
            yield return new Paragraph(
                ScheduleText.ForShift(Time(shift.Start, line.TimeZone), Time(shift.End, line.TimeZone), schedule.AmountText(plannedM3)));
        }
        else
        {
            yield return new Paragraph(tables.Period, Tone.Muted);
            yield return new KeyFigures(
                [.. tables.Figures().Take(4).Select(figure => new KeyFigure(figure.Label, figure.Value, figure.Note))]);
        }

        if (Remarks().ToList() is [_, ..] remarks)
        {
            yield return new Notice(remarks);
        }

        yield return tables.Switches(Shift);
        foreach (var outage in schedule.Outages.Where(outage => Shift is not { } own || (outage.From < own.End && outage.To > own.Start)))
        {
            var pumps = $"{line.StationTitle(outage.Station)} {outage.Pump}".TrimEnd();
            yield return new Paragraph(ScheduleText.IsOut(pumps, Time(outage.From, line.TimeZone), Time(outage.To, line.TimeZone)));
        }

        yield return new Paragraph(ScheduleText.OnlyAdvice, Tone.Muted);
        foreach (var block in ShiftBlocks.SignOff([ScheduleText.Dispatcher]))
        {
            yield return block;
        }
    }

    private Sheet[] Sheets() =>
    [
        Sheet.Of(LabelText.Switches, Columns(line.TimeZone), schedule.Switches),
        new(
            ScheduleText.Totals,
            [ScheduleText.LocalTime, ScheduleText.DeliveredM3, ScheduleText.EnergyKwh, ScheduleText.PriceFromThen, ScheduleText.DeliveredT],
            schedule.Totals.Select(object?[] (total) =>
            [
                total.Time.InZone(line.TimeZone).LocalDateTime, total.VolumeM3, total.EnergyKwh,
                schedule.Prices.FirstOrDefault(priced => priced.To > total.Time)?.PricePerKwh, schedule.TonnesOf(total.VolumeM3),
            ])),
        new(
            ScheduleText.Envelope,
            [LabelText.DistanceKm, ScheduleText.LowestMPa, ScheduleText.HighestMPa, ScheduleText.AllowedMPa],
            schedule.Envelope.Select(object?[] (place) => [place.Km, place.LowestMPa, place.HighestMPa, place.AllowedMPa])),
        new(
            RegimeText.About,
            [line.Title(), tables.Period, ""],
            [
                .. tables.Figures().Select(object?[] (figure) => [figure.Label, figure.Value, figure.Note]),
                .. Remarks().Append(ScheduleText.OnlyAdvice).Select(object?[] (remark) => [remark]),
            ]),
    ];
}
