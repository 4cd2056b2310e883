using TransientFlow.Analysis.Cleaning;
using TransientFlow.Analysis.Detection;
using TransientFlow.Analysis.Recall;
using TransientFlow.Analysis.Signals;
using static TransientFlow.Analysis.Criteria.AveragingCriteria;
using static TransientFlow.Analysis.Criteria.WaveCriteria;

namespace TransientFlow.Analysis.Averaging;

/// <summary>All that a <see cref="Transient"/> reads, apart from the line and the options. Keep the two in step.</summary>
internal static class TransientInputs
{
    public static Fingerprint Of(Window window, IReadOnlyList<Meter> meters, IReadOnlyList<Change> changes)
    {
        var print = new Fingerprint();
        var durationS = window.DurationS(meters.Max(meter => meter.DistanceKm(window.Switch.Origin)));
        var end = Math.Max(window.Onset + durationS, window.Switch.Step.End) + (4 * LateReachS);
        AddWindow(print, window);
        foreach (var meter in meters)
        {
            AddSection(print, new Section(meter, window, durationS));
            AddTrace(print, meter.Trace, window.Onset - LongestWindowS, end);
        }

        foreach (var change in changes.Where(change => change.Onset >= window.Onset && change.Onset <= end).Concat(window.Disturbances))
        {
            AddChange(print, change);
        }

        return print;
    }

    private static void AddWindow(Fingerprint print, Window window)
    {
        // The time available grows with every sample, but it has a say only in a window that it cuts short.
        var cutS = window.Ending is Ending.NextSwitch or Ending.EndOfData ? window.AvailableS : 0;
        print.Add((int)window.Ending, cutS, window.StagesS ?? -1, window.SettlesAfterS ?? -1, window.WaveSpeedKmS);
        print.Add(window.Interrupted is null, window.Interrupted is { IsSwitch: true }, window.StartsSteady, window.StartsSettled);
        print.Add(window.Settling.IsFlowKnown, window.Settling.WasSeen);
    }

    private static void AddSection(Fingerprint print, Section section) => print
        .Add(section.Coverage, section.CalculatedShare, section.BeforeM3h ?? double.NaN, section.AfterM3h ?? double.NaN, section.NoiseM3h)
        .Add(section.IsReversed, section.Unusable is null);

    /// <summary>With the point on each side, to which the line runs.</summary>
    private static void AddTrace(Fingerprint print, Trace trace, double from, double to)
    {
        var points = Math.Max(0, trace.IndexAt(from) - 1)..Math.Min(trace.Count, trace.IndexAt(to) + 1);
        print.Add(trace.Times[points]).Add(trace.Values[points]);
    }

    private static void AddChange(Fingerprint print, Change change)
    {
        var (step, decision) = (change.Step, change.Decision);
        print.Add(change.Onset, change.Origin.Index, (int)change.Rule, change.MeterLagS, change.DrawnM3h ?? double.NaN);
        print.Add(step.Start, step.Steepest, step.End, step.Level, step.Size, step.IntervalS);
        print.Add(decision.FlowChangeM3h ?? double.NaN, decision.HeadStepM3h ?? double.NaN, decision.HeadStepM ?? double.NaN);
        print.Add(decision.Grounds).Add(change.WhyUnconfirmed);
        if (change.Pipe is { } pipe)
        {
            print.Add([pipe.WaveSpeedKmS, pipe.FrictionRate, pipe.FlowM3h, pipe.LinearShare, .. pipe.SegmentRates ?? []]);
            print.Add([.. pipe.LateS, .. pipe.LateErrorS]).Add(pipe.IsSpeedMeasured);
        }
    }
}
