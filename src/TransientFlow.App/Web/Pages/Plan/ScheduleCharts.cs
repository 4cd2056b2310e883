using TransientFlow.Analysis.Planning;
using TransientFlow.App.Service.Planning;
using TransientFlow.Reports.Charts;
using TransientFlow.Reports.Planning;

namespace TransientFlow.App.Web.Pages.Plan;

internal static class ScheduleCharts
{
    public static XyChart Envelope(Schedule schedule)
    {
        // A chart's x must rise, so the two sides of a station are put a hair apart.
        double[] kms = [.. schedule.Envelope.Select((place, i) => place.Km + (i * 1e-6))];
        ChartSeries Along(string name, Func<PressureRange, double?> pressure) =>
            new(name, kms, [.. schedule.Envelope.Select(place => pressure(place) ?? double.NaN)]);
        var allowed =
            Along(ScheduleText.Allowed, place => place.AllowedMPa) with { Style = SeriesStyle.Dashed, Colour = Palette.Attention };
        return new XyChart(
            ScheduleText.Envelope,
            new ChartAxis(LabelText.DistanceKm),
            new ChartAxis(ScheduleText.PressureMPa),
            [
                Along(ScheduleText.Highest, place => place.HighestMPa), Along(ScheduleText.Lowest, place => place.LowestMPa),
                .. allowed.Y.Any(double.IsFinite) ? new[] { allowed } : [],
            ]);
    }

    public static XyChart Volumes(Schedule schedule, ScheduleTracking tracking) => new(
        ScheduleText.TrackingTitle,
        new ChartAxis(LabelText.When) { Min = Seconds(schedule.From), Max = Seconds(schedule.To) },
        new ChartAxis(Carried.Heading(ScheduleText.DeliveredM3)),
        [
            Through(ScheduleText.Planned, schedule.Totals, one => one.Time, one =>
                Carried.Of(one.VolumeM3, schedule.TonnesOf(one.VolumeM3))) with { Style = SeriesStyle.Dashed, Colour = Palette.Muted },
            Through(ScheduleText.Booked, tracking.Volumes, one => one.Time, one =>
                Carried.Of(one.BookedM3, one.BookedT)) with { Colour = Palette.Of(0) },
        ]);

    private static double Seconds(Instant time) => time.ToUnixTimeSeconds();

    private static ChartSeries Through<T>(string name, IReadOnlyList<T> points, Func<T, Instant> time, Func<T, double?> amount) =>
        new(name, [.. points.Select(point => Seconds(time(point)))], [.. points.Select(point => amount(point) ?? double.NaN)]);
}
