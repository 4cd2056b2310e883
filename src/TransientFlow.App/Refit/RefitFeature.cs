using TransientFlow.App.Serve;

namespace TransientFlow.App.Refit;

/// <summary>Coefficient sets: fitting them, their versions, and comparing events with them.</summary>
internal sealed class RefitFeature : IFeature
{
    public void AddServices(WebApplicationBuilder builder) => builder.Services
        .AddSingleton<SetStore>()
        .AddSingleton<ActiveSets>()
        .AddSingleton<StoredObservations>()
        .AddTransient<EventComparer>();

    public void MapRoutes(Routes routes)
    {
        var line = routes.Line.MapGroup("").WithTags("Coefficient sets");
        SetRoutes.Map(line);
        RefitRoutes.Map(line);
    }
}
