using Microsoft.AspNetCore.Mvc;
using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.App.Service.Access;
using TransientFlow.App.Service.Worker;
using TransientFlow.App.Web.Pages.Shared;
using TransientFlow.Storage.Events;
using TransientFlow.Storage.Lines;
using TransientFlow.Storage.Trends;

namespace TransientFlow.App.Web.Pages.Trend;

internal sealed class TrendPage(
    TrendPlots plots, TrendQuery trends, EventStore events, FaultStore faults, LineStates states, ReanalysisRequests reanalysis,
    IClock clock)
    : LinePage
{
    public const int MaxListed = 10;

    public TrendPeriod Period { get; private set; } = null!;

    public LineState State { get; private set; } = null!;

    /// <summary>Null if the period has no samples.</summary>
    public Plot? Plot { get; private set; }

    public Plot? Pressures { get; private set; }

    /// <inheritdoc cref="Storage.Trends.Trend.Step"/>
    public Duration? Step { get; private set; }

    public EventPage Events { get; private set; } = new([], 0);

    public IReadOnlyList<MeterFault> Faults { get; private set; } = [];

    public IReadOnlyList<LineWarning> Warnings { get; private set; } = [];

    public IReadOnlyList<Disturbance> Disturbances { get; private set; } = [];

    public IReadOnlyList<RegimeChange> RegimeChanges { get; private set; } = [];

    /// <summary>The period has just been put before the worker again.</summary>
    [BindProperty(Name = "again", SupportsGet = true)]
    public bool IsAnalysedAgain { get; set; }

    public string? Problem { get; private set; }

    public async Task<IActionResult> OnGetAsync(string? last, string? from, string? to, string? export, CancellationToken cancellation)
    {
        if (export is not null)
        {
            var span = TrendPeriod.Read(last, from, to, Line.TimeZone, clock.GetCurrentInstant()).Span;
            return TrendExport.Of(Line, await trends.ReadAsync(Line, Line.Channels, span, TrendExport.MostPoints, cancellation), export);
        }

        await ReadAsync(last, from, to, cancellation);
        return Page();
    }

    private async Task ReadAsync(string? last, string? from, string? to, CancellationToken cancellation)
    {
        try
        {
            Period = TrendPeriod.Read(last, from, to, Line.TimeZone, clock.GetCurrentInstant());
        }
        catch (InputException problem)
        {
            Problem = problem.Message;
            Response.StatusCode = StatusCodes.Status400BadRequest;
            Period = TrendPeriod.Read(null, null, null, Line.TimeZone, clock.GetCurrentInstant()) with { Preset = null };
        }

        var span = Period.Span;
        State = await states.ReadAsync(Line, cancellation);
        Faults = await faults.FaultsAsync(Line.Id, span, cancellation);
        Warnings = await faults.WarningsAsync(Line.Id, span, cancellation);
        Disturbances = await faults.DisturbancesAsync(Line.Id, span, cancellation);
        RegimeChanges = await events.RegimeChangesAsync(Line.Id, span, cancellation);
        var latest = new EventQuery(Line.Id) { From = span.Start, To = span.End, NewestFirst = true, Limit = MaxListed };
        Events = await events.ListAsync(latest, cancellation);

        (var plot, Step) = await plots.ReadAsync(Line, span, Faults, cancellation);
        Plot = plot is null ? null : plot with { Refetch = true, Height = PlotHeight.Tall };
        Pressures = await plots.PressuresAsync(Line, span, Faults, cancellation);
    }

    public async Task<IActionResult> OnPostAsync(string? last, string? from, string? to, CancellationToken cancellation)
    {
        if (!User.May(Policies.Engineer))
        {
            return StatusCode(StatusCodes.Status403Forbidden);
        }

        try
        {
            var period = TrendPeriod.Read(last, from, to, Line.TimeZone, clock.GetCurrentInstant()).Span;
            await reanalysis.AskAsync(Line, period, User.Name(), cancellation);
            return LocalRedirect($"{Line.Url("trend")}?{TrendPeriod.QueryOf(period)}&again=true");
        }
        catch (InputException problem)
        {
            await ReadAsync(last, from, to, cancellation);
            Problem = problem.Message;
            Response.StatusCode = StatusCodes.Status400BadRequest;
            return Page();
        }
    }
}
