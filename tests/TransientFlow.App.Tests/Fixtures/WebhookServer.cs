using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace TransientFlow.App.Tests.Fixtures;

/// <summary>A real HTTP server on loopback that keeps what is posted to it.</summary>
internal sealed class WebhookServer(WebApplication app) : IAsyncDisposable
{
    private int refusals;

    public string Url => app.Urls.First();

    public ConcurrentQueue<(string Authorization, JsonElement Body)> Received { get; } = new();

    /// <param name="refusals">How many of the first requests get 503.</param>
    public static async Task<WebhookServer> StartAsync(int refusals = 0)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        var server = new WebhookServer(app) { refusals = refusals };
        app.Run(server.AnswerAsync);
        await app.StartAsync();
        return server;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private async Task AnswerAsync(HttpContext context)
    {
        if (Interlocked.Decrement(ref refusals) >= 0)
        {
            context.Response.StatusCode = 503;
            return;
        }

        Received.Enqueue((context.Request.Headers.Authorization, await context.Request.ReadFromJsonAsync<JsonElement>()));
    }
}
