using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Recall;
using TransientFlow.Analysis.Samples;
using TransientFlow.Analysis.Signals;

namespace TransientFlow.Analysis.Cleaning;

/// <summary>Every flowmeter and pressure transmitter of a line, cleaned.</summary>
internal sealed class LineMeters : IDisposable
{
    /// <param name="samples">On the first station's clock.</param>
    /// <param name="period">A silence up to either end of it is a gap.</param>
    public LineMeters(
        Recording samples, (double From, double To) period, DetectionSettings settings, LeastStep least, double waveSpeedKmS, Cores cores,
        Memo<Scan>? scans = null)
    {
        var line = samples.Line;
        var flows = samples.Flows;
        All = cores.Map(
            line.Stations, station => new Meter(line, flows, line.IndexOf(station.Id), settings, least, period, scans));
        var falseSteps = All.Select(meter => new FalseSteps(All, meter, waveSpeedKmS).Find()).ToList();
        foreach (var (meter, faults) in All.Zip(falseSteps))
        {
            meter.Exclude(faults);
        }

        var pressures = line.Channels.Zip(samples.Channels).Where(pair => pair.First.IsPressure).ToList();
        Gauges = cores.Map(
            pressures, pair => new Gauge(pair.First, pair.Second, All[line.IndexOf(pair.First.Station.Id)], settings, period));
    }

    /// <summary>One for each station. That of a station without a flowmeter is one long gap.</summary>
    public IReadOnlyList<Meter> All { get; }

    public IReadOnlyList<Gauge> Gauges { get; }

    /// <summary>The faults cut to a span. They mark stored samples, so each is given on its own station's clock.</summary>
    public IReadOnlyList<MeterFault> FaultsIn(Interval span) => MeterFault.Join(
        from found in All.Where(meter => meter.Station.HasFlowmeter)
            .Select(meter => (meter.Station, Key: meter.Station.Id, Faults: meter.Faults.Concat(meter.Reversals)))
            .Concat(Gauges.Select(gauge => (gauge.Channel.Station, gauge.Channel.Key, Faults: gauge.Faults.AsEnumerable())))
        from fault in found.Faults
        let start = Instant.Max(span.Start, (fault.From + found.Station.ClockAheadS).ToInstant())
        let end = Instant.Min(span.End, (fault.To + found.Station.ClockAheadS).ToInstant())
        where end > start
        select new MeterFault(found.Key, fault.Kind, start, end));

    public void Dispose()
    {
        foreach (var instrument in All.Concat<IDisposable>(Gauges))
        {
            instrument.Dispose();
        }
    }
}
