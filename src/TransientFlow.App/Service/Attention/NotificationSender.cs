using System.Text;
using System.Text.Json;
using MimeKit;
using TransientFlow.Analysis;
using TransientFlow.App.Service.Nightly;

namespace TransientFlow.App.Service.Attention;

/// <summary>Makes one attempt to deliver a notification, and throws if it fails.</summary>
internal sealed class NotificationSender(AlertSettings settings, MailSettings mail) : IDisposable
{
    // A redirect would turn the POST into a GET, and could take the token elsewhere.
    private readonly HttpClient http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) })
    {
        Timeout = TimeSpan.FromSeconds(10),
    };

    public Task SendAsync(Notification notification, CancellationToken cancellation) => notification.Reader is { } reader
        ? MailAsync(notification, MailboxAddress.Parse(reader), cancellation)
        : PostAsync(notification, cancellation);

    public void Dispose() => http.Dispose();

    private async Task MailAsync(Notification notification, MailboxAddress reader, CancellationToken cancellation)
    {
        var from = MailboxAddress.Parse(mail.From!);
        using var message = new MimeMessage([from], [reader], notification.Subject, new TextPart { Text = notification.Text })
        {
            MessageId = $"{notification.Id}@{from.Domain}",
            Headers = { { "Auto-Submitted", "auto-generated" } },
        };
        await MailClient.SendAsync(mail, message, [reader], cancellation);
    }

    private async Task PostAsync(Notification notification, CancellationToken cancellation)
    {
        var targets = settings.Of(notification.LineId);
        using var request = new HttpRequestMessage(HttpMethod.Post, targets.Webhook)
        {
            Content = new StringContent(
                JsonSerializer.Serialize(notification.Alert, AnalysisJson.Options), Encoding.UTF8, "application/json"),
            Headers = { { "Idempotency-Key", notification.Id } },
        };
        request.Headers.Authorization = targets.WebhookToken is { } token ? new("Bearer", token) : null;
        using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        response.EnsureSuccessStatusCode();
    }
}
