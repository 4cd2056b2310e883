using System.Text.Json;
using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.App.Web.Shared;
using TransientFlow.Storage.Events;
using TransientFlow.Storage.Schema;

namespace TransientFlow.App.Web.Events;

/// <summary>The filters of the event list, as its address carries them.</summary>
/// <param name="To">The last local date, included.</param>
internal sealed record EventFilter(string? From, string? To, string? Station, string? Kind, string? Flag, string? Review)
{
    /// <summary>The value of <see cref="Review"/> that lists events which re-analysis no longer finds.</summary>
    public const string Withdrawn = "withdrawn";

    public bool IsSet => this != new EventFilter(null, null, null, null, null, null);

    public static string KeyOf(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public EventQuery ToQuery(Line line)
    {
        var (first, last) = (LocalInput.Date(From, "From"), LocalInput.Date(To, "To"));
        return first > last ? throw new InputException("The period ends before it begins. Set To no earlier than From.") : new(line.Id)
        {
            From = StartOf(first),
            To = StartOf(last?.PlusDays(1)),
            Station = Station is null ? null : line.Stations[line.IndexOf(Station)].Id,
            Kind = Choice<SwitchKind>(Kind),
            Flag = Choice<EventFlag>(Flag),
            Review = Review == Withdrawn ? null : Choice<ReviewState>(Review),
            Withdrawn = Review == Withdrawn,
        };

        Instant? StartOf(LocalDate? date) => date?.AtMidnight().InZoneLeniently(line.TimeZone).ToInstant();
    }

    /// <summary>The same filters with one more parameter.</summary>
    public string With(string name, object value)
    {
        KeyValuePair<string, string?>[] all =
            [new("from", From), new("to", To), new("station", Station), new("kind", Kind), new("flag", Flag), new("review", Review)];
        return QueryString.Create(all.Where(pair => pair.Value is not null)).Add(name, $"{value}").ToString();
    }

    private static T? Choice<T>(string? key)
        where T : struct, Enum
    {
        var known = Enum.GetValues<T>().ToDictionary(value => KeyOf(value));
        return key is null ? null
            : known.TryGetValue(key, out var chosen) ? chosen
            : throw new InputException($"'{key}' is not a filter. Choose one of {string.Join(", ", known.Keys)}.");
    }
}
