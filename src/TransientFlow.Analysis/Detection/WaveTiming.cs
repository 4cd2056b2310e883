using TransientFlow.Analysis.Cleaning;
using TransientFlow.Analysis.Fitting;

namespace TransientFlow.Analysis.Detection;

/// <summary>
/// Measures the wave speed. Friction turns a front into a fainter copy of itself plus a tail that grows like its integral,
/// so those two shapes, taken from the origin, are slid along each witness's samples until they fit best.
/// </summary>
internal sealed class WaveTiming
{
    private const double CellS = 0.25;

    /// <summary>Meters differ in their damping and their clocks by about this.</summary>
    private const double MeterLagS = 0.7;

    private const double WorstError = 0.12;

    private readonly Wave wave;
    private readonly double onset;
    private readonly double cellS;
    private readonly double[] shape;
    private readonly double[] tail;

    private WaveTiming(Wave wave)
    {
        var front = wave.Front;
        (this.wave, onset, cellS) = (wave, Onset.Of(front), CellS * front.WithinS / Thresholds.UsualJumpS);
        var trace = front.Meter.Trace;
        var trend = Trend.Before(trace, front.Start - front.StepS, front.WithinS, front.Noise) ?? new Trend(onset, front.Level, 0);
        var firstSample = trace.Times[Math.Min(trace.IndexAt(onset + 0.001), trace.Count - 1)];
        shape = new double[(int)(4 * Thresholds.UsualJumpS / CellS)];
        tail = new double[shape.Length];
        for (var i = 1; i < shape.Length; i++)
        {
            var time = onset + (i * cellS);
            var sampled = Math.Max(time, firstSample);
            var moved = (trace.At(sampled) - trend.At(sampled)) * (time - onset) / (sampled - onset) / (front.Sign * front.Size);
            shape[i] = double.IsNaN(moved) ? shape[i - 1] : moved;
            tail[i] = tail[i - 1] + ((shape[i - 1] + shape[i]) / 2 * cellS / front.WithinS);
        }
    }

    /// <param name="direction">The one side to listen to, or 0 for both.</param>
    public static Switch Of(Wave wave, int direction = 0)
    {
        var timing = new WaveTiming(wave);
        var origin = wave.Front.Meter;
        var arrivals = wave.Sightings.Where(seen => seen.Confirms && (seen.Meter.Index - origin.Index) * direction >= 0)
            .Select(seen => timing.Arrival(seen.Witness)).OfType<Timed>().ToList();

        // Another wave may have been mistaken for this one at some meter, so only those near the weighted median count.
        var half = arrivals.Sum(arrival => arrival.Weight) / 2;
        var middle = arrivals.OrderBy(arrival => arrival.Slowness).FirstOrDefault(arrival => (half -= arrival.Weight) <= 0);
        arrivals.RemoveAll(arrival =>
            Math.Abs(arrival.Slowness - middle!.Slowness) > 3 * Math.Sqrt((1 / arrival.Weight) + (1 / middle.Weight)));
        var weight = arrivals.Sum(arrival => arrival.Weight);
        var slowness = arrivals.Sum(arrival => arrival.Weight * arrival.Slowness) / weight;
        return new Switch(origin, wave.Front, timing.onset)
        {
            WaveSpeedKmS = 1 / Math.Sqrt(weight) < WorstError * slowness ? 1 / slowness : null,
            ArrivalsS = arrivals.ToDictionary(arrival => arrival.Meter, arrival => arrival.TravelS),
        };
    }

    private Timed? Arrival(Witness witness)
    {
        var front = wave.Front;
        var guess = witness.ArrivalAt(wave.Slowness) - onset;
        var reach = Math.Max(0.6 * front.WithinS, 0.1 * guess);
        var (soonest, latest) = (Math.Max(0, guess - reach), guess + (reach / 2));
        var spanS = Math.Min(witness.SpanS, 2 * front.WithinS);
        var samples = Samples(witness, onset + soonest - spanS, onset + guess + spanS);
        if (samples.Exists(sample => double.IsNaN(sample.Flow) && sample.S > soonest && sample.S < latest)
            || samples.Count - samples.RemoveAll(sample => double.IsNaN(sample.Flow)) < 7)
        {
            return null;
        }

        var travelS = Search.Least(delay => Misfit(samples, delay), soonest, latest, tries: 10, tolerance: cellS / 2);
        var (least, nudge) = (Misfit(samples, travelS), front.WithinS / 10);
        var curvature = (Misfit(samples, travelS - nudge) - (2 * least) + Misfit(samples, travelS + nudge)) / (2 * nudge * nudge);

        // Neighbouring residuals are alike, so they count as fewer.
        var variance = least / Math.Min(samples.Count - 5, 10) / curvature;
        var sampling = Math.Min(witness.StepS, 2 * front.StepS) / 5;
        var error = Math.Sqrt(variance + (MeterLagS * MeterLagS) + (sampling * sampling) + Math.Pow(0.005 * travelS, 2));
        return curvature > 0 && travelS > soonest + cellS && travelS < latest - cellS
            ? new Timed(witness.Meter, travelS, travelS / witness.DistanceKm, Math.Pow(witness.DistanceKm / error, 2))
            : null;
    }

    /// <summary>In seconds since the onset and shares of the jump. A silence means "unchanged", so it is filled.</summary>
    private List<(double S, double Flow)> Samples(Witness witness, double from, double to)
    {
        var (trace, front) = (witness.Meter.Trace, wave.Front);
        var stepS = Math.Max(cellS, Math.Min(witness.StepS, Math.Max(front.StepS, 5)));
        List<(double S, double Flow)> samples = [];
        for (var (i, last) = (trace.IndexAt(from), from); last < to && i < trace.Count;)
        {
            var isSilent = trace.Times[i] - last > 2 * stepS;
            (last, var flow) = isSilent ? (last + stepS, trace.At(last + stepS)) : (trace.Times[i], trace.Values[i++]);
            samples.Add((last - onset, (flow - front.Level) / (front.Sign * front.Size)));
        }

        return samples;
    }

    private double Misfit(List<(double S, double Flow)> samples, double delayS)
    {
        var fit = new LeastSquares(4);
        foreach (var (seconds, flow) in samples)
        {
            var place = Math.Clamp((seconds - delayS) / cellS, 0, shape.Length - 1.001);
            var (cell, part) = ((int)place, place - (int)place);
            var trend = (seconds - delayS) / wave.Front.WithinS;
            fit.Add([1, trend, double.Lerp(shape[cell], shape[cell + 1], part), double.Lerp(tail[cell], tail[cell + 1], part)], flow);
        }

        return fit.Solve().Misfit;
    }

    /// <param name="Weight">The inverse of the variance of the slowness.</param>
    private sealed record Timed(Meter Meter, double TravelS, double Slowness, double Weight);
}
