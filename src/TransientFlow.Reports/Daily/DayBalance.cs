using NodaTime;
using TransientFlow.Analysis.Accounts;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Pressures;
using TransientFlow.Analysis.Samples;

namespace TransientFlow.Reports.Daily;

/// <summary>What passed each meter in a day, and how the meters compare.</summary>
internal sealed class DayBalance(Recording samples, IReadOnlyList<MeterFault> faults, Interval period)
{
    /// <summary>A fault shorter than this is bridged by the meter's own mean, and a longer one by a neighbour.</summary>
    private static readonly Duration FillStep = Duration.FromMinutes(5);

    private readonly int count = samples.Line.Stations.Count;

    /// <summary>Every meter's total in each step of a period.</summary>
    public static List<(Instant From, IReadOnlyList<MeterTotal> Totals)> Steps(
        Recording samples, IReadOnlyList<MeterFault> faults, Interval period, Duration step) =>
    [
        .. from i in Enumerable.Range(0, (int)Math.Ceiling(period.Duration / step))
           let part = new Interval(period.Start + (step * i), Instant.Min(period.End, period.Start + (step * (i + 1))))
           let near = faults.Where(fault => fault.To > part.Start && fault.From < part.End).ToList()
           select (part.Start, MeterTotal.Measure(samples, near, part)),
    ];

    public List<StationDay> Stations()
    {
        var totals = MeterTotal.Accounts(samples, faults)(period);
        var hours = Steps(samples, faults, period, Duration.FromHours(1));
        var steps = Steps(samples, faults, period, FillStep).ConvertAll(step => step.Totals);
        return
        [
            .. samples.Line.Stations.Select((station, i) => new StationDay(
                station.Id,
                station.Name,
                station.Km,
                totals[i].VolumeM3,
                totals[i].MeanM3h,
                totals[i].Coverage,
                Filled(i, steps),
                hours.ConvertAll(h => new StationHour(h.From, h.Totals[i].VolumeM3, h.Totals[i].MeanM3h, h.Totals[i].Coverage)))
            {
                Oil = totals[i].Oil!,
                Totaliser = CountedVolume.Of(totals[i].Counted),
            }),
        ];
    }

    public List<Imbalance> Imbalances() =>
        [.. Enumerable.Range(1, count - 1).Select(i => Between(i - 1, i)), .. count > 2 ? [Between(0, count - 1)] : new List<Imbalance>()];

    /// <summary>How much a meter reads for each unit that another does, from the steps in which both were wholly sound.</summary>
    private static double? Ratio(int station, int other, List<IReadOnlyList<MeterTotal>> steps)
    {
        var shared = steps.FindAll(step => step[station].Coverage >= 1 && step[other].Coverage >= 1);
        var reference = shared.Sum(step => step[other].VolumeM3);
        return reference > 0 ? shared.Sum(step => step[station].VolumeM3) / reference : null;
    }

    private double? Filled(int station, List<IReadOnlyList<MeterTotal>> steps)
    {
        var stations = samples.Line.Stations;
        var neighbours = Enumerable.Range(0, count).Where(other => other != station)
            .OrderBy(other => Math.Abs(stations[other].Km - stations[station].Km))
            .Select(other => (Index: other, Ratio: Ratio(station, other, steps)))
            .ToList();
        double? volume = 0;
        foreach (var step in steps)
        {
            var own = step[station];
            var flow = own.MeanM3h ?? neighbours.Select(n => step[n.Index].MeanM3h * n.Ratio).FirstOrDefault(mean => mean is not null);
            volume += flow * own.PeriodS / 3600;
        }

        return volume;
    }

    // Each meter is given the other's faults too, or a gap at one would read as oil lost between them.
    private Imbalance Between(int first, int second)
    {
        var (from, to) = (samples.Line.Stations[first].Id, samples.Line.Stations[second].Id);
        var either = faults.Where(fault => fault.Station == from || fault.Station == to)
            .SelectMany(fault => new[] { fault with { Station = from }, fault with { Station = to } });
        var totals = MeterTotal.Measure(samples, [.. either], Shared(first, second));
        var entered = totals[first];
        var left = totals[second];
        var coveredS = Math.Min(entered.CoveredS, left.CoveredS);
        var differenceM3h = left.MeanM3h - entered.MeanM3h;
        var percent = entered.MeanM3h > Math.Abs(differenceM3h ?? 0) ? 100 * differenceM3h / entered.MeanM3h : null;
        return new Imbalance(from, to, differenceM3h * coveredS / 3600, percent, coveredS / period.Duration.TotalSeconds)
        {
            PackChangeM3 = samples.Line.HasPressures && coveredS > 0 ? PackChangeM3(first, second, either) : null,
        };
    }

    /// <summary>Over just the time that the two meters were compared in. What a brief fault hides is too little to count.</summary>
    private double? PackChangeM3(int first, int second, IEnumerable<MeterFault> either)
    {
        var (start, end) = (Shared(first, second).Start, Shared(first, second).End);
        double? changeM3 = 0;
        foreach (
            var fault in either.Where(fault => fault.To - fault.From > FillStep && fault.To > start && fault.From < end)
                .OrderBy(fault => fault.From))
        {
            changeM3 += fault.From > start ? PackedAt(fault.From) - PackedAt(start) : 0;
            start = Instant.Max(start, fault.To);
        }

        return changeM3 + (end > start ? PackedAt(end) - PackedAt(start) : 0);

        double? PackedAt(Instant time) => GaugedPipe.Along(samples.Line)[first..second]
            .Aggregate((double?)0, (sum, pipe) => sum + PressureSamples.PackM3(samples, faults, pipe, time));
    }

    /// <summary>The part of the day between the first and the last moment at which both meters have samples.</summary>
    private Interval Shared(int first, int second)
    {
        Series[] both = [samples.Flows[first], samples.Flows[second]];
        var start = both.Select(series => series.First ?? period.End).Append(period.Start).Max();
        var end = both.Select(series => series.Last ?? period.Start).Append(period.End).Min();
        return new Interval(start, Instant.Max(start, end));
    }
}
