using NodaTime;
using TransientFlow.Analysis.Lines;
using TransientFlow.App.Shared.Parsing;
using TransientFlow.Messages;

namespace TransientFlow.App.Service.Attention;

internal enum Urgency
{
    /// <summary>To be looked at during the shift.</summary>
    Notice,

    /// <summary>To be looked at soon.</summary>
    Warning,

    /// <summary>To be acted on now.</summary>
    Alarm,
}

internal enum AlertKind
{
    Switch,
    UnusualSwitch,
    DeadMeter,

    /// <summary>Every meter of the line is silent.</summary>
    NoData,
    Imbalance,

    /// <summary>A store fails, or a line's analysis does.</summary>
    Store,
}

/// <summary>Something that needs a dispatcher's attention.</summary>
/// <param name="Line">Null for a failure of the stores, which concerns every line.</param>
/// <param name="About">What it is about, such as an event's id or a meter's key.</param>
/// <param name="Time">When that began.</param>
/// <param name="Words">Gives the sentence in the language of whoever reads it.</param>
/// <param name="Page">Where to look, within the service.</param>
internal sealed record Alert(AlertKind Kind, Line? Line, string About, Instant Time, Func<string> Words, string Page)
{
    /// <summary>It came from live samples, and not from history that was loaded later.</summary>
    public bool IsNews { get; init; } = true;

    public Urgency Urgency => Kind switch
    {
        AlertKind.Switch => Urgency.Notice,
        AlertKind.UnusualSwitch or AlertKind.DeadMeter => Urgency.Warning,
        _ => Urgency.Alarm,
    };

    public string Key => $"{Line?.Id}/{Choice.KeyOf(Kind)}/{About}";

    /// <summary>The sentence with the line's units and names.</summary>
    public string Text(Language language)
    {
        using var readers = (Line?.AudienceIn(language) ?? new Audience(language)).Use();
        return Words();
    }
}

/// <summary>An alert as programs get it, from the API and by webhook.</summary>
internal sealed record AlertView(
    string Key, AlertKind Kind, Urgency Urgency, string? Line, bool Simulated, Instant Time, string Text, string Page)
{
    public static AlertView Of(Alert alert) =>
        new(
            alert.Key, alert.Kind, alert.Urgency, alert.Line?.Id, alert.Line?.Simulated ?? false, alert.Time,
            alert.Text(Language.English), alert.Page);
}
