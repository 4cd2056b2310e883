using NodaTime;
using TransientFlow.App.Service.Lines;
using TransientFlow.Messages;
using TransientFlow.Storage;
using TransientFlow.Storage.Health;
using TransientFlow.Storage.Lines;

namespace TransientFlow.App.Service.Attention;

/// <summary>All that needs attention on any line. Every open tab asks for it, so one answer serves them all for a moment.</summary>
internal sealed class AttentionList(LineCatalog lines, LineStates states, LineAlerts alerts, Troubles troubles, IClock clock) : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);
    private (long UntilMs, List<Alert> Alerts) known = (0, []);
    private Instant? failingSince;

    /// <summary>The most urgent first, and then the newest.</summary>
    public async Task<IReadOnlyList<Alert>> ReadAsync(CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            var startedMs = Environment.TickCount64;
            if (startedMs >= known.UntilMs)
            {
                var found = await FindAsync(cancellation);

                // With many lines the search takes a while, and then it keeps to a tenth of the time.
                var tookMs = Environment.TickCount64 - startedMs;
                known = (
                    startedMs + (lines.All.Count > 5 ? 10 * tookMs : 0),
                    [.. found.OrderByDescending(alert => (alert.Urgency, alert.Time))]);
            }

            return known.Alerts;
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();

    private async Task<List<Alert>> FindAsync(CancellationToken cancellation)
    {
        using var plain = Audience.Plain.Use();
        var found = new List<Alert>();
        var trouble = troubles.Reason;
        try
        {
            foreach (var state in await states.ReadAsync(lines.All, cancellation))
            {
                found.AddRange(await OfLineAsync(state, cancellation));
            }
        }
        catch (Exception failure) when (Troubles.Describe(failure) is { } reason)
        {
            trouble ??= reason;
        }

        failingSince = trouble is null ? null : failingSince ?? clock.Now();
        return failingSince is { } since
            ? [new Alert(AlertKind.Store, null, "", since, () => PageText.StoreTrouble(StoredWords.Reworded(trouble)), "/"), .. found]
            : found;
    }

    /// <summary>A line whose records cannot be read is an alarm itself, and must not hide those of the other lines.</summary>
    private async Task<List<Alert>> OfLineAsync(LineState state, CancellationToken cancellation)
    {
        try
        {
            return await alerts.ReadAsync(state, cancellation);
        }
        catch (Exception failure) when (failure is not OperationCanceledException && Troubles.Describe(failure) is null)
        {
            return [LineAlerts.Failure(state.Line, clock.Now(), failure.Message)];
        }
    }
}
