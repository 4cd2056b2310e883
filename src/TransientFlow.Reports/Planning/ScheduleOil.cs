using TransientFlow.Analysis.Planning;

namespace TransientFlow.Reports.Planning;

/// <summary>A schedule's tonnes are by the density that it was made for, which may be a measured one and not the line file's.</summary>
[Experimental(Promise.None)]
public static class ScheduleOil
{
    /// <summary>Null for a schedule that delivers nothing.</summary>
    public static double? TonnesOf(this Schedule schedule, double m3) => Carried.Weighed(m3, schedule.VolumeM3, schedule.MassT);

    public static string AmountText(this Schedule schedule, double m3) => Carried.Text(m3, schedule.TonnesOf(m3));

    /// <summary>The scheduler states a miss by volume, and a line in t/h is told it in tonnes.</summary>
    public static IReadOnlyList<string> ShownWarnings(this Schedule schedule) => !Shown.IsByMass ? schedule.Warnings
        : schedule.Warnings.Messages().Select(warning => warning.Code == ScheduleText.VolumeNotMet(0, 0).Code
            ? ScheduleText.MassNotMet(schedule.AmountText(schedule.NeededM3), schedule.AmountText(schedule.VolumeM3))
            : warning).AsSentences();
}
