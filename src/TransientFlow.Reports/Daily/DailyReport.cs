using System.Security.Cryptography;
using System.Text.Json;
using TransientFlow.Analysis;
using TransientFlow.Analysis.Accounts;
using TransientFlow.Analysis.Books;
using TransientFlow.Analysis.Detection;
using TransientFlow.Analysis.Planning;
using TransientFlow.Messages;
using TransientFlow.Reports.Books;
using TransientFlow.Reports.Events;

namespace TransientFlow.Reports.Daily;

/// <summary>Everything that is reported of a line's day. This is also its JSON form.</summary>
public sealed record DailyReport
{
    /// <summary>Of the JSON form. It rises when a key is removed or changes its meaning.</summary>
    public int Version { get; } = 1;

    public required string Line { get; init; }

    public required string? Name { get; init; }

    public required bool Simulated { get; init; }

    /// <summary>The local date on which the day begins, as yyyy-MM-dd.</summary>
    public required string Day { get; init; }

    public required string TimeZone { get; init; }

    public required Instant From { get; init; }

    public required Instant To { get; init; }

    public double Hours => (To - From).TotalHours;

    /// <summary>Counts from 1 in the archive; null for a report that is not archived.</summary>
    public int? Revision { get; init; }

    public required Instant MadeAt { get; init; }

    public bool DayEnded => MadeAt >= To;

    /// <summary>What differs from the last revision and why, in sentences. It is empty in a first revision.</summary>
    public IReadOnlyList<string> Changes { get; init; } = [];

    /// <summary>Null for a report that is made from files.</summary>
    public ReportBasis? Basis { get; init; }

    /// <summary>Null without hydraulics. It is computed from the other figures, so it calls for no revision by itself.</summary>
    public PumpingEnergy? Energy { get; init; }

    public required IReadOnlyList<StationDay> Stations { get; init; }

    /// <summary>The day cut at each change of shift. A shift that runs over the day's end has a part in each day.</summary>
    public IReadOnlyList<ShiftTotal> Shifts { get; init; } = [];

    /// <summary>The language and the unit of flow of the HTML, PDF and Excel forms.</summary>
    public string Edition { get; init; } = "";

    /// <summary>Between each station and the next, and then between the ends of the line.</summary>
    public required IReadOnlyList<Imbalance> Imbalances { get; init; }

    /// <summary>Over the events that were not dismissed.</summary>
    public required TransientTotals Transients { get; init; }

    /// <summary>Those whose onset lies in the day. One that runs past its end counts here, whole, and not in the next.</summary>
    public required IReadOnlyList<ReportedEvent> Events { get; init; }

    /// <summary>Those whose first switch lies in the day.</summary>
    public IReadOnlyList<RegimeChange> RegimeChanges { get; init; } = [];

    public IReadOnlyList<Disturbance> Disturbances { get; init; } = [];

    public required IReadOnlyList<MeterFault> MeterFaults { get; init; }

    public required IReadOnlyList<LineWarning> Warnings { get; init; }

    /// <summary>The period whose samples a report needs: the day, and enough around it for the events at its edges.</summary>
    public static Interval Needs(ReportDay day) => new(day.Period.Start - Duration.FromHours(2), day.Period.End + Duration.FromHours(2));

    /// <summary>Builds the report. Events, faults and warnings outside the day are left out.</summary>
    public static DailyReport Of(
        ReportDay day,
        Recording samples,
        IEnumerable<ReportedEvent> events,
        IEnumerable<MeterFault> faults,
        IEnumerable<LineWarning> warnings,
        Instant now)
    {
        List<MeterFault> unsound = [.. faults];
        return Of(day, OilLedger.Of(samples, unsound, day.Period), samples, events, unsound, now).WithWarnings(warnings);
    }

    /// <summary>The same with the volumes of a ledger that knows more than these samples, and with the clocks' warnings alone.</summary>
    [Experimental(Promise.None)]
    public static DailyReport Of(
        ReportDay day, OilLedger ledger, Recording samples, IEnumerable<ReportedEvent> events, IEnumerable<MeterFault> faults, Instant now)
    {
        var line = samples.Line;
        var period = day.Period;
        var around = events.OrderBy(e => e.Onset).ToList();
        var own = around.FindAll(e => period.Contains(e.Onset));
        var cut = MeterFault.Join(faults
            .Select(fault => fault with { From = Instant.Max(fault.From, period.Start), To = Instant.Min(fault.To, period.End) })
            .Where(fault => fault.From < fault.To));
        var balance = new DayBalance(ledger, samples, cut, period);
        return new DailyReport
        {
            Line = line.Id,
            Name = line.Name,
            Simulated = line.Simulated,
            Day = Display.Date(day.Date),
            TimeZone = day.Zone.Id,
            From = period.Start,
            To = period.End,
            MadeAt = now,
            Stations = balance.Stations(),
            Shifts = ShiftTotal.Of(day, ledger, own.FindAll(e => !e.Dismissed)),
            Edition = $"{line.Language.Tag}, {line.ShownFlow.Symbol}",
            Imbalances = balance.Imbalances(),
            Transients = TransientTotals.Of(own.FindAll(e => !e.Dismissed)),
            Events = own,
            RegimeChanges = [.. RegimeChange.Among(around.Where(e => !e.Dismissed)).Where(change => period.Contains(change.Onset))],

            // The minutes since the latest sample of a day that goes on are not a fault.
            MeterFaults = [.. cut.Where(fault => fault.To <= now || now - fault.From > Duration.FromMinutes(5))
                .Select(fault => fault with { To = Instant.Min(fault.To, now) })],
            Warnings = [.. ClockCheck.Warnings(line, own)],
        };
    }

