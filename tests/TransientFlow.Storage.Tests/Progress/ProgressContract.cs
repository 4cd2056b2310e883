using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Storage.Events;
using TransientFlow.Storage.Lines;
using TransientFlow.Storage.Progress;

namespace TransientFlow.Storage.Tests.Progress;

public sealed class SqliteProgress() : ProgressContract(Setup.Sqlite);

public sealed class PostgresProgress() : ProgressContract(Setup.Postgres)
{
    [Fact]
    public async Task A_lease_passes_to_another_node_only_when_it_lapses_or_is_given_up()
    {
        var (first, second, term) = (Get<Leases>(), NewNode().GetRequiredService<Leases>(), Duration.FromSeconds(10));
        Assert.True(await first.TryTakeAsync("job", term, Cancellation));

        Now += Duration.FromSeconds(9);
        await second.ReleaseAsync(["job"], Cancellation);
        Assert.False(await second.TryTakeAsync("job", term, Cancellation));

        Now += Duration.FromSeconds(1);
        Assert.True(await second.TryTakeAsync("job", term, Cancellation));
        Assert.False(await first.TryTakeAsync("job", term, Cancellation));

        await second.ReleaseAsync(["job"], Cancellation);
        Assert.True(await first.TryTakeAsync("job", term, Cancellation));
    }
}

public abstract class ProgressContract(Setup setup) : TestStores(setup)
{
    [Fact]
    public async Task A_write_marks_its_periods_and_a_stray_sample_marks_only_itself()
    {
        await WriteAsync(SeriesOf((-1e9, 1), (0, 1), (60, 1), (2e9, 1)), Steady(30, 90, 1));
        Now += Duration.FromSeconds(3);

        var work = await Get<Ledger>().ReadAsync(Line.Id, Cancellation);

        Assert.Equal(
            [new(At(-1e9), At(-1e9) + Times.Tick), new(At(0), At(89) + Times.Tick)],
            work.Marks.Values.Select(mark => mark.Period).OrderBy(p => p.Start));
        Assert.Equal([Line.Id], await Get<Ledger>().DueLinesAsync(Cancellation));
        Assert.Equal(Duration.FromSeconds(3), (await Get<LineStates>().ReadAsync(Line, Cancellation)).Lag);
        await SaveAsync(Period(0, 90));
        Assert.Empty(await Get<Ledger>().DueLinesAsync(Cancellation));
        Assert.Null((await Get<LineStates>().ReadAsync(Line, Cancellation)).Lag);
    }

    [Fact]
    public async Task Of_two_steps_from_one_state_only_the_first_is_saved_and_later_marks_remain()
    {
        await WriteAsync(Steady(0, 10, 1));
        var work = await Get<Ledger>().ReadAsync(Line.Id, Cancellation);
        await WriteAsync(Steady(10, 20, 1));

        Assert.NotNull(await Get<Ledger>().TryCommitAsync(work, new WorkStep(Period(0, 10), []), Cancellation));
        Assert.Null(await Get<Ledger>().TryCommitAsync(work, new WorkStep(Period(0, 5), []), Cancellation));

        var after = await Get<Ledger>().ReadAsync(Line.Id, Cancellation);
        Assert.Equal((Period(0, 10), At(10)), (after.Extent.Value, Assert.Single(after.Marks).Value.Period.Start));
    }

    [Fact]
    public async Task Faults_join_across_spans_and_part_again_when_late_samples_fill_them()
    {
        static MeterFault Gap(double fromS, double toS) => new("PS1", FaultKind.Gap, At(fromS), At(toS));
        await SaveAsync(Period(3600, 10_800), faults: [Gap(3600, 10_800)], warnings: [new(At(4000), "PS1", "Old")]);
        await SaveAsync(Period(0, 3600), faults: [Gap(3000, 3600)]);
        Assert.Equal([Gap(3000, 10_800)], await Get<FaultStore>().FaultsAsync(Line.Id, Period(5000, 5001), Cancellation));

        await SaveAsync(Period(3600, 7200), warnings: [new(At(4001), "PS1", "New")]);

        Assert.Equal([Gap(3000, 3600), Gap(7200, 10_800)], await Get<FaultStore>().FaultsAsync(Line.Id, AllTime, Cancellation));
        Assert.Equal([new LineWarning(At(4001), "PS1", "New")], await Get<FaultStore>().WarningsAsync(Line.Id, AllTime, Cancellation));
        var state = await Get<LineStates>().ReadAsync(Line, Cancellation);
        Assert.Equal([Gap(7200, 10_800), null, null], state.Channels.Select(channel => channel.Fault));
    }

    [Fact]
    public async Task Of_two_saves_of_a_line_from_one_version_only_the_first_is_taken()
    {
        Assert.NotNull(await Get<LineStore>().TrySaveAsync(Line.Id, 1, "first", "engineer", reanalyse: true, Cancellation));
        Assert.Null(await Get<LineStore>().TrySaveAsync(Line.Id, 1, "second", "engineer", reanalyse: true, Cancellation));

        Assert.Equal(2, (await Get<LineStore>().VersionsAsync(Cancellation))[Line.Id]);
        Assert.Equal("first", (await Get<LineStore>().ReadAsync(Line.Id, 2, Cancellation)).Yaml);
        Assert.True(await Get<LineStates>().IsPendingAsync(Line.Id, Period(0, 1), Cancellation));
    }
}
