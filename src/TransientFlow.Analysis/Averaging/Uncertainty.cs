using static TransientFlow.Analysis.Criteria.AveragingCriteria;

namespace TransientFlow.Analysis.Averaging;

/// <summary>What a span's mean may be wrong by. The sources are independent, so their squares add.</summary>
internal static class Uncertainty
{
    public static double StandardError(List<WindowMeter> span, double durationS, Window window, Levels levels, SolvedWindow solved)
    {
        var meanM3h = solved.Mean(span[0], span[^1], 0, durationS);
        double[] errors =
        [
            OfMeters(span, durationS, window, levels, solved),
            FieldErrorShare * (meanM3h - solved.StraightMean(span[0], span[^1], durationS)),
            OfTiming(span, durationS, window, solved),
        ];
        return Math.Sqrt(errors.Sum(error => error * error));
    }

    /// <summary>Each meter's calibration, its noise, and the stretches in which it was out. A calculated flow errs twice as much.</summary>
    private static double OfMeters(List<WindowMeter> span, double durationS, Window window, Levels levels, SolvedWindow solved)
    {
        var shares = AlongLine.Shares([.. span.Select(meter => meter.Km)]);
        var calibration = Math.Clamp(levels.Scatter ?? UsualMeterError, UsualMeterError, MostMeterError);
        var independentSamples = Math.Max(1, durationS / Math.Max(NoiseMemoryS, window.Switch.Step.IntervalS));
        var squares = 0.0;
        foreach (var (i, meter) in span.Index())
        {
            var ofCalibration = calibration * (1 + meter.CalculatedShare) * solved.MeanAt(meter, durationS);
            var ofNoise = meter.NoiseM3h / Math.Sqrt(independentSamples);
            var ofOutages = (1 - meter.Coverage) * BridgeErrorOfJump * window.Switch.JumpM3h;
            squares += shares[i] * shares[i] * ((ofCalibration * ofCalibration) + (ofNoise * ofNoise) + (ofOutages * ofOutages));
        }

        return Math.Sqrt(squares);
    }

    /// <summary>Lag, sparse samples and clocks that differ shift the window, and so trade flow at its start for flow at its end.</summary>
    private static double OfTiming(List<WindowMeter> span, double durationS, Window window, SolvedWindow solved)
    {
        var betweenSamples = window.Switch.Step.IntervalS / Math.Sqrt(12);
        var clocks = Math.Sqrt(solved.Pipe.LateS.Average(lateS => lateS * lateS));

        // A pump's head moves fastest at first, so a front that is slow to get steep may have come through a damped meter.
        var lagS = Math.Clamp((window.Switch.Step.Steepest - window.Onset) / 2, MeterLagS, MostMeterLagS);

        // Pressures time the damping, and it is then taken off. Otherwise the late onset makes up for a part of it.
        var dampingS = window.Switch.IsMeasured ? 0 : span.Median(meter => meter.DampingS).Known() ?? 0;
        lagS = Math.Max(lagS, 0.75 * dampingS);
        var shiftS = Math.Sqrt((lagS * lagS) + (betweenSamples * betweenSamples) + (clocks * clocks));
        var traded = solved.Mean(span[0], span[^1], durationS - 1, durationS) - solved.Mean(span[0], span[^1], -1, 0);
        return traded * shiftS / Math.Max(durationS, shiftS);
    }
}
