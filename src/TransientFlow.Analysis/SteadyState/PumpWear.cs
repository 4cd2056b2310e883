using MathNet.Numerics.LinearAlgebra;

namespace TransientFlow.Analysis.SteadyState;

/// <summary>The head that a pump gave through a month or a day, beside that of its curve at the same flow.</summary>
/// <param name="Pump">"P1+P3" for pumps that never ran apart. Null for the mean pump, where they cannot be told apart.</param>
/// <param name="Hours">How many steady hours it rests on.</param>
[Experimental(Promise.None)]
public sealed record PumpHead(LocalDate From, string? Pump, int Hours, double FlowM3h, double HeadM, double CurveHeadM)
{
    public double AboveCurvePercent => 100 * ((HeadM / CurveHeadM) - 1);
}

/// <summary>Shares the head that a station's gauges show among its running pumps. A head that sinks over the months is wear.</summary>
[Experimental(Promise.None)]
public static class PumpWear
{
    /// <summary>The median of fewer hours would follow one bad one.</summary>
    private const int FewestHours = 3;

    /// <summary>A regulator that holds the discharge this near to its setting takes head that the pumps gave.</summary>
    private const double ThrottledWithinMPa = 0.05;

    /// <summary>Stored peaks of different gauges are minutes apart, so they agree only once the line has settled.</summary>
    private static readonly Duration Settling = Duration.FromMinutes(30);

    public static bool IsMeasuredAt(Line line, Station station) => station.HasPumps
        && new StationGauges(line, station).MeasuresHead && line.PumpsOf(station).All(pump => pump.Curve is not null);

    /// <param name="samples">The station's own channels and some flow. Their peaks of a few minutes are enough.</param>
    /// <param name="switches">Those of the whole line in the same time, oldest first.</param>
    /// <param name="startOf">Gives the first day of the month, or other span, that a day is counted in.</param>
    public static List<PumpHead> Of(
        Recording samples, string stationId, IReadOnlyList<RegimeStep> switches, Func<LocalDate, LocalDate> startOf) =>
    [
        .. from dated in samples.Period is { } period ? samples.Line.Periods(period) : []
           from hour in HoursIn(samples, dated, stationId, switches)
           group hour by startOf(hour.Time.InZone(samples.Line.TimeZone).Date) into span
           from head in Shared(span.Key, span)
           select head,
    ];

    private static IEnumerable<Hour> HoursIn(Recording samples, LinePeriod dated, string stationId, IReadOnlyList<RegimeStep> switches)
    {
        var (line, period) = dated;
        var station = line.Stations[line.IndexOf(stationId)];
        var (pumps, gauges) = (new StationPumps(line, station), new StationGauges(line, station));
        var own = samples.At(period.Start);
        var carried = pumps.All;
        var next = 0;
        for (var time = period.Start + Settling; time < period.End && IsMeasuredAt(line, station); time += Duration.FromHours(1))
        {
            for (; next < switches.Count && switches[next].Onset <= time; next++)
            {
                carried = switches[next].Station == station.Id ? pumps.Carried(carried, switches[next]) : carried;
            }

            // The switches come before the head, by which a worn pump might pass for a smaller one.
            var values = PumpEvidence.Of(own, time).Values;
            var tagged = pumps.ByTags(values);
            var followed = tagged.FindAll(set => carried.Contains(set) && double.IsFinite(pumps.ExcessM(set, values)));
            var sets = pumps.ByHead(followed is [] ? tagged : followed, values);
            var flowM3h = gauges.FlowM3h(values);
            var isSteady = flowM3h > 1 && (next == 0 || time - switches[next - 1].Onset > Settling);
            var isThrottled = station.Regulator is { } regulator && gauges.IsAtSetting(regulator, ThrottledWithinMPa, values);
            var excessM = pumps.ExcessM(sets[0], values);
            if (isSteady && !isThrottled && sets[0] != 0 && pumps.AreAlike(sets) && double.IsFinite(excessM))
            {
                var isNamed = sets.Count == 1 && station.HasNamedPumps();
                var running = StationPumps.Places(sets[0]).Select(place => pumps.Pumps[Math.Min(place, pumps.Pumps.Count - 1)]).ToList();
                var curves = running.ConvertAll(pump => (pump.Id, HeadM: pump.Curve!.HeadM(flowM3h)));
                yield return isNamed
                    ? new Hour(time, flowM3h, excessM, curves.ToDictionary())
                    : new Hour(time, flowM3h, excessM / running.Count, new() { [""] = curves.Average(curve => curve.HeadM) });
            }
        }
    }

    /// <summary>Each set's excess is the sum of its pumps'. That is solved for each pump which the sets tell from the others.</summary>
    private static List<PumpHead> Shared(LocalDate first, IEnumerable<Hour> hours)
    {
        var sets = hours.GroupBy(hour => string.Join('+', hour.CurvesM.Keys), (_, own) => own.ToList())
            .Where(set => set.Count >= FewestHours).ToList();
        var names = sets.SelectMany(set => set[0].CurvesM.Keys).Distinct().Order(StringComparer.Ordinal).ToList();
        if (sets is [])
        {
            return [];
        }

        var runs = Matrix<double>.Build.Dense(
            sets.Count, names.Count, (set, pump) => sets[set][0].CurvesM.ContainsKey(names[pump]) ? Math.Sqrt(sets[set].Count) : 0);
        var inverse = runs.PseudoInverse();
        var excessesM = inverse * Vector<double>.Build.DenseOfEnumerable(sets.Select(set => Math.Sqrt(set.Count) * ExcessM(set)));
        var told = (inverse * runs).Diagonal();
        var alone = names.Where((_, pump) => told[pump] > 0.999).ToList();
        return
        [
            .. from name in alone
               let own = sets.SelectMany(set => set).Where(hour => hour.CurvesM.ContainsKey(name)).ToList()
               select HeadOf([name], own, excessesM[names.IndexOf(name)]),
            .. from set in sets
               where set[0].CurvesM.Keys.Except(alone).Any()
               select HeadOf([.. set[0].CurvesM.Keys], set, ExcessM(set)),
        ];

        static double ExcessM(List<Hour> set) => set.Median(hour => hour.ExcessM);

        PumpHead HeadOf(string[] pumps, List<Hour> own, double excessM)
        {
            var curveM = own.Average(hour => pumps.Sum(pump => hour.CurvesM[pump]));
            var name = pumps is [""] ? null : string.Join('+', pumps);
            return new PumpHead(first, name, own.Count, own.Average(hour => hour.FlowM3h), curveM + excessM, curveM);
        }
    }

    /// <param name="ExcessM">The measured head less that of the curves.</param>
    /// <param name="CurvesM">The head of each running pump's curve. The mean pump of several without names goes by an empty one.</param>
    private sealed record Hour(Instant Time, double FlowM3h, double ExcessM, Dictionary<string, double> CurvesM);
}
