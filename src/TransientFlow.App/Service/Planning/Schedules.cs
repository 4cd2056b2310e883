using TransientFlow.Analysis.Planning;
using TransientFlow.Reports.Planning;
using TransientFlow.Storage.Books;
using TransientFlow.Storage.Schedules;

namespace TransientFlow.App.Service.Planning;

/// <summary>What is left of a schedule, to be planned again.</summary>
internal sealed record ScheduleRest(Interval Period, double VolumeM3, double? MassT);

/// <summary>Puts schedules in force, and follows the line against them. Nothing here commands a pump.</summary>
internal sealed class Schedules(ScheduleStore store, LedgerQuery ledger, EventStore events, IClock clock)
{
    /// <summary>The share of a schedule's volume by which the line may be ahead or behind.</summary>
    private const double MostDrift = 0.003;

    /// <summary>A step of the books that has less than this share is a hole. Above it, the rest is taken at the mean.</summary>
    private const double LeastBooked = 0.9;

    /// <summary>Books that end longer ago than this do not tell where the line stands.</summary>
    private static readonly Duration Stale = Duration.FromHours(2);

    /// <summary>When a new schedule can begin: on a whole five minutes, with time to read and accept it.</summary>
    public Instant Soon => FloorToBooks(clock.Now()) + Duration.FromMinutes(15);

    /// <summary>The first switch of an accepted schedule that is still to come; null if there is none.</summary>
    public async Task<(StoredSchedule Stored, ScheduledSwitch Switch)?> NextSwitchAsync(Line line, CancellationToken cancellation)
    {
        var now = clock.Now();
        var accepted = await store.AcceptedAsync(line.Id, new Interval(now, now + Duration.FromDays(31)), cancellation);
        return accepted.SelectMany(stored => stored.Schedule!.Switches.Where(one => one.Time >= now && stored.InForce.Contains(one.Time))
            .Select(one => ((StoredSchedule, ScheduledSwitch)?)(stored, one))).FirstOrDefault();
    }

    /// <summary>Accepting twice does nothing.</summary>
    public Task AcceptAsync(Line line, StoredSchedule stored, string by, CancellationToken cancellation) => stored switch
    {
        { Schedule: null } => throw new InputException(ScheduleText.NotMadeYet),
        { State: ScheduleState.Draft, Schedule: var draft }
            when (draft.Switches is [var first, ..] ? first.Time : draft.To) < clock.Now() - ScheduleMaker.Grace =>
            throw new InputException(ScheduleText.TooLateToAccept),
        _ => store.AcceptAsync(line.Id, stored, by, cancellation),
    };

    /// <summary>Null unless the schedule was accepted and has begun.</summary>
    public async Task<ScheduleTracking?> TrackAsync(Line line, StoredSchedule stored, CancellationToken cancellation)
    {
        var until = Instant.Min(stored.InForce.End, clock.Now());
        if (stored is not { AcceptedAt: not null, Schedule: { } schedule } || until <= stored.From)
        {
            return null;
        }

        var volumes = await VolumesAsync(line, schedule, until == stored.InForce.End ? until : FloorToBooks(until), cancellation);
        var driftM3 = until - volumes[^1].Time < Stale ? volumes[^1].BookedM3 - volumes[^1].PlannedM3 : (double?)null;
        var marks = await events.MarksAsync(line.Id, new Interval(stored.From - MatchedSwitch.Window, until), cancellation);
        var switches = MatchedSwitch.Of(
            [.. schedule.Switches.Where(one => stored.InForce.Contains(one.Time))], marks.FindAll(mark => !mark.Dismissed), clock.Now());
        var hasDrifted = Math.Abs(driftM3 ?? 0) > MostDrift * schedule.VolumeM3;
        var driftT = driftM3 is null ? null : volumes[^1].BookedT - volumes[^1].PlannedT;
        return new ScheduleTracking(volumes, driftM3, hasDrifted, switches.FindAll(pair => pair.Time >= stored.From))
        {
            DriftT = driftT,
            HasDriftedByMass = driftT is { } tonnes ? Math.Abs(tonnes) > MostDrift * schedule.MassT : hasDrifted,
        };
    }

    /// <summary>The line is taken to keep to the schedule until the new one begins.</summary>
    public async Task<ScheduleRest> RestAsync(Line line, StoredSchedule stored, CancellationToken cancellation)
    {
        var from = Instant.Max(Soon, stored.From);
        if (stored.Schedule is not { } schedule || from >= schedule.To)
        {
            throw new InputException(ScheduleText.NothingLeft);
        }

        var tracking = await TrackAsync(line, stored with { AcceptedAt = stored.At, EndsAt = null }, cancellation);
        var driftM3 = tracking is null ? 0 : tracking.DriftM3 ?? throw new InputException(ScheduleText.BooksHaveAHole);
        var leftM3 = schedule.NeededM3 - schedule.VolumeM3By(from);
        var leftT = schedule.TonnesOf(leftM3) - (tracking?.DriftT ?? schedule.TonnesOf(driftM3));
        return new ScheduleRest(new Interval(from, schedule.To), Math.Max(0, leftM3 - driftM3), leftT < 0 ? 0 : leftT);
    }

    /// <summary>The density that the line has measured in the last day; null if it measures none.</summary>
    public async Task<double?> MeasuredDensityAsync(Line line, CancellationToken cancellation)
    {
        var now = FloorToBooks(clock.Now());
        var measuring = line.At(now).Stations.ToList().FindIndex(station => station.DensityTag is not null);
        var volume = measuring < 0
            ? null
            : (await ledger.VolumesAsync(line, new Interval(now - Duration.FromDays(1), now), cancellation))[measuring];
        return volume?.BookedM3 > 0 && 1000 * volume.BookedOil.MassT / volume.BookedM3 is { } density ? Math.Round(density, 1) : null;
    }

    /// <summary>The books are kept by five minutes, and any other end costs a read of samples.</summary>
    private static Instant FloorToBooks(Instant time) => Instant.FromUnixTimeSeconds(time.ToUnixTimeSeconds() / 300 * 300);

    private async Task<List<TrackedVolume>> VolumesAsync(Line line, Schedule schedule, Instant until, CancellationToken cancellation)
    {
        var ends = schedule.Totals.Select(total => total.Time).Where(time => time < until).Append(Instant.Max(until, schedule.From))
            .ToList();
        var steps = ends.Zip(ends.Skip(1), (from, to) => new Interval(from, to)).ToList();
        var delivery = line.IndexOf((line.Stations.LastOrDefault(one => one.HasFlowmeter) ?? line.Stations[^1]).Id);
        var booked = (await ledger.VolumesAsync(line, steps, cancellation)).Select(volumes => volumes[delivery]);
        List<TrackedVolume> tracked = [new(schedule.From, 0, 0)];
        foreach (var (step, volume) in steps.Zip(booked.TakeWhile(volume => volume.BookedShare >= LeastBooked)))
        {
            var plannedM3 = schedule.VolumeM3By(step.End);
            tracked.Add(new(step.End, plannedM3, tracked[^1].BookedM3 + (volume.BookedM3!.Value / volume.BookedShare))
            {
                PlannedT = schedule.TonnesOf(plannedM3),
                BookedT = tracked[^1].BookedT + (volume.BookedOil.MassT / volume.BookedShare),
            });
        }

        return tracked;
    }
}
