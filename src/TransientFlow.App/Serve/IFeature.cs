namespace TransientFlow.App.Serve;

/// <summary>A part of the service, with its own services and routes.</summary>
internal interface IFeature
{
    void AddServices(WebApplicationBuilder builder)
    {
    }

    /// <summary>Runs once the stores are open and the lines are known, before the first request or background work.</summary>
    Task PrepareAsync(IServiceProvider services, CancellationToken cancellation) => Task.CompletedTask;

    void MapRoutes(Routes routes)
    {
    }
}

/// <summary>Where a feature maps its routes. Each needs a viewer unless it asks for another of the <see cref="Access.Policies"/>.</summary>
/// <param name="Api">/api/v1</param>
/// <param name="Line">/api/v1/lines/{line}. A handler's parameter of type <c>Line</c> is that line.</param>
internal sealed record Routes(WebApplication Root, RouteGroupBuilder Api, RouteGroupBuilder Line);
