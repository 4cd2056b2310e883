using NodaTime;
using TransientFlow.App.Service.Lines;
using TransientFlow.Storage;
using TransientFlow.Storage.Archive;

namespace TransientFlow.App.Service.Attention;

/// <summary>Sends each new alert once to every reader and webhook of its line, and tries again what fails.</summary>
internal sealed partial class Notifier(
    AttentionList attention, LineCatalog lines, NotificationLog notifications, NotificationSender sender, AlertSettings settings,
    IClock clock,
    ILogger<Notifier> log)
    : PollingService("Sending alerts", log)
{
    /// <summary>How long a claim keeps other nodes off. It outlasts the timeouts of SMTP.</summary>
    private static readonly Duration Claim = Duration.FromMinutes(5);

    /// <summary>An alert that could not go out for a shift is no longer news.</summary>
    private static readonly Duration GiveUpAfter = Duration.FromHours(12);

    /// <summary>A failing store cannot record that it was reported, so this node remembers whom it has told.</summary>
    private readonly HashSet<string> toldOfStore = [];

    protected override TimeSpan Interval => TimeSpan.FromSeconds(settings.CheckEveryS);

    protected override async Task PollAsync(CancellationToken cancellation)
    {
        var alerts = await attention.ReadAsync(cancellation);
        await TellOfStoreAsync(alerts.FirstOrDefault(alert => alert.Line is null), cancellation);
        foreach (
            var notification in alerts.Where(alert => alert is { IsNews: true, Line: not null })
                .SelectMany(alert => Notification.Of(alert, alert.Line!, settings)))
        {
            await notifications.AddAsync(notification.ToRow(clock.Now()), cancellation);
        }

        // One reader that does not answer must not hold up the others for a timeout at each of its alerts.
        var failed = new HashSet<string>();
        foreach (var row in await notifications.DueAsync(clock.Now(), cancellation))
        {
            var notification = Notification.Of(row);
            if (!failed.Contains(TargetOf(notification)) && await notifications.TryClaimAsync(row, clock.Now() + Claim, cancellation))
            {
                var error = await TrySendAsync(notification, cancellation);
                var now = clock.Now();
                var pause = Duration.FromSeconds(Math.Min(600, settings.CheckEveryS * Math.Pow(2, row.Attempts)));
                await notifications.RecordAsync(
                    row, error is null ? now : null, error is null || now - row.Time > GiveUpAfter ? null : now + pause, error);
                failed.UnionWith(error is null ? [] : [TargetOf(notification)]);
            }
        }
    }

    private string TargetOf(Notification notification) => notification.Reader ?? settings.Of(notification.LineId).Webhook ?? "";

    private async Task TellOfStoreAsync(Alert? failure, CancellationToken cancellation)
    {
        if (failure is null)
        {
            toldOfStore.Clear();
        }

        // A database that only restarts is back within a few looks.
        else if (clock.Now() - failure.Time >= Duration.FromSeconds(6 * settings.CheckEveryS))
        {
            foreach (var notification in lines.All.SelectMany(line => Notification.Of(failure, line, settings)).DistinctBy(TargetOf))
            {
                if (!toldOfStore.Contains(TargetOf(notification)) && await TrySendAsync(notification, cancellation) is null)
                {
                    toldOfStore.Add(TargetOf(notification));
                }
            }
        }
    }

    /// <summary>Returns why it failed, or null.</summary>
    private async Task<string?> TrySendAsync(Notification notification, CancellationToken cancellation)
    {
        try
        {
            await sender.SendAsync(notification, cancellation);
            return null;
        }
        catch (Exception failure)
        {
            LogFailure(notification.LineId, notification.Reader ?? "the webhook", failure.Message);
            return failure.Message;
        }
    }

    [LoggerMessage(LogLevel.Warning, "An alert of line {Line} could not be sent to {Reader}, and will be tried again: {Reason}")]
    private partial void LogFailure(string line, string reader, string reason);
}
