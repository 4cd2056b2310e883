using Microsoft.EntityFrameworkCore;
using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.App.Web.Shared;
using TransientFlow.Reports;
using TransientFlow.Storage.Events;
using TransientFlow.Storage.Lines;
using TransientFlow.Storage.Samples;
using TransientFlow.Storage.Schema;
using TransientFlow.Storage.Trends;

namespace TransientFlow.App.Web.Trend;

internal sealed class TrendPage(
    TrendQuery trends, SampleStore samples, EventStore events, FaultStore faults, LineStates states, Database database, IClock clock) : LinePage
{
    public const int MaxListed = 10;

    /// <summary>A lowest and a highest sample for about every second pixel of a wide screen.</summary>
    private const int MaxPoints = 1600;

    public TrendPeriod Period { get; private set; } = null!;

    public LineState State { get; private set; } = null!;

    /// <summary>Null if the period has no samples.</summary>
    public Plot? Plot { get; private set; }

    /// <inheritdoc cref="Storage.Trends.Trend.Step"/>
    public Duration? Step { get; private set; }

    public EventPage Events { get; private set; } = new([], 0);

    public IReadOnlyList<MeterFault> Faults { get; private set; } = [];

    public IReadOnlyList<LineWarning> Warnings { get; private set; } = [];

    public string? Problem { get; private set; }

    public async Task OnGetAsync(string? last, string? from, string? to, CancellationToken cancellation)
    {
        try
        {
            Period = TrendPeriod.Read(last, from, to, Line.TimeZone, clock.GetCurrentInstant());
        }
        catch (InputException problem)
        {
            (Problem, Response.StatusCode) = (problem.Message, StatusCodes.Status400BadRequest);
            Period = TrendPeriod.Read(null, null, null, Line.TimeZone, clock.GetCurrentInstant()) with { Preset = null };
        }

        var span = Period.Span;
        State = await states.ReadAsync(Line, cancellation);
        Faults = await faults.FaultsAsync(Line.Id, span, cancellation);
        Warnings = await faults.WarningsAsync(Line.Id, span, cancellation);
        Events = await events.ListAsync(new(Line.Id) { From = span.Start, To = span.End, NewestFirst = true, Limit = MaxListed }, cancellation);

        // Close in, the samples just outside the period carry each line to the edges.
        (var meters, Step) = await trends.ReadAsync(Line, span, MaxPoints, cancellation);
        meters = Step is null ? [.. (await samples.ReadAsync(Line, span, cancellation)).Channels.Take(meters.Count)] : meters;
        if (meters.Any(meter => meter.First < span.End && meter.Last >= span.Start))
        {
            var (chart, pins) = (TrendChart.Of(Line, span, meters, Faults), await PinsAsync(span.Start, span.End, cancellation));
            Plot = new Plot("trend", chart) { Zone = Line.TimeZone, Refetch = true, Height = PlotHeight.Tall, Pins = pins };
        }
    }

    /// <summary>Reads the index alone, since a year holds thousands of events.</summary>
    private async Task<List<PlotPin>> PinsAsync(Instant from, Instant to, CancellationToken cancellation)
    {
        await using var db = database.Open();
        var lineId = Line.Id;
        var rows = await db.Events.Where(row => row.LineId == lineId && !row.Withdrawn && row.Onset >= from && row.Onset < to)
            .Select(row => new { row.Id, row.Onset, row.Station, row.Kind, Dismissed = row.Review == ReviewState.Dismissed })
            .ToListAsync(cancellation);
        return rows.ConvertAll(row => new PlotPin(
            TrendChart.SecondsOf(row.Onset),
            $"{row.Kind.InWords()} at {Line.StationTitle(row.Station)}{(row.Dismissed ? ", dismissed" : "")}",
            Line.EventUrl(row.Id),
            row.Dismissed ? Palette.Muted : Line.ColourOf(row.Station),
            row.Kind == SwitchKind.Start));
    }
}
