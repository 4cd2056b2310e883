using TransientFlow.Analysis.Books;
using TransientFlow.Analysis.Pressures;

namespace TransientFlow.Reports.Daily;

/// <summary>What passed each station in a day, and how the meters compare.</summary>
/// <param name="samples">For the pressures.</param>
internal sealed class DayBalance(OilLedger ledger, Recording samples, IReadOnlyList<MeterFault> faults, Interval period)
{
    /// <summary>What so short a time hides is too little to count.</summary>
    private static readonly Duration Brief = Duration.FromMinutes(5);

    private readonly int count = ledger.Line.Stations.Count;

    public static IEnumerable<Interval> Steps(Interval period, Duration step) =>
        Enumerable.Range(0, (int)Math.Ceiling(period.Duration / step))
        .Select(i => new Interval(period.Start + (step * i), Instant.Min(period.End, period.Start + (step * (i + 1)))));

    public List<StationDay> Stations()
    {
        var hours = Steps(period, Duration.FromHours(1)).Select(hour => (hour.Start, Volumes: ledger.In(hour))).ToList();
        return
        [
            .. ledger.Line.Stations.Zip(ledger.In(period)).Select((own, i) => new StationDay(
                own.First.Id, own.First.Name, own.First.Km, own.Second.VolumeM3, own.Second.MeanM3h, own.Second.Coverage,
                own.Second.MissingH < Brief.TotalHours ? own.Second.BookedM3 : null,
                hours.ConvertAll(hour => HourOf(hour.Start, hour.Volumes[i])))
            {
                Oil = own.Second.Oil,
                Totaliser = own.Second.Totaliser,
                BookedM3 = own.Second.BookedM3,
                BookedOil = own.Second.BookedOil,
                Sources = own.Second.Sources,
                BySource = own.Second.BySource,
            }),
        ];

        static StationHour HourOf(Instant from, StationVolume volume) =>
            new(from, volume.VolumeM3, volume.MeanM3h, volume.Coverage) { BookedM3 = volume.BookedM3, BookedT = volume.BookedOil.MassT };
    }

    public List<Imbalance> Imbalances() =>
        [.. Enumerable.Range(1, count - 1).Select(i => Between(i - 1, i)), .. count > 2 ? [Between(0, count - 1)] : new List<Imbalance>()];

    // Only the time that both were sound counts, or a gap at one would read as oil lost between them.
    private Imbalance Between(int first, int second)
    {
        var upstream = ledger.Stations[first].Metered;
        var left = upstream.Within(TimeRange.Of(period)).SelectMany(entry => ledger.Stations[second].Metered.Within(TimeRange.Of(entry)))
            .ToList();
        var enteredM3 = left.SelectMany(entry => upstream.Within(TimeRange.Of(entry))).Sum().VolumeM3;
        var differenceM3 = left.Sum().VolumeM3 - enteredM3;
        var percent = enteredM3 > Math.Abs(differenceM3 ?? 0) ? 100 * differenceM3 / enteredM3 : null;
        var stations = ledger.Line.Stations;
        return new Imbalance(
            stations[first].Id, stations[second].Id, differenceM3, percent, left.Sum().CoveredS / period.Duration.TotalSeconds)
        {
            PackChangeM3 = samples.Line.HasPressures && left is [_, ..] ? PackChangeM3(first, second, left) : null,
        };
    }

    /// <summary>Over just the time that the two meters were compared in.</summary>
    private double? PackChangeM3(int first, int second, List<Entry> compared)
    {
        var whole = new TimeRange(compared[0].FromMs, compared[^1].ToMs);
        return compared.HolesIn(whole).Where(hole => hole.LengthMs > Brief.TotalMilliseconds)
            .Aggregate(PackedIn(whole), (changeM3, hole) => changeM3 - PackedIn(hole));

        double? PackedIn(TimeRange range) => PackedAt(range.ToInterval().End) - PackedAt(range.ToInterval().Start);

        double? PackedAt(Instant time) => GaugedPipe.Along(samples.Line)[first..second]
            .Aggregate((double?)0, (sum, pipe) => sum + new PipePack(samples, faults, pipe).M3At(time));
    }
}
