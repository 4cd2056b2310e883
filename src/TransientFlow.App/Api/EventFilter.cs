using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.Storage.Events;
using TransientFlow.Storage.Schema;

namespace TransientFlow.App.Api;

/// <summary>The query of the list of events, apart from its period.</summary>
internal sealed record EventFilter(
    [FromQuery(Name = "station"), Description("Only switches at this station.")]
    string? Station = null,
    [FromQuery(Name = "kind"), Description("start or stop.")]
    string? Kind = null,
    [FromQuery(Name = "flag"), Description("Only events with this flag, such as overlapped.")]
    string? Flag = null,
    [FromQuery(Name = "review"), Description("unreviewed, acknowledged or dismissed.")]
    string? Review = null,
    [FromQuery(Name = "status"), Description("provisional, final or withdrawn. Withdrawn events are listed only when asked for.")]
    string? Status = null,
    [FromQuery(Name = "order"), Description("oldest (the default) or newest first.")]
    string? Order = null,
    [FromQuery(Name = "limit"), Description("The size of a page: 100 unless given, and at most 5000.")]
    int? Limit = null,
    [FromQuery(Name = "offset"), Description("How many events to skip.")]
    int? Offset = null)
{
    private const int UsualPage = 100;
    private const int LargestPage = 5000;

    private enum EventStatus
    {
        Provisional,
        Final,
        Withdrawn,
    }

    private enum EventOrder
    {
        Oldest,
        Newest,
    }

    public EventQuery ToQuery(Line line, PeriodQuery period)
    {
        var (from, to) = period.Ends(line);
        var status = Choice.Of<EventStatus>(Status, "status");
        return new EventQuery(line.Id)
        {
            From = from,
            To = to,
            Station = line.StationId(Station),
            Kind = Choice.Of<SwitchKind>(Kind, "kind"),
            Flag = Choice.Of<EventFlag>(Flag, "flag"),
            Review = Choice.Of<ReviewState>(Review, "review"),
            IsFinal = status is null or EventStatus.Withdrawn ? null : status == EventStatus.Final,
            Withdrawn = status == EventStatus.Withdrawn,
            NewestFirst = Choice.Of<EventOrder>(Order, "order") == EventOrder.Newest,
            Limit = Limit < 1
                ? throw new InputException($"'limit' cannot be {Limit}. Give 1 or more.")
                : Math.Min(Limit ?? UsualPage, LargestPage),
            Offset = Offset < 0 ? throw new InputException($"'offset' cannot be {Offset}. Give 0 or more.") : Offset ?? 0,
        };
    }
}
