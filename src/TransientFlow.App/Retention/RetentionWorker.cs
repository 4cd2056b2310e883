using NodaTime;
using TransientFlow.App.Worker;
using TransientFlow.Storage;
using TransientFlow.Storage.Progress;

namespace TransientFlow.App.Retention;

/// <summary>Deletes expired samples at start and then every hour, on one node.</summary>
internal sealed partial class RetentionWorker(
    StorageSettings settings, StoredLines lines, Expiry expiry, Leases leases, IClock clock, ILogger<RetentionWorker> log) : BackgroundService
{
    private static readonly Duration Every = Duration.FromHours(1);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (settings.RetentionDays is { } days && !stoppingToken.IsCancellationRequested)
        {
            await TryAsync(() => SweepAsync((clock.Now() - Duration.FromDays(days)).FloorHour(), stoppingToken), stoppingToken);
            await Task.Delay(Every.ToTimeSpan(), stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task SweepAsync(Instant before, CancellationToken stopping)
    {
        if (await leases.TryTakeAsync("retention", Every, stopping))
        {
            foreach (var line in await lines.AllAsync(stopping))
            {
                await TryAsync(() => expiry.TryExpireAsync(line, before, stopping), stopping);
            }
        }
    }

    private async Task TryAsync(Func<Task> work, CancellationToken stopping)
    {
        try
        {
            await work();
        }
        catch (Exception failure)
        {
            if (!stopping.IsCancellationRequested)
            {
                LogFailure(failure);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Expired samples could not be deleted. That will be tried again in an hour")]
    private partial void LogFailure(Exception failure);
}
