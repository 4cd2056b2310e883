using TransientFlow.App.Service.Attention;
using TransientFlow.App.Service.Lines;
using TransientFlow.Messages;
using TransientFlow.Storage.Alarms;
using TransientFlow.Storage.Health;

namespace TransientFlow.App.Service.Alarms;

/// <summary>
/// Looks at every line's causes, and stores what becomes of its alarms together with their letters. Every node does so, by the clock and
/// whenever a page asks.
/// </summary>
internal sealed partial class AlarmWatch(
    LineCatalog lines, CauseFinder causes, AlarmStore store, AlarmLetters letters, AlertSettings settings, IClock clock,
    ILogger<AlarmWatch> log)
    : PollingService("Looking for alarms", log)
{
    /// <summary>With more lines a look takes a while, and then the looks keep to a tenth of the time.</summary>
    private const int FewLines = 5;

    private readonly SemaphoreSlim turn = new(1);
    private long restUntilMs;
    private List<AlarmRow> recent = [];

    /// <summary>Why the last look could not use the stores; null if it could.</summary>
    public string? Trouble { get; private set; }

    protected override TimeSpan Interval => TimeSpan.FromSeconds(settings.CheckEveryS);

    /// <summary>Returns the alarms that stand or have lately ended. While the stores fail, they are those last read.</summary>
    public Task<IReadOnlyList<AlarmRow>> LookAsync(CancellationToken cancellation) => LookAsync(mayRest: true, cancellation);

    /// <summary>Looks even during a rest, so that a dispatcher sees at once what they have done.</summary>
    public Task LookNowAsync(CancellationToken cancellation) => LookAsync(mayRest: false, cancellation);

    public override void Dispose()
    {
        base.Dispose();
        turn.Dispose();
    }

    protected override Task PollAsync(CancellationToken cancellation) => LookAsync(cancellation);

    private async Task<IReadOnlyList<AlarmRow>> LookAsync(bool mayRest, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            var startedMs = Environment.TickCount64;
            if (!mayRest || startedMs >= restUntilMs)
            {
                using var plain = Audience.Plain.Use();
                await AdvanceAsync(cancellation);
                Trouble = null;
                var restMs = Math.Min(10 * (Environment.TickCount64 - startedMs), (long)Interval.TotalMilliseconds);
                restUntilMs = lines.All.Count > FewLines ? startedMs + restMs : 0;
            }
        }
        catch (Exception failure) when (Troubles.Describe(failure) is { } reason)
        {
            Trouble = reason;
        }
        finally
        {
            turn.Release();
        }

        return recent;
    }

    private async Task AdvanceAsync(CancellationToken cancellation)
    {
        // The alarms are read before their causes. So a node that stalls in between finds them changed, and stores nothing.
        var now = clock.Now();
        var alarms = await ReadAsync(now, cancellation);
        var findings = await causes.FindAsync(lines.All, alarms, now, cancellation);
        var hasChanged = false;
        foreach (var line in lines.All.Concat(lines.Archived))
        {
            try
            {
                if (alarms.TryGetValue(line.Id, out var known) && ChangesOf(line, known, findings, now) is { IsEmpty: false } changes)
                {
                    await store.TrySaveAsync(changes, cancellation);
                    hasChanged = true;
                }
            }
            catch (Exception failure) when (!cancellation.IsCancellationRequested && Troubles.Describe(failure) is null)
            {
                LogFailure(failure, line.Id);
            }
        }

        await (hasChanged ? ReadAsync(now, cancellation) : Task.CompletedTask);
    }

    private async Task<Dictionary<string, LineAlarms>> ReadAsync(Instant now, CancellationToken cancellation)
    {
        var alarms = await store.ReadAsync(now, cancellation);
        recent = [.. alarms.Values.SelectMany(line => line.Recent)];
        return alarms;
    }

    private AlarmChanges? ChangesOf(Line line, LineAlarms known, Dictionary<string, Findings> findings, Instant now)
    {
        if (lines.IsArchived(line))
        {
            // Nobody watches its causes any more, so nothing can be said to have cleared.
            var standing = known.Recent.Where(alarm => alarm.State == AlarmState.Raised);
            return Changes(line, [.. standing.Select(alarm => new AlarmStep(alarm, Unwatched(alarm, now)))], known.Inherited, now);
        }

        if (!findings.TryGetValue(line.Id, out var found))
        {
            return null;
        }

        var life = new AlarmLife(known, found, Duration.FromSeconds(settings.ClearAfterS), now);
        var takenOver = known.Inherited.Where(row => row.RetryAt is not null || life.CanJudge(InheritedAlerts.KindOf(row)));
        return Changes(line, life.Steps(), [.. takenOver], now);
    }

    private static AlarmRow Unwatched(AlarmRow alarm, Instant now) =>
        alarm with { State = alarm.Kind.IsSwitch() ? AlarmState.Cleared : AlarmState.Withdrawn, EndedAt = now, GoneAt = null };

    private AlarmChanges Changes(Line line, List<AlarmStep> steps, IReadOnlyList<NotificationRow> takenOver, Instant now) => new()
    {
        Added = [.. steps.Where(step => step.Before is null).Select(step => step.After)],
        Changed = [.. steps.Where(step => step.Before is not null).Select(step => step.After)],
        Letters =
        [
            .. takenOver.Count > 0 ? InheritedAlerts.Waiting(takenOver, settings.Of(line.Id), now) : [],
            .. steps.SelectMany(step => letters.Of(step, line, now)),
        ],
        TakenOver = takenOver,
    };

    [LoggerMessage(LogLevel.Error, "The alarms of line {Line} are not up to date; trying again shortly")]
    private partial void LogFailure(Exception failure, string line);
}
