using TransientFlow.Analysis.Events;
using TransientFlow.Reports;

namespace TransientFlow.App.Web.Events;

/// <summary>A window's volumes, with no more digits than its throughput supports.</summary>
internal static class Volumes
{
    public static double? UncertaintyM3(this SpanAverage span) => span.UncertaintyM3h * span.DurationS / 3600;

    /// <summary>The volume over the new steady flow, rounded to the second digit of the volume's uncertainty.</summary>
    public static string Missed(this SpanAverage span) => Display.Change(
        span.VolumeOverNewSteadyM3,
        span.UncertaintyM3() is > 0 and var margin ? Math.Clamp(1 - (int)Math.Floor(Math.Log10(margin)), 0, 4) : null);
}
