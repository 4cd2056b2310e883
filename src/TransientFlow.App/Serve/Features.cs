using TransientFlow.App.Api;
using TransientFlow.App.Calc;
using TransientFlow.App.Forecast;
using TransientFlow.App.Ingestion;
using TransientFlow.App.Jobs;
using TransientFlow.App.Monitoring;
using TransientFlow.App.Nightly;
using TransientFlow.App.Refit;
using TransientFlow.App.SteadyState;
using TransientFlow.App.Worker;

namespace TransientFlow.App.Serve;

/// <summary>Every part of the service, in the order in which they start.</summary>
internal static class Features
{
    public static IReadOnlyList<IFeature> All() =>
    [
        new StorageFeature(),
        new IngestionFeature(),
        new JobsFeature(),
        new NightlyFeature(),
        new ApiFeature(),
        new RefitFeature(),
        new ForecastFeature(),
        new SteadyStateFeature(),
        new CalcFeature(),
        new MonitoringFeature(),
        new OpenApiFeature(),
    ];
}
