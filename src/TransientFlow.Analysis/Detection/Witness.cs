using TransientFlow.Analysis.Cleaning;

namespace TransientFlow.Analysis.Detection;

/// <summary>A meter that the wave of a front should reach.</summary>
internal sealed class Witness
{
    private readonly Front front;

    public Witness(Meter meter, Front front, Thresholds thresholds)
    {
        (Meter, this.front, DistanceKm) = (meter, front, meter.DistanceKm(front.Meter));
        var travelS = DistanceKm * thresholds.ExpectedSlowness;
        StepS = meter.Trace.StepAfter(meter.Trace.IndexAt(front.Start + travelS));

        // Friction rounds a front off as it travels, so a far meter needs longer to show it.
        SpanS = Math.Max(Math.Max(front.WithinS, 0.4 * travelS), Math.Min(StepS, Thresholds.UsualJumpS) * 2);
        NoiseM3h = Noise.Before(meter.Trace, front.Start, StepS);
        LeastM3h = Math.Max(4 * NoiseM3h, Math.Max(0.015 * front.Size, 0.006 * Math.Abs(front.Level)));
    }

    public Meter Meter { get; }

    public double DistanceKm { get; }

    public double StepS { get; }

    public double SpanS { get; }

    public double NoiseM3h { get; }

    /// <summary>The smallest rise that confirms the wave.</summary>
    public double LeastM3h { get; }

    public double ArrivalAt(double slowness) => front.Start + (DistanceKm * slowness);

    /// <summary>How far the flow leaves its trend after a time, in the direction of the front; NaN where the meter is blind.</summary>
    public double RiseAfter(double time)
    {
        var trace = Meter.Trace;
        var span = Math.Min(SpanS, trace.End - time);
        var (older, newer) = (trace.Mean(time - (1.5 * SpanS), time - (0.75 * SpanS)), trace.Mean(time - (0.75 * SpanS), time));
        var moved = front.Sign * (trace.Mean(time + (span / 2), time + span) - newer);
        var trend = double.IsNaN(older) ? 0 : front.Sign * (newer - older) * (0.5 + (span / SpanS));

        // Where an opposite front merely comes to an end, the trend is left but nothing arrives.
        return span < 3 ? double.NaN : Math.Min(moved - trend, (2 * Math.Max(moved, 0)) + (2 * LeastM3h));
    }
}
