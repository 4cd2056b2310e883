using NodaTime;
using NodaTime.Text;
using TransientFlow.App.Web.Pages.Shared;

namespace TransientFlow.App.Web.Pages.Trend;

/// <summary>The period that a trend shows: between two instants, or a preset length that ends now and moves on with the clock.</summary>
internal sealed record TrendPeriod(Interval Span, string? Preset)
{
    private const string Usual = "6h";

    private static readonly Duration Shortest = Duration.FromMinutes(1);
    private static readonly Duration Longest = Duration.FromDays(366);

    public static IReadOnlyList<(string Key, string Text, Duration Length)> Presets { get; } =
    [
        ("1m", "1 min", Shortest), ("15m", "15 min", Duration.FromMinutes(15)), ("1h", "1 h", Duration.FromHours(1)),
        (Usual, "6 h", Duration.FromHours(6)), ("24h", "24 h", Duration.FromDays(1)), ("7d", "7 d", Duration.FromDays(7)),
        ("30d", "30 d", Duration.FromDays(30)), ("1y", "1 year", Duration.FromDays(365)),
    ];

    /// <summary>A fixed period is not refreshed, and a long one seldom: it changes little and costs the most.</summary>
    public int RefreshS => Preset is null ? 0 : (int)Math.Clamp(Span.Duration.TotalSeconds / 1000, 5, 600);

    /// <summary>A period that is too short or too long, as zooming can ask for, is resized about its middle.</summary>
    public static TrendPeriod Read(string? last, string? from, string? to, DateTimeZone zone, Instant now)
    {
        if (LocalInput.Time(from, zone, LabelText.From) is not { } start)
        {
            var preset = Presets.FirstOrDefault(preset => preset.Key == (last ?? Usual));
            var until = LocalInput.Time(to, zone, LabelText.To);
            return preset.Key is null
                ? throw new InputException(PageText.BadPeriod(last, string.Join(", ", Presets.Select(p => p.Key))))
                : new(new((until ?? now) - preset.Length, until ?? now), until is null ? preset.Key : null);
        }

        var length = (LocalInput.Time(to, zone, LabelText.To) ?? now) - start;
        if (length <= Duration.Zero)
        {
            throw new InputException(PageText.PeriodBackwards);
        }

        var allowed = Duration.Min(Duration.Max(length, Shortest), Longest);
        start += (length - allowed) / 2;
        return new(new(start, start + allowed), null);
    }

    /// <summary>The query that shows a period with a margin on each side.</summary>
    public static string Around(Instant from, Instant to)
    {
        var margin = Duration.Max((to - from) / 2, Duration.FromMinutes(5));
        return QueryOf(new Interval(from - margin, to + margin));
    }

    public static string QueryOf(Interval period) =>
        $"from={InstantPattern.General.Format(period.Start)}&to={InstantPattern.General.Format(period.End)}";
}
