using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;
using NodaTime;
using NodaTime.Text;
using TransientFlow.Analysis.Lines;

namespace TransientFlow.App.Api;

/// <summary>The <c>from</c> and <c>to</c> of a query: a half-open period.</summary>
internal sealed record PeriodQuery(
    [FromQuery(Name = "from"), Description("The start, included: a time or a date, local to the line unless it has an offset.")]
    string? From,
    [FromQuery(Name = "to"), Description("The end, excluded, such as 2025-03-10T06:30:00Z.")]
    string? To)
{
    private static readonly IPattern<LocalDateTime>[] LocalForms =
    [
        LocalDateTimePattern.ExtendedIso,
        LocalDateTimePattern.DateHourMinuteIso,
        LocalDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd"),
    ];

    private static readonly IPattern<OffsetDateTime>[] OffsetForms =
    [
        OffsetDateTimePattern.ExtendedIso,
        OffsetDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd'T'HH:mmo<G>"),
        OffsetDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd'T'HH:mm:ss;FFFFFFFFFo<I>"),
    ];

    // Callers write 0001 and 9999 for "always", and no sample lies outside these.
    private static readonly Instant Earliest = Instant.FromUtc(1678, 1, 1, 0, 0);
    private static readonly Instant Latest = Instant.FromUtc(2262, 1, 1, 0, 0);

    /// <summary>The ends as given; one that is left out is null.</summary>
    public (Instant? From, Instant? To) Ends(Line line)
    {
        var (from, to) = (Parse(From, "from", line), Parse(To, "to", line));
        return from > to ? throw new InputException($"'from' ({from}) lies after 'to' ({to}). Swap them.") : (from, to);
    }

    /// <summary>The period. Without 'to' it ends now, and without 'from' it is a day long.</summary>
    public Interval Resolve(Line line, IClock clock)
    {
        var (from, to) = Ends(line);
        var end = to ?? Instant.Max(clock.GetCurrentInstant(), from ?? Instant.MinValue);
        return new Interval(from ?? end - Duration.FromDays(1), end);
    }

    private static Instant? Parse(string? text, string name, Line line)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        // An offset's '+' arrives as a space unless the client has escaped it.
        var iso = text.Length > 10 && text[10] == ' ' ? $"{text[..10]}T{text[11..].Replace(' ', '+')}" : text.Replace(' ', '+');
        if (OffsetForms.Select(form => form.Parse(iso)).FirstOrDefault(result => result.Success) is { } exact)
        {
            return Beyond(exact.Value.Year) ?? exact.Value.ToInstant();
        }

        return LocalForms.Select(form => form.Parse(iso)).FirstOrDefault(result => result.Success) is { } local
            ? Beyond(local.Value.Year) ?? local.Value.InZoneLeniently(line.TimeZone).ToInstant()
            : throw new InputException($"'{name}' cannot be '{text}'. Give a time such as 2025-03-10T06:30:00Z, or a date.");
    }

    private static Instant? Beyond(int year) => year < Earliest.InUtc().Year ? Earliest : year >= Latest.InUtc().Year ? Latest : null;
}
