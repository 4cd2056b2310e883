using TransientFlow.Analysis.Events;
using TransientFlow.Storage.Events;
using TransientFlow.Storage.Schema;

namespace TransientFlow.Storage.Tests.Events;

public sealed class SqliteEvents() : EventContract(Setup.Sqlite);

public sealed class PostgresEvents() : EventContract(Setup.Postgres);

public abstract class EventContract(Setup setup) : TestStores(setup)
{
    private static readonly EventQuery All = new(Line.Id);

    [Fact]
    public async Task Events_are_filtered_and_paged()
    {
        await SaveAsync(Period(0, 9000), [
            Switch(1000), Switch(2000, "PS2", SwitchKind.Stop) with { Flags = [EventFlag.NoFit, EventFlag.Overlapped] },
            Switch(3000, "PS2"), Switch(4000) with { IsFinal = false }]);
        await ReviewAsync((await ListAsync(All))[2].Id, ReviewAction.Dismiss);

        Assert.Equal([2000, 3000], await OnsetsAsync(All with { From = At(2000), To = At(4000) }));
        Assert.Equal([3000], await OnsetsAsync(All with { Station = "PS2", Kind = SwitchKind.Start }));
        Assert.Equal([2000], await OnsetsAsync(All with { Flag = EventFlag.Overlapped }));
        Assert.Equal([3000], await OnsetsAsync(All with { Review = ReviewState.Dismissed }));
        Assert.Equal([4000], await OnsetsAsync(All with { IsFinal = false }));
        Assert.Equal([3000, 2000], await OnsetsAsync(All with { NewestFirst = true, Offset = 1, Limit = 2 }));
        Assert.Equal(4, (await Get<EventStore>().ListAsync(All with { Limit = 1 }, Cancellation)).Total);
        Assert.Empty(await OnsetsAsync(All with { Station = "'\0%" }));
        Assert.Empty(await OnsetsAsync(new EventQuery("other")));
    }

    [Fact]
    public async Task An_event_keeps_its_id_as_it_moves_and_a_close_neighbour_gets_its_own()
    {
        await SaveAsync(Period(0, 3600), [Switch(1000) with { IsFinal = false }]);
        var first = Assert.Single(await ListAsync(All));

        await SaveAsync(Period(0, 3600), [Switch(940), Switch(1002.5)]);

        var events = await ListAsync(All);
        Assert.Equal(("provisional", "final"), (first.Status, events[1].Status));
        Assert.Equal([false, true], events.Select(stored => stored.Id == first.Id));
    }

    [Fact]
    public async Task An_event_keeps_its_id_when_its_true_station_reports_late()
    {
        await SaveAsync(Period(0, 3600), [Switch(1090, "PS2")]);
        var id = (await ListAsync(All))[0].Id;

        await SaveAsync(Period(0, 3600), [Switch(1000)]);

        Assert.Equal(id, Assert.Single(await ListAsync(All with { Station = "PS1" })).Id);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_event_keeps_its_id_across_the_edge_of_a_span(bool oldSpanFirst)
    {
        await SaveAsync(Period(0, 7200), [Switch(3599)]);
        var id = (await ListAsync(All))[0].Id;

        Func<Task>[] steps =
        [
            () => SaveAsync(Period(0, 3600), left: oldSpanFirst ? Period(3600, 7200) : null),
            () => SaveAsync(Period(3600, 7200), [Switch(3601)], left: oldSpanFirst ? null : Period(0, 3600)),
        ];
        await steps[oldSpanFirst ? 0 : 1]();
        await steps[oldSpanFirst ? 1 : 0]();

        var moved = Assert.Single(await ListAsync(All));
        Assert.Equal((id, At(3601)), (moved.Id, moved.Event.Onset));
    }

    [Fact]
    public async Task A_settled_event_next_to_a_span_is_left_alone()
    {
        await SaveAsync(Period(0, 3600), [Switch(3590)]);

        await SaveAsync(Period(3600, 7200), [Switch(3610)]);

        Assert.Equal([3590, 3610], await OnsetsAsync(All));
    }

    [Fact]
    public async Task Reviews_outlive_the_disappearance_and_return_of_their_event()
    {
        await SaveAsync(Period(0, 3600), [Switch(1000)]);
        var id = (await ListAsync(All))[0].Id;
        await ReviewAsync(id, ReviewAction.Acknowledge);
        await ReviewAsync(id, ReviewAction.Annotate, " Насос <b>2</b> ");

        await SaveAsync(Period(0, 3600));
        Assert.Empty(await ListAsync(All));
        var gone = await Get<EventStore>().FindAsync(Line.Id, id, Cancellation);
        await SaveAsync(Period(0, 3600), [Switch(1001)]);

        var back = Assert.Single(await ListAsync(All));
        Review[] reviews =
            [new(ReviewAction.Acknowledge, "dispatcher", Now, null), new(ReviewAction.Annotate, "dispatcher", Now, "Насос <b>2</b>")];
        Assert.Equal("withdrawn", gone.Status);
        Assert.Equal(reviews, gone.Reviews);
        Assert.Equal((id, ReviewState.Acknowledged), (back.Id, back.Review));
        Assert.Equal(reviews, back.Reviews);
    }

    [Fact]
    public async Task A_review_needs_an_event_and_a_note_of_sensible_length()
    {
        Assert.Null(await ReviewAsync("none\0", ReviewAction.Acknowledge));
        await Assert.ThrowsAsync<InputException>(() => ReviewAsync("none", ReviewAction.Annotate, " "));
        await Assert.ThrowsAsync<InputException>(() => ReviewAsync("none", ReviewAction.Dismiss, new string('x', 2001)));
    }

    private static SwitchEvent Switch(double onsetS, string station = "PS1", SwitchKind kind = SwitchKind.Start) => new()
    {
        Kind = kind,
        Station = station,
        Onset = At(onsetS),
        Flags = [],
        Warnings = [],
        Averages = new(null, null, new SpanAverage { DurationS = 900, LengthKm = 100, MeasuredM3h = 1400 }),
        Meters = [],
        LinePack = [],
        IsFinal = true,
    };

    private Task<StoredEvent> ReviewAsync(string id, ReviewAction action, string note = null) =>
        Get<EventStore>().ReviewAsync(Line.Id, id, action, "dispatcher", note, Cancellation);

    private async Task<IReadOnlyList<StoredEvent>> ListAsync(EventQuery query) =>
        (await Get<EventStore>().ListAsync(query, Cancellation)).Events;

    private async Task<IEnumerable<double>> OnsetsAsync(EventQuery query) =>
        (await ListAsync(query)).Select(stored => (stored.Event.Onset - Start).TotalSeconds);
}
