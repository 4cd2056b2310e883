using Microsoft.AspNetCore.Mvc;
using TransientFlow.App.Service.Access;
using TransientFlow.App.Service.Nightly;
using TransientFlow.App.Service.Planning;
using TransientFlow.App.Web.Pages.Errors;
using TransientFlow.App.Web.Pages.Shared;
using TransientFlow.Storage.Schedules;

namespace TransientFlow.App.Web.Pages.Plan;

internal sealed class OneSchedulePage(ScheduleStore store, Schedules schedules, ReportSettings reports, IClock clock) : LinePage
{
    public StoredSchedule Stored { get; private set; } = null!;

    public ScheduleTracking? Tracking { get; private set; }

    public Instant Now { get; } = clock.GetCurrentInstant();

    public List<Interval> Shifts => reports.CalendarOf(Line).ShiftsOf(Stored);

    public bool IsOpen => Stored is { State: ScheduleState.Accepted } && Stored.InForce.End > Now;

    /// <summary>What withdrawing it is called in its present state.</summary>
    public Message Ending =>
        Stored.State == ScheduleState.Making ? ScheduleText.Cancel : IsOpen ? ScheduleText.Withdraw : ScheduleText.Discard;

    public int RefreshS => Stored.State == ScheduleState.Making ? 1 : IsOpen ? 60 : 0;

    public async Task<IActionResult> OnGetAsync(string id, CancellationToken cancellation)
    {
        if (await store.FindAsync(Line.Id, id, cancellation) is not { } stored)
        {
            return ErrorPages.View(StatusCodes.Status404NotFound, ScheduleText.NoSuchSchedule(id));
        }

        Stored = stored;
        Tracking = await schedules.TrackAsync(Line, stored, cancellation);
        return Page();
    }

    /// <param name="accept">False withdraws the schedule, or cancels its making.</param>
    [Act(Policies.Dispatcher)]
    public async Task<Onward> OnPostAsync(string id, bool accept, CancellationToken cancellation)
    {
        var stored = await store.FindAsync(Line.Id, id, cancellation) ?? throw new InputException(ScheduleText.NoSuchSchedule(id));
        var left = new Interval(Instant.Min(Instant.Max(Now, stored.From), stored.To), stored.To);
        var standing = await store.AcceptedAsync(Line.Id, left, cancellation);
        if (!accept)
        {
            // If another has taken its place, withdrawing this one does not leave the line without a schedule, as its sender expects.
            Meanwhile.AskAbout(Request, stored.AcceptedAt is null ? [] : standing.SelectMany(Acceptance));
            await store.WithdrawAsync(Line.Id, id, User.Name(), cancellation);
            return new(Line.Url("plan"), stored.AcceptedAt is null ? FormText.ScheduleDiscarded : FormText.ScheduleWithdrawn);
        }

        if (stored.EndsAt is not null)
        {
            throw new InputException(FormText.ScheduleHasEnded(stored.Standing(Line)));
        }

        Meanwhile.AskAbout(Request, standing.Where(other => other.Id != id).SelectMany(Acceptance));
        await schedules.AcceptAsync(Line, stored, User.Name(), cancellation);
        return new(Line.Url($"plan/schedules/{stored.Id}"));
    }

    private Deed[] Acceptance(StoredSchedule schedule)
    {
        var what = FormText.ScheduleWasAccepted(Display.Time(schedule.From, Line.TimeZone), Display.Time(schedule.To, Line.TimeZone));
        return schedule is { AcceptedBy: { } by, AcceptedAt: { } at } ? [Deed.Of(what, by, at, Line)] : [];
    }
}
