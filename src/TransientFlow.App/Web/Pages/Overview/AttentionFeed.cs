using TransientFlow.App.Service.Attention;

namespace TransientFlow.App.Web.Pages.Overview;

/// <summary>What js/attention.js asks for from every open page.</summary>
internal static class AttentionFeed
{
    public static async Task<IResult> ReadAsync(AttentionList attention, HttpResponse response, CancellationToken cancellation)
    {
        var alerts = await attention.ReadAsync(cancellation);
        response.Headers.CacheControl = "no-store";
        return Results.Json(new
        {
            Items = alerts.Select(alert => new { alert.Key, alert.Urgency }),
            Text = AttentionText.Count(alerts.Count).ToString(),
        });
    }
}
