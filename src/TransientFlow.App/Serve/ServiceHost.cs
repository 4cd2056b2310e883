using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using NodaTime;
using TransientFlow.App.Access;
using TransientFlow.App.Api;
using TransientFlow.App.Monitoring;
using TransientFlow.App.Web;

namespace TransientFlow.App.Serve;

/// <summary>Puts the service together.</summary>
internal static class ServiceHost
{
    /// <summary>A service that is listening. The caller stops and disposes it.</summary>
    /// <param name="beforeListening">Work on the open stores that must be done before the first request.</param>
    public static async Task<WebApplication> StartAsync(
        ServiceOptions options, Func<IServiceProvider, Task>? beforeListening = null, CancellationToken cancellation = default)
    {
        var lineFiles = Startup.ReadLineFiles(options.LineFiles);
        DataFolder.Prepare(options.DataFolder);
        var features = Features.All();
        var app = Build(options, features);
        try
        {
            await app.Services.GetRequiredService<Startup>().RunAsync(lineFiles, cancellation);
            foreach (var feature in features)
            {
                await feature.PrepareAsync(app.Services, cancellation);
            }

            await (beforeListening?.Invoke(app.Services) ?? Task.CompletedTask);
            MapRequests(app, features);
            await ListenAsync(app, cancellation);
            return app;
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    private static WebApplication Build(ServiceOptions options, IReadOnlyList<IFeature> features)
    {
        // The empty builder takes nothing from the working folder or from ASPNETCORE_ variables.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(ServiceHost).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.Configuration.AddSettings(options);
        builder.AddLogs();
        Listening.AddTo(builder, options.Urls);
        builder.Services.AddSystemd().AddRouting().AddWebPages()
            .Configure<ConsoleLifetimeOptions>(lifetime => lifetime.SuppressStatusMessages = true)
            .Configure<HostOptions>(host => (host.ServicesStopConcurrently, host.ShutdownTimeout) = (true, TimeSpan.FromSeconds(20)))
            .AddSingleton(options)
            .AddSingleton<IClock>(SystemClock.Instance)
            .AddSingleton<LineCatalog>()
            .AddSingleton<Startup>()
            .AddHostedService<Refresher>();
        builder.AddApi();
        builder.AddAccess();
        foreach (var feature in features)
        {
            feature.AddServices(builder);
        }

        options.Configure?.Invoke(builder);
        builder.CheckSections();
        return builder.Build();
    }

    private static void MapRequests(WebApplication app, IReadOnlyList<IFeature> features)
    {
        app.UseForwardedHeaders();
        app.UseMiddleware<Problems>();
        app.UseWebPages();
        app.UseRouting();
        app.UseAccess();
        app.MapWebPages();
        var routes = app.MapApi();
        foreach (var feature in features)
        {
            feature.MapRoutes(routes);
        }
    }

    private static async Task ListenAsync(WebApplication app, CancellationToken cancellation)
    {
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception exception)
            when (exception is SocketException or IOException { InnerException: AddressInUseException or AggregateException })
        {
            await app.StopAsync(CancellationToken.None);
            var urls = string.Join(';', app.Services.GetRequiredService<Listening>().Urls);
            throw new InputException(
                $"Cannot listen on {urls}: {exception.GetBaseException().Message.TrimEnd('.')}. Choose another address with --urls.",
                exception);
        }
    }
}
