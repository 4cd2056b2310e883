using TransientFlow.App.Serve;

namespace TransientFlow.App.Nightly;

/// <summary>The daily reports: their schedule, archive, mail and routes.</summary>
internal sealed partial class NightlyFeature : IFeature
{
    public const string Section = "Reports";

    /// <summary>What making a report needs beside the stores and <see cref="ReportSettings"/>.</summary>
    public static IServiceCollection AddMaker(IServiceCollection services) =>
        services.AddSingleton<ReportArchive>().AddSingleton<DayChanges>().AddSingleton<AnalysisWait>()
            .AddSingleton<StoredDays>().AddSingleton<ReportMaker>();

    public void AddServices(WebApplicationBuilder builder)
    {
        var settings = builder.AddSettings<ReportSettings>(Section);
        if (!builder.AddSettings<MailSettings>("Mail").IsSetUp && settings.Lines.Values.Any(line => line.MailTo is [_, ..]))
        {
            throw new InputException("Reports:Lines names readers, but there is no SMTP server. Set Mail:Host and Mail:From.");
        }

        AddMaker(builder.Services).AddSingleton<ReportMailer>().AddSingleton<ReportOutbox>().AddSingleton<NightlyJob>()
            .AddHostedService<ReportScheduler>();
    }

    // Only a warning, since the line may be added while the service runs.
    public Task PrepareAsync(IServiceProvider services, CancellationToken cancellation)
    {
        var lines = services.GetRequiredService<LineCatalog>();
        foreach (var id in services.GetRequiredService<ReportSettings>().Lines.Keys.Where(id => lines.Find(id) is null))
        {
            LogUnknownLine(services.GetRequiredService<ILogger<NightlyFeature>>(), id);
        }

        return Task.CompletedTask;
    }

    public void MapRoutes(Routes routes) => ReportRoutes.Map(routes.Line);

    [LoggerMessage(LogLevel.Warning, "Reports:Lines has settings for '{Line}', but there is no such line")]
    private static partial void LogUnknownLine(ILogger log, string line);
}
