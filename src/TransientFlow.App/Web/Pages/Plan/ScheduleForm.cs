using System.Globalization;
using Microsoft.Extensions.Primitives;
using TransientFlow.Analysis.Planning;
using TransientFlow.Analysis.SteadyState;
using TransientFlow.App.Service.Models;
using TransientFlow.App.Service.Planning;
using TransientFlow.App.Web.Pages.Shared;
using TransientFlow.Tables.Text;

namespace TransientFlow.App.Web.Pages.Plan;

/// <summary>One outage in a <see cref="ScheduleForm"/>, as it was typed.</summary>
/// <param name="Pump">PS2 for a station, PS2.P1 for one pump, or nothing for an unused row.</param>
internal sealed record OutageRow(string? Pump, string? From, string? To);

/// <summary>The fields that ask for a schedule. They keep what was typed, so that a refusal loses nothing.</summary>
internal sealed class ScheduleForm(Line line, Dictionary<string, StringValues> fields, LatestState latest)
{
    private const int SpareOutages = 2;

    public Line Line => line;

    public PumpsForm Pumps { get; } = new(line, new QueryCollection(fields), latest);

    public IEnumerable<OutageRow> Outages => Enumerable.Range(0, Field("out").Count)
        .Select(i => new OutageRow(Field("out")[i], Field("outFrom").ElementAtOrDefault(i), Field("outTo").ElementAtOrDefault(i)))
        .Where(row => row.Pump is [_, ..]).Concat(Enumerable.Repeat(new OutageRow(null, null, null), SpareOutages));

    public IEnumerable<(string Value, string Text)> OutageChoices => Pumps.Line.Stations.Where(station => station.HasPumps)
        .SelectMany(station => Pumps.Line.PumpsOf(station).Select(pump => ($"{station.Id}.{pump.Id}", $"{station.Title()} {pump.Id}"))
            .Prepend((station.Id, ScheduleText.WholeStation(station.Title()))))
        .Prepend(("", Display.Missing));

    public string? this[string name] => Field(name).FirstOrDefault();

    /// <summary>The fields for a new week.</summary>
    public static Dictionary<string, StringValues> Week(Line line, Instant from) =>
        Fields(line, new Interval(from, from + Duration.FromDays(7)), ScheduleRequest.UsualHoldS);

    /// <summary>The fields for what is left of a schedule, whose prices are kept.</summary>
    public static Dictionary<string, StringValues> Rest(Line line, string id, Schedule schedule, ScheduleRest rest)
    {
        var outages = schedule.Outages.Where(outage => outage.To > rest.Period.Start).ToList();
        return new(Fields(line, rest.Period, schedule.LeastHoldS))
        {
            ["replan"] = id,
            ["amount"] = Typed(Math.Round(Carried.Of(rest.VolumeM3, rest.MassT)!.Value)),
            ["startPrice"] = Typed(schedule.StartPrice),
            ["out"] = outages.Select(outage => outage.Pump is null ? outage.Station : $"{outage.Station}.{outage.Pump}").ToArray(),
            ["outFrom"] = outages.Select(outage => LocalInput.Format(outage.From, line.TimeZone)).ToArray(),
            ["outTo"] = outages.Select(outage => LocalInput.Format(outage.To, line.TimeZone)).ToArray(),
        };
    }

    /// <param name="prices">Null takes the line's tariff.</param>
    public ScheduleRequest Request(Tariff? prices, double? densityKgM3)
    {
        var period = PeriodOf(this["from"], this["to"], usual: null);
        var then = ScheduleRequest.LineThrough(line, period, densityKgM3);
        var amount = Number("amount", PlanText.Amount) ?? throw new InputException(ScheduleText.FillIn(PlanText.Amount));
        var volumeM3 = this["unit"] == "t" ? 1000 * amount / then.DensityKgM3 : amount / Shown.Volume(1);
        var running = RunningPumps.Parse(then, Pumps.Running().ToString());
        return new ScheduleRequest(period, volumeM3 ?? throw new InputException(PlanText.NeedsDensity), running)
        {
            Tariff = prices ?? LineTariff.Of(line, period),
            Currency = then.Currency,
            LeastHoldS = (3600 * Number("holdH", ScheduleText.HoldH)) ?? ScheduleRequest.UsualHoldS,
            StartPrice = Number("startPrice", ScheduleText.StartPrice),
            Outages = [.. Outages.Where(row => row.Pump is not null).Select(row => OutageOf(row, then, period))],
        };
    }

    private static Dictionary<string, StringValues> Fields(Line line, Interval period, double holdS) => new()
    {
        ["from"] = LocalInput.Format(period.Start, line.TimeZone),
        ["to"] = LocalInput.Format(period.End, line.TimeZone),
        ["holdH"] = Typed(holdS / 3600),
    };

    /// <summary>Two decimals at most, since 1.250 could be read as a thousand and more.</summary>
    private static string Typed(double number) => number.ToString("0.##", CultureInfo.InvariantCulture);

    private StringValues Field(string name) => fields.GetValueOrDefault(name);

    private PumpOutage OutageOf(OutageRow row, Line then, Interval period)
    {
        var (at, pump) = then.AddressOf(row.Pump!);
        var time = PeriodOf(row.From, row.To, usual: period);
        var station = then.Stations[at];
        return new PumpOutage(station.Id, pump is { } place ? then.PumpsOf(station)[place].Id : null, time.Start, time.End);
    }

    private Interval PeriodOf(string? from, string? to, Interval? usual)
    {
        var start = LocalInput.Time(from, line.TimeZone, ScheduleText.From) ?? usual?.Start
            ?? throw new InputException(ScheduleText.FillIn(ScheduleText.From));
        var end = LocalInput.Time(to, line.TimeZone, ScheduleText.To) ?? usual?.End
            ?? throw new InputException(ScheduleText.FillIn(ScheduleText.To));
        return end > start ? new Interval(start, end) : throw new InputException(ScheduleText.EndsBeforeItBegins);
    }

    /// <summary>Spaces may group the digits. 28,500 is refused, since it is 28.5 to one reader and 28 500 to another.</summary>
    private double? Number(string name, Message label) => this[name]?.Trim() is not [_, ..] text ? null
        : NumberText.TryRead(text, out var number) && number.Length == text.Length && !number.IsDoubtful && number.Value >= 0 ? number.Value
        : throw new InputException(ScheduleText.BadNumber(label, text));
}
