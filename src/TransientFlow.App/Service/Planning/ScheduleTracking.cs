using TransientFlow.Analysis.Planning;

namespace TransientFlow.App.Service.Planning;

/// <summary>What had been delivered since a schedule began, as planned and as booked.</summary>
internal sealed record TrackedVolume(Instant Time, double PlannedM3, double BookedM3)
{
    internal double? PlannedT { get; init; } = 0;

    /// <summary>Null where the books have no tonnes.</summary>
    internal double? BookedT { get; init; } = 0;
}

/// <summary>A planned switch with the real one that answers it. Either is null where the other has no partner.</summary>
internal sealed record MatchedSwitch(ScheduledSwitch? Planned, EventMark? Real)
{
    /// <summary>A real switch this near to a planned one of its station and kind is taken for it.</summary>
    public static readonly Duration Window = Duration.FromMinutes(45);

    public Instant Time => Planned?.Time ?? Real!.Onset;

    /// <summary>Negative if it came early.</summary>
    public double? LateS => (Real?.Onset - Planned?.Time)?.TotalSeconds;

    /// <summary>Pairs the nearest first. A planned switch is left out for as long as its real one may still come.</summary>
    public static List<MatchedSwitch> Of(IReadOnlyList<ScheduledSwitch> planned, IReadOnlyList<EventMark> real, Instant now)
    {
        var possible =
            from one in planned
            from mark in real
            where one.Station == mark.Station && one.Kind == mark.Kind && mark.Onset >= one.Time - Window && mark.Onset <= one.Time + Window
            select new MatchedSwitch(one, mark);
        var pairs = new List<MatchedSwitch>();
        foreach (var pair in possible.OrderBy(pair => Math.Abs(pair.LateS!.Value)))
        {
            if (!pairs.Exists(taken => taken.Planned == pair.Planned || taken.Real == pair.Real))
            {
                pairs.Add(pair);
            }
        }

        var unseen = planned.Except(pairs.Select(pair => pair.Planned!)).Where(one => one.Time + Window < now);
        var unplanned = real.Except(pairs.Select(pair => pair.Real!));
        return
        [
            .. pairs.Concat(unseen.Select(one => new MatchedSwitch(one, null)))
            .Concat(unplanned.Select(mark => new MatchedSwitch(null, mark)))
                .OrderBy(pair => pair.Time),
        ];
    }
}

/// <summary>A schedule against what the line has done.</summary>
/// <param name="Volumes">From the beginning, for as long as the books have no hole.</param>
/// <param name="DriftM3">Booked less planned. Null if the books do not reach the present.</param>
/// <param name="HasDrifted">The rest of the schedule no longer meets its volume.</param>
internal sealed record ScheduleTracking(
    IReadOnlyList<TrackedVolume> Volumes, double? DriftM3, bool HasDrifted, IReadOnlyList<MatchedSwitch> Switches)
{
    /// <summary>Oil of another density than was planned for makes the tonnes drift while the volume keeps up.</summary>
    internal double? DriftT { get; init; }

    internal bool HasDriftedByMass { get; init; }
}
