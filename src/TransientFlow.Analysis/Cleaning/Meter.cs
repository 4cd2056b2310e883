using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;

namespace TransientFlow.Analysis.Cleaning;

/// <summary>A station's flow with its faults taken out.</summary>
internal sealed class Meter : IDisposable
{
    /// <summary>A line is drawn across a fault no longer than this, so that it does not hide a switch.</summary>
    private const double BridgedS = 5;

    private readonly List<Outage> faults;

    /// <summary>Cleans a meter of the faults that show without following the waves along the line.</summary>
    public Meter(Recording samples, int index, DetectionSettings settings, double from, double to)
    {
        (Index, Station) = (index, samples.Line.Stations[index]);
        var series = samples.Channels[index];
        var others = samples.Channels.Take(samples.Line.Stations.Count).Where((_, i) => i != index).ToList();
        var silences = new Silences(series, Station.StoresOnChange, settings.MaxSilenceS).Within(from, to);
        faults = [.. silences.Gaps, .. Spikes.In(series), .. new ConstantRuns(series, others, settings.FrozenAfterS).Faults()];
        faults.Sort((a, b) => (a.From, a.Kind).CompareTo((b.From, b.Kind)));
        Trace = Draw(series, silences.Held, to);
    }

    public int Index { get; }

    public Station Station { get; }

    public Trace Trace { get; }

    public IReadOnlyList<Outage> Faults => faults;

    public double DistanceKm(Meter other) => Math.Abs(other.Station.Km - Station.Km);

    public void Exclude(Outage fault)
    {
        faults.Add(fault);
        Trace.Erase(fault);
    }

    /// <summary>The share of a period that is free of faults.</summary>
    public double Coverage(double from, double to)
    {
        var (lost, reached) = (0.0, from);
        foreach (var fault in faults.Where(f => f.OverlapS(from, to) > 0).OrderBy(f => f.From))
        {
            lost += fault.OverlapS(reached, to);
            reached = Math.Max(reached, fault.To);
        }

        return 1 - (lost / (to - from));
    }

    public void Dispose() => Trace.Dispose();

    private Trace Draw(Series series, HashSet<int> held, double end)
    {
        var times = series.TimesMs;
        var values = series.Values;
        var trace = new Trace((2 * times.Length) + (3 * faults.Count) + 1);
        var (next, faultyUntil) = (0, double.NegativeInfinity);
        for (var i = 0; i <= times.Length; i++)
        {
            var time = i < times.Length ? times[i].Seconds() : end;
            for (; next < faults.Count && faults[next].From <= time; next++)
            {
                var fault = faults[next];
                if (fault.From >= faultyUntil && fault.Kind != FaultKind.Spike && fault.To - fault.From > BridgedS && i > 0)
                {
                    Break(trace, fault, held.Contains(i) ? values[i - 1] : double.NaN, time);
                }

                faultyUntil = Math.Max(faultyUntil, fault.To);
            }

            if (time < faultyUntil || (i == times.Length && (i == 0 || faultyUntil >= time)))
            {
                continue;
            }

            var lead = i == times.Length ? 0 : LeadOf(times, values, i) ?? (held.Count > 0 && held.Contains(i) ? 1 : null);
            if (time - lead is { } moved && moved > Math.Max(trace.End, faultyUntil) && i > 0 && trace.End >= times[i - 1].Seconds())
            {
                trace.Add(moved, values[i - 1]);
            }

            if (i < times.Length)
            {
                trace.Add(time, values[i]);
            }
        }

        return trace;
    }

    private static void Break(Trace trace, Outage fault, double heldValue, double nextSample)
    {
        const double Tick = 0.0005;
        if (fault.From - Tick > trace.End && trace.Count > 0)
        {
            trace.Add(fault.From - Tick, trace.Values[^1]);
        }

        trace.Add(Math.Max(fault.From, trace.End + (Tick / 2)), double.NaN);
        if (fault.To < nextSample && !double.IsNaN(heldValue))
        {
            trace.Add(fault.To, heldValue);
        }
    }

    /// <summary>
    /// Where samples crowd in after a silence, the flow began to move just before the first of them, not all through the silence.
    /// This is how long before, at the rate that follows.
    /// </summary>
    private static double? LeadOf(ReadOnlySpan<long> times, ReadOnlySpan<double> values, int i)
    {
        if (i == 0 || i + 1 == times.Length || times[i] - times[i - 1] <= 2 * (times[i + 1] - times[i]))
        {
            return null;
        }

        var lead = Math.Abs((values[i] - values[i - 1]) / (values[i + 1] - values[i])) * (times[i + 1] - times[i]).Seconds();
        return lead > 0.001 && 3 * lead < (times[i] - times[i - 1]).Seconds() ? lead : null;
    }
}