    /// <summary>The same report with those further warnings that lie in its day.</summary>
    [Experimental(Promise.None)]
    public DailyReport WithWarnings(IEnumerable<LineWarning> warnings) =>
        this with { Warnings = [.. warnings.Where(one => one.Time >= From && one.Time < To).Concat(Warnings).OrderBy(one => one.Time)] };

    /// <summary>The same report with those disturbances that began in its day.</summary>
    public DailyReport WithDisturbances(IEnumerable<Disturbance> disturbances) =>
        this with
        {
            Disturbances = [.. disturbances.Where(found => found.Onset >= From && found.Onset < To).OrderBy(found => found.Onset)],
        };

    /// <summary>The same for two reports that say the same, whenever they were made and however their messages are worded.</summary>
    public string Fingerprint()
    {
        using var unworded = Language.Codes.Use();
        var timeless = this with { Revision = null, Changes = [], Basis = null, Energy = null, MadeAt = DayEnded ? To : From };
        return Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(timeless, AnalysisJson.Options)));
    }

    /// <summary>The same for two reports with the same figures, whatever has been remarked on their events.</summary>
    public string FiguresFingerprint() =>
        (this with { Events = [.. Events.Select(Unreviewed)] }).Fingerprint();

    private static ReportedEvent Unreviewed(ReportedEvent switched) =>
        switched with { Acknowledged = false, Reviews = [], Comparison = null, SwitchReason = null, Corrections = [] };
}

/// <param name="VolumeM3">What the meter counted while it was sound; null if it never was.</param>
/// <param name="MeanM3h">The mean over that same time.</param>
/// <param name="Coverage">The share of the day that it was sound, from 0 to 1.</param>
/// <param name="FilledVolumeM3">The booked volume if it covers the whole day, and else null.</param>
public sealed record StationDay(
    string Id,
    string? Name,
    double Km,
    double? VolumeM3,
    double? MeanM3h,
    double Coverage,
    double? FilledVolumeM3,
    IReadOnlyList<StationHour> Hourly)
{
    /// <summary><see cref="VolumeM3"/> in tonnes and at the base temperature.</summary>
    public OilAmount Oil { get; init; } = new();

    /// <summary>Null if the station has no totaliser.</summary>
    public CountedVolume? Totaliser { get; init; }

    /// <summary>The volume from every source of the ledger together; null if all of the time is missing.</summary>
    public double? BookedM3 { get; init; }

    /// <summary><see cref="BookedM3"/> in tonnes and at the base temperature.</summary>
    public OilAmount BookedOil { get; init; } = new();

    public VolumeSources Sources { get; init; } = new(0, 0, 0, 0, 0, 0);

    internal IReadOnlyList<Tally> BySource { get; init; } = [];

    internal BookedStation Booked => new(Id, BookedM3, BookedOil, Sources, Totaliser) { BySource = BySource };

    /// <summary>In the line's unit. In t/h it is the mean of the metered tonnes.</summary>
    internal double? ShownMean => (Shown.IsByMass ? Carried.Weighed(MeanM3h, VolumeM3, Oil.MassT) : null) ?? Shown.Flow(MeanM3h);
}

public sealed record StationHour(Instant From, double? VolumeM3, double? MeanM3h, double Coverage)
{
    /// <inheritdoc cref="StationDay.BookedM3"/>
    public double? BookedM3 { get; init; }

    public double? BookedT { get; init; }
}

/// <summary>How much more passed the second meter than the first, over the time when both were sound.</summary>
/// <param name="Coverage">That time as a share of the day.</param>
public sealed record Imbalance(string From, string To, double? DifferenceM3, double? DifferencePercent, double Coverage)
{
    /// <summary>How much more oil the pipe between them held at the end of that time. It needs the pressures.</summary>
    public double? PackChangeM3 { get; init; }

    /// <summary>The difference that the packed oil does not explain. A loss is negative.</summary>
    public double? UnexplainedM3 => DifferenceM3 + PackChangeM3;
}
