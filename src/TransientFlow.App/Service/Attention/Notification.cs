using System.Text.Json;
using NodaTime;
using TransientFlow.Analysis;
using TransientFlow.Analysis.Lines;
using TransientFlow.Reports;
using TransientFlow.Storage.Schema;
using TransientFlow.Tables.Text;

namespace TransientFlow.App.Service.Attention;

/// <summary>An alert as it goes out by one way. It is stored until it is sent, so a key may be added but never changed.</summary>
/// <param name="Reader">A mail address, or null for the webhook.</param>
/// <param name="Subject">Of the mail, in the line's language; so is its text.</param>
internal sealed record Notification(string Id, string LineId, string? Reader, AlertView Alert, string Subject, string Text)
{
    public int Version { get; init; } = 1;

    /// <summary>One for each mail reader and one for the webhook, so that each is retried by itself.</summary>
    public static IEnumerable<Notification> Of(Alert alert, Line line, AlertSettings settings)
    {
        var targets = settings.Of(line.Id);
        if (alert.Urgency < targets.From)
        {
            return [];
        }

        var link = settings.ServiceUrl?.TrimEnd('/') + alert.Page;
        var view = AlertView.Of(alert) with { Page = link };
        var (subject, text) = Mail(alert, line, settings.ServiceUrl is null ? null : link);
        IEnumerable<string?> readers = [.. targets.MailTo ?? [], .. string.IsNullOrEmpty(targets.Webhook) ? [] : new string?[] { null }];
        return readers.Select(reader => new Notification($"{Guid.NewGuid():N}", line.Id, reader, view, subject, text));
    }

    public static Notification Of(NotificationRow row) => JsonSerializer.Deserialize<Notification>(row.Body, AnalysisJson.Options)!;

    /// <summary>The segment of an imbalance may change as more is seen of it, so all of a line's have one subject.</summary>
    public NotificationRow ToRow(Instant now) => new()
    {
        Id = Id,
        LineId = LineId,
        Subject = $"{Reader ?? "webhook"} {(Alert.Kind == AlertKind.Imbalance ? "imbalance" : Alert.Key)}",
        Time = Alert.Time,
        Body = JsonSerializer.Serialize(this, AnalysisJson.Options),
        RetryAt = now,
    };

    private static (string Subject, string Text) Mail(Alert alert, Line line, string? link)
    {
        using var readers = line.AudienceIn().Use();
        var headline = line.Labelled($"{alert.Urgency.InWords()} · {line.Title()}: {alert.Words()}");
        return (
            PlainText.Of(headline), string.Join('\n', new[] { headline, Display.Time(alert.Time, line.TimeZone), link }.OfType<string>()));
    }
}

internal static class UrgencyWords
{
    public static Message InWords(this Urgency urgency) => urgency switch
    {
        Urgency.Notice => AttentionText.Notice,
        Urgency.Warning => LabelText.Warning,
        _ => AttentionText.Alarm,
    };
}
