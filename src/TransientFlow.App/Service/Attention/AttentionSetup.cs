using TransientFlow.App.Service.Configuration;
using TransientFlow.App.Service.Lines;
using TransientFlow.App.Service.Nightly;

namespace TransientFlow.App.Service.Attention;

/// <summary>What needs attention, and the mail and webhooks that tell of it.</summary>
internal static partial class AttentionSetup
{
    public static void Add(IHostApplicationBuilder builder)
    {
        var settings = builder.AddSettings<AlertSettings>("Alerts");
        var isMailed = settings.All.Any(targets => targets.MailTo is [_, ..]);
        if (isMailed && !builder.Configuration.Read<MailSettings>("Mail").IsSetUp)
        {
            throw new InputException(ServiceText.AlertsWithoutServer);
        }

        builder.Services.AddSingleton<LineAlerts>().AddSingleton<AttentionList>();
        if (isMailed || settings.All.Any(targets => !string.IsNullOrEmpty(targets.Webhook)))
        {
            builder.Services.AddSingleton<NotificationSender>().AddHostedService<Notifier>();
        }
    }

    // Only a warning, since the line may be added while the service runs.
    public static void Check(IServiceProvider services)
    {
        var lines = services.GetRequiredService<LineCatalog>();
        foreach (var id in services.GetRequiredService<AlertSettings>().Lines.Keys.Where(id => lines.Find(id) is null))
        {
            LogUnknownLine(services.GetRequiredService<ILogger<Notifier>>(), id);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Alerts:Lines has settings for '{Line}', but there is no such line")]
    private static partial void LogUnknownLine(ILogger log, string line);
}
