using System.Diagnostics.Metrics;
using Microsoft.AspNetCore.Http.HttpResults;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using TransientFlow.App.Serve;
using TransientFlow.Storage;

namespace TransientFlow.App.Monitoring;

internal sealed record Health(string Status);

/// <summary>Liveness, readiness and Prometheus metrics.</summary>
internal sealed partial class MonitoringFeature : IFeature
{
    public const string MeterName = "TransientFlow";

    private static readonly TimeSpan StoresAnswerWithin = TimeSpan.FromSeconds(5);

    public void AddServices(WebApplicationBuilder builder) => builder.Services
        .AddSingleton<LineGauges>()
        .ConfigureOpenTelemetryMeterProvider(DropOtherHosts)
        .AddOpenTelemetry()
        .ConfigureResource(resource => resource.AddService("transientflow"))
        .WithMetrics(metrics => metrics
            .AddMeter(MeterName, "System.Runtime", "Microsoft.AspNetCore.Hosting")
            .AddPrometheusExporter(prometheus =>
                (prometheus.ScrapeResponseCacheDurationMilliseconds, prometheus.ScopeInfoEnabled) = (0, false)));

    public void MapRoutes(Routes routes)
    {
        var health = routes.Root.MapGroup("/health").AllowAnonymous().WithTags("Monitoring");
        health.MapGet("/live", () => new Health("live")).WithSummary("200 while the process answers");
        health.MapGet("/ready", ReadyAsync).WithSummary("200 while the stores answer")
            .ProducesProblem(StatusCodes.Status503ServiceUnavailable);

        // Some load balancers probe with HEAD.
        health.MapMethods("/ready", [HttpMethods.Head], ReadyAsync).WithSummary("Readiness, without a body");

        var gauges = routes.Root.Services.GetRequiredService<LineGauges>();
        routes.Root.MapPrometheusScrapingEndpoint("/metrics", null, pipeline => pipeline.Use(async (context, next) =>
        {
            await gauges.ReadAsync(context.RequestAborted);
            await next(context);
        }), null);
    }

    /// <summary>Meters are found by name in the whole process, which may hold more than this host.</summary>
    private static void DropOtherHosts(IServiceProvider services, MeterProviderBuilder metrics)
    {
        var own = services.GetRequiredService<IMeterFactory>();
        metrics.AddView(instrument => instrument.Meter.Scope is { } scope && scope != own ? MetricStreamConfiguration.Drop : null);
    }

    private static async Task<Results<Ok<Health>, ProblemHttpResult>> ReadyAsync(
        Stores stores, HttpResponse response, ILogger<MonitoringFeature> log, CancellationToken cancellation)
    {
        try
        {
            await stores.CheckAsync(cancellation).WaitAsync(StoresAnswerWithin, cancellation);
            return TypedResults.Ok(new Health("ready"));
        }
        catch (Exception failure) when (failure is StoreUnavailableException or TimeoutException)
        {
            // Anyone may ask, so the servers' addresses go to the log alone.
            LogNotReady(log, failure.Message);
            response.Headers.RetryAfter = "5";
            return TypedResults.Problem(
                "A store does not answer. The service's log says which.", statusCode: StatusCodes.Status503ServiceUnavailable);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Not ready: {Reason}")]
    private static partial void LogNotReady(ILogger log, string reason);
}
