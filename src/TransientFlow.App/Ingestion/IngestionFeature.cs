using TransientFlow.App.Ingestion.Files;
using TransientFlow.App.Ingestion.Following;
using TransientFlow.App.Ingestion.Writes;
using TransientFlow.App.Serve;

namespace TransientFlow.App.Ingestion;

/// <summary>The four ways in for samples: uploads, a watched folder, line protocol and a followed InfluxDB.</summary>
internal sealed class IngestionFeature : IFeature
{
    public void AddServices(WebApplicationBuilder builder)
    {
        var settings = builder.AddSettings<IngestionSettings>("Ingestion");

        // Brotli has no checksum, so damage would pass for samples.
        builder.Services.AddRequestDecompression(options => options.DecompressionProviders.Remove("br"))
            .AddSingleton<Intake>()
            .AddSingleton<FileIngestor>()
            .AddSingleton<PointIngestor>()
            .AddSingleton<Inbox>()
            .AddHostedService<FolderWatcher>();
        foreach (var follow in settings.Follow)
        {
            builder.Services.AddSingleton<IHostedService>(services => ActivatorUtilities.CreateInstance<Follower>(services, follow));
        }
    }

    public Task PrepareAsync(IServiceProvider services, CancellationToken cancellation)
    {
        services.GetRequiredService<Inbox>().Prepare();
        var lines = services.GetRequiredService<LineCatalog>();
        var follows = services.GetRequiredService<IngestionSettings>().Follow;
        return follows.FirstOrDefault(follow => lines.Find(follow.Line) is null) is { } stray
            ? throw new InputException(
                $"The setting Ingestion:Follow names the line '{stray.Line}', and there is no such line. Add it with --line.")
            : Task.CompletedTask;
    }

    public void MapRoutes(Routes routes)
    {
        routes.Root.UseRequestDecompression();
        UploadRoute.Map(routes.Line, routes.Root.Services.GetRequiredService<IngestionSettings>());
        WriteRoutes.Map(routes.Root);
    }
}
