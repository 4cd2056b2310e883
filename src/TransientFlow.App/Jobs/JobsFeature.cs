using Hangfire;
using Hangfire.AspNetCore;
using Hangfire.InMemory;
using TransientFlow.App.Access;
using TransientFlow.App.Serve;

namespace TransientFlow.App.Jobs;

/// <summary>Hangfire. Take <see cref="IBackgroundJobClient"/> and <see cref="IRecurringJobManager"/> from the services, not its static classes.</summary>
internal sealed class JobsFeature : IFeature
{
    public void AddServices(WebApplicationBuilder builder) => builder.Services
        .AddSingleton<JobStorage>(_ => new InMemoryStorage())
        .AddSingleton<JobActivator, AspNetCoreJobActivator>()
        .AddHangfire((services, hangfire) => hangfire
            .SetDataCompatibilityLevel(CompatibilityLevel.Version_180)
            .UseSimpleAssemblyNameTypeSerializer()
            .UseRecommendedSerializerSettings()
            .UseLogProvider(new JobLogs(services.GetRequiredService<ILoggerFactory>())))
        .AddHangfireServer(server => (server.WorkerCount, server.SchedulePollingInterval) = (2, TimeSpan.FromSeconds(5)));

    public void MapRoutes(Routes routes) => routes.Root.MapHangfireDashboardWithAuthorizationPolicy(
        Policies.Engineer, "/jobs", new DashboardOptions { DashboardTitle = "TransientFlow jobs", DisplayStorageConnectionString = false });
}
