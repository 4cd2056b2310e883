using System.ComponentModel.DataAnnotations;
using TransientFlow.App.Service.Nightly;

namespace TransientFlow.App.Service.Attention;

/// <summary>Where a line's alerts go.</summary>
internal class AlertTargets
{
    public string[]? MailTo { get; set; }

    /// <summary>An address that gets each alert as JSON.</summary>
    public string? Webhook { get; set; }

    /// <summary>Sent to the webhook as a bearer token.</summary>
    public string? WebhookToken { get; set; }

    /// <summary>The least urgency that is sent. By default, all are.</summary>
    public Urgency? From { get; set; }
}

/// <summary>The section "Alerts". Its own targets serve every line that names none.</summary>
internal sealed class AlertSettings : AlertTargets, IValidatableObject
{
    /// <summary>The service's address as readers reach it, for the links in alerts.</summary>
    public string? ServiceUrl { get; set; }

    [Range(0.05, 600)]
    public double CheckEveryS { get; set; } = 5;

    /// <summary>By the line's id.</summary>
    public Dictionary<string, AlertTargets> Lines { get; } = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<AlertTargets> All => Lines.Values.Append(this);

    public AlertTargets Of(string lineId)
    {
        var own = Lines.GetValueOrDefault(lineId);

        // A token is for one address, and must not go to another.
        var hook = own?.Webhook is null ? this : own;
        return new AlertTargets
        {
            MailTo = own?.MailTo ?? MailTo,
            Webhook = hook.Webhook,
            WebhookToken = hook.WebhookToken,
            From = own?.From ?? From,
        };
    }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) => Lines
        .SelectMany(line => Check(line.Value, $"{nameof(Lines)}:{line.Key}:"))
        .Concat(Check(this, ""))
        .Concat(CheckUrl(ServiceUrl, nameof(ServiceUrl)));

    private static IEnumerable<ValidationResult> Check(AlertTargets targets, string path) =>
        MailSettings.CheckAddresses(targets.MailTo ?? [], path + nameof(MailTo)).Concat(CheckUrl(targets.Webhook, path + nameof(Webhook)));

    private static ValidationResult[] CheckUrl(string? text, string key) =>
        string.IsNullOrEmpty(text)
            || (Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", UserInfo: "" })
            ? []
            : [new(ServiceText.BadWebAddress, [key])];
}
