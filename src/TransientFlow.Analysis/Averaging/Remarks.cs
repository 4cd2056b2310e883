using TransientFlow.Analysis.Events;
using static System.FormattableString;

namespace TransientFlow.Analysis.Averaging;

/// <summary>What a reader must know before trusting an event's figures, in plain words and as flags.</summary>
internal static class Remarks
{
    private const double GoodCoverage = 0.97;
    private const double MostResidualOfJump = 0.08;
    private const double MostModelError = 0.02;

    public static IEnumerable<(EventFlag? Flag, string Text)> On(Transient transient) =>
        [.. OnSwitch(transient), .. OnWindow(transient), .. OnMeters(transient), .. OnFit(transient)];

    private static IEnumerable<(EventFlag?, string)> OnSwitch(Transient transient)
    {
        var switched = transient.Window.Switch;
        if (switched.Doubt is { } doubt)
        {
            yield return (EventFlag.Unconfirmed, doubt);
        }

        if (switched.Front.Meter != switched.Origin)
        {
            var witness = switched.Front.Meter.Station.Id;
            yield return (EventFlag.MeterFault, $"The station and the onset are inferred from the wave at {witness}.");
        }

        if (transient.WaveSpeedKmS is null && transient.Sections.Count > 1)
        {
            var assumed = transient.Window.WaveSpeedKmS;
            yield return (null, Invariant($"The wave speed could not be measured. The windows assume {assumed:0.###} km/s."));
        }

        if (switched.WaveSpeedKmS is { } speed
            && (transient.StatedWaveSpeedKmS is { } stated ? speed / stated is < 0.85 or > 1.15 : speed is < 0.8 or > 1.5))
        {
            yield return (null, Invariant($"A wave speed of {speed:0.00} km/s is unlikely here. Check the km and the meters' clocks."));
        }

        if (transient.Levels.FromRest)
        {
            yield return (EventFlag.FromRest, "The line stood still before this start.");
        }

        if (transient.Levels.ToRest)
        {
            yield return (EventFlag.ToRest, "This stop brought the line to a standstill.");
        }
    }

    private static IEnumerable<(EventFlag?, string)> OnWindow(Transient transient)
    {
        var window = transient.Window;
        if (!transient.Levels.WasSteady)
        {
            yield return (EventFlag.Overlapped, "The previous transient was still under way, so the flow before is not a steady one.");
        }

        var cutOff = window.StagesS is null ? "The means cover that time only." : "The flow after is not quite steady.";
        switch (window.Ending)
        {
            case Ending.NextSwitch:
                yield return (EventFlag.Overlapped, Invariant($"The next switch ends the window after {window.AvailableS:0} s. {cutOff}"));
                break;
            case Ending.EndOfData:
                yield return (EventFlag.Truncated, Invariant($"The data ends {window.AvailableS:0} s after the onset. {cutOff}"));
                break;
            case Ending.Unsettled:
                yield return (
                    EventFlag.Unsettled,
                    "The flow was still changing when the longest window ended. The transient lasted longer than is shown.");
                break;
        }
    }

    private static IEnumerable<(EventFlag?, string)> OnMeters(Transient transient)
    {
        foreach (var section in transient.Sections)
        {
            if (section.Unusable is { } reason)
            {
                yield return (section.IsLeftOut ? null : EventFlag.MeterFault, reason);
            }
            else if (section.Coverage < GoodCoverage)
            {
                yield return (
                    EventFlag.MeterFault,
                    Invariant($"The meter at {section.Meter.Station.Id} was out for {1 - section.Coverage:0 %} of the window. ")
                    + "That time is interpolated.");
            }
        }

        var (covered, whole) = (transient.Averages.Line.LengthKm, transient.Sections[^1].Km - transient.Sections[0].Km);
        if (covered < whole && transient.Averages.Line.MeasuredM3h is not null)
        {
            yield return (null, Invariant($"The means cover {covered:0.###} km of the line's {whole:0.###} km."));
        }

        if (transient.Levels.Disagreement is > Spans.MostMeterError and var share)
        {
            const string Remedy = "Check them, unless oil enters or leaves between them.";
            yield return (null, Invariant($"In steady flow the meters differ by up to {share:0.0 %}. {Remedy}"));
        }
    }

    private static IEnumerable<(EventFlag?, string)> OnFit(Transient transient)
    {
        if (transient.Fits.Missing is { } reason)
        {
            yield return (EventFlag.NoFit, reason);
        }

        var jump = transient.Window.Switch.Front.Size;
        foreach (var section in transient.Sections)
        {
            var (id, noise) = (section.Meter.Station.Id, transient.Window.NoiseAt(section.Meter));
            if (transient.Fits.ResidualAt(section) is { } rms && rms > Math.Max(MostResidualOfJump * jump, 3 * noise))
            {
                yield return (EventFlag.PoorFit, Invariant($"The stages miss the samples at {id} by {rms / jump:0 %} of the jump. ")
                    + "If that recurs, check the meter's clock and km.");
            }
        }

        var (downstream, upstream, line) = transient.Averages;
        if (new[] { downstream, upstream, line }.Any(span =>
            span is { ModelM3h: { } model, MeasuredM3h: { } measured }
            && Math.Abs(model - measured) > MostModelError * Math.Max(jump, measured)))
        {
            yield return (EventFlag.PoorFit, Invariant($"The model's mean and the samples' own differ by more than {MostModelError:0 %}."));
        }
    }
}
