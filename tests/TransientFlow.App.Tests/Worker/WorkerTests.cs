using Microsoft.EntityFrameworkCore;
using TransientFlow.Analysis.Samples;
using TransientFlow.App.Tests.Simulate;
using TransientFlow.Storage.Events;
using TransientFlow.Storage.Schema;

namespace TransientFlow.App.Tests.Worker;

public sealed class WorkerTests : NodeTest
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Results_do_not_depend_on_how_samples_were_split_ordered_or_repeated(int seed)
    {
        await using var node = await StartAsync();
        var random = new Random(seed);
        double[] cuts = [0, .. Enumerable.Range(0, 6).Select(_ => random.NextDouble() * Shift.Hours).Order(), Shift.Hours];
        var pieces = cuts.Zip(cuts.Skip(1), Shift.Between).SelectMany(piece => new[] { piece.Of(i => i % 2 == 1), piece.Of(i => i % 2 == 0) }).ToList();

        foreach (var piece in pieces.Concat(pieces[..3]).OrderBy(_ => random.Next()))
        {
            await node.WriteAsync(piece);
            if (random.Next(3) > 0)
            {
                await node.SettleAsync(Shift.Line);
            }
        }

        await node.AssertMatchesAsync(Shift.Samples);
        Assert.Equal(Shift.Switches.Count, (await node.EventsAsync(Shift.Line)).Count);
    }

    [Fact]
    public async Task A_live_event_is_provisional_and_then_final_under_one_id()
    {
        await using var node = await StartAsync();
        var seen = new List<StoredEvent>();
        double[] cuts = [0, 0.6, 0.68, 0.7, 0.75, 0.8, 1, 1.5, 2.5, 3.5, 4.5, 6, 8, 8.01, 8.02];

        foreach (var (from, to) in cuts.Zip(cuts.Skip(1)))
        {
            // One meter runs a little behind the others.
            await node.WriteAsync(Shift.Between(from, to).Of(i => i != 2).With(Shift.Between(from - 0.005, to - 0.005).Of(i => i == 2)));
            seen.AddRange((await node.SettleAsync(Shift.Line)).Take(1));
        }

        Assert.Equal(["provisional", "final"], seen.Select(stored => stored.Status).Distinct());
        Assert.Single(seen.DistinctBy(stored => stored.Id));
        await node.AssertMatchesAsync(Shift.Between(0, 8.02).Of(i => i != 2).With(Shift.Between(0, 8.015).Of(i => i == 2)));
    }

    [Fact]
    public async Task Corrected_samples_withdraw_an_event_with_its_review_and_touch_nothing_far_away()
    {
        await using var node = await StartAsync();
        await node.WriteAsync(Shift.Samples);
        var before = await node.SettleAsync(Shift.Line);
        await node.Get<EventStore>().ReviewAsync("trunk", before[0].Id, ReviewAction.Acknowledge, "dispatcher", null, Cancellation);

        // Only a second analysis of the last event would undo this.
        await node.Get<Database>().WriteAsync(
            db => db.Events.Where(row => row.Id == before[before.Count - 1].Id).ExecuteUpdateAsync(set => set.SetProperty(row => row.IsFinal, false), Cancellation),
            Cancellation);
        var bad = new Recording(Shift.Line, [.. Shift.Between(0, 2).Channels.Select(s => new Series(s.TimesMs.ToArray(), Enumerable.Repeat(double.NaN, s.Count).ToArray()))]);
        await node.WriteAsync(bad);

        var after = await node.SettleAsync(Shift.Line);
        Assert.Equal(before.Skip(1).Select(stored => stored.Id), after.Select(stored => stored.Id));
        Assert.Equal(("final", "provisional"), (before[^1].Status, after[^1].Status));

        await node.WriteAsync(Shift.Between(0, 2));
        var back = (await node.SettleAsync(Shift.Line))[0];
        Assert.Equal((before[0].Id, ReviewState.Acknowledged), (back.Id, back.Review));
    }

    [Fact]
    public async Task A_meter_that_stores_on_change_holds_a_late_value_for_as_long_as_it_is_silent()
    {
        await using var node = await StartAsync();
        var line = await node.SaveAsync(TrunkLineFile.Yaml.Replace("pumps: false", "pumps: false, storesOnChange: true"));
        Recording[] pieces = [Shift.Samples.Of(i => i < 4), .. new[] { 0, 25, 1 }.Select(hour => Shift.Between(hour, hour + 0.1).Of(i => i == 4))];

        foreach (var piece in pieces)
        {
            await node.WriteAsync(piece);
            await node.SettleAsync(line);
        }

        await node.AssertMatchesAsync(pieces.Aggregate(Shift.With).On(line));
    }

    [Fact]
    public async Task A_changed_line_is_analysed_again_unless_only_its_name_changed()
    {
        await using (var first = await StartAsync())
        {
            await first.WriteAsync(Shift.Samples);
            await first.SettleAsync(Shift.Line);
        }

        await using var node = await Node.OpenAsync(Folder.Path);
        await node.SaveAsync(TrunkLineFile.Yaml + "name: Trunk line");
        Assert.Null((await node.StateAsync(Shift.Line)).Lag);

        var moved = await node.SaveAsync(TrunkLineFile.Yaml.Replace("km: 196", "km: 190"));
        await node.StartAsync();

        await node.AssertMatchesAsync(Shift.Samples.On(moved));
    }
}
