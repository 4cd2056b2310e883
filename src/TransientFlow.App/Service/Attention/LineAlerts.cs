using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.App.Service.Models;
using TransientFlow.Messages;
using TransientFlow.Reports;
using TransientFlow.Storage;
using TransientFlow.Storage.Events;
using TransientFlow.Storage.Lines;
using TransientFlow.Storage.Samples;
using TransientFlow.Storage.Schema;
using TransientFlow.Storage.Sets;

namespace TransientFlow.App.Service.Attention;

/// <summary>Finds what needs attention on one line.</summary>
internal sealed class LineAlerts(EventStore events, ActiveSets sets, SampleStore samples, LiveLines liveLines, IClock clock)
{
    /// <summary>A switch that nobody has reviewed stays in view for a shift.</summary>
    private static readonly Duration Shift = Duration.FromHours(12);

    /// <summary>What is found later than this after it happened came with back-filled samples.</summary>
    private static readonly Duration News = Duration.FromMinutes(30);

    /// <summary>A meter's brief fault is left to the analysis.</summary>
    private static readonly Duration Dead = Duration.FromMinutes(5);

    public static Alert Failure(Line line, Instant since, string error) =>
        new(AlertKind.Store, line, "analysis", since, () => PageText.AnalysisFailed(StoredWords.Reworded(error)), $"/#line-{line.Id}");

    public async Task<List<Alert>> ReadAsync(LineState state, CancellationToken cancellation)
    {
        var line = state.Line;
        var now = clock.Now();
        var imbalances = (await liveLines.StandingImbalancesAsync(line, cancellation)).Select(found =>
            new Alert(AlertKind.Imbalance, line, found.Station, found.Onset, () => found.Title(line), $"/#line-{line.Id}")
            {
                // A balance is judged over some time, and is dated from where it began.
                IsNews = now - found.Onset < 2 * News,
            });
        Alert[] failures = state.Error is { } error ? [Failure(line, now - (state.Lag ?? Duration.Zero), error)] : [];
        return
        [
            .. failures, .. imbalances, .. await MetersAsync(state, now, cancellation), .. await SwitchesAsync(line, now, cancellation),
        ];
    }

    private async Task<List<Alert>> SwitchesAsync(Line line, Instant now, CancellationToken cancellation)
    {
        var query = new EventQuery(line.Id) { From = now - Shift, Review = ReviewState.Unreviewed, NewestFirst = true, Limit = 30 };
        var comparer = new EventComparer(sets, samples);
        var alerts = new List<Alert>();
        foreach (var stored in (await events.ListAsync(query, cancellation)).Events)
        {
            var switched = stored.Event;
            var isUnusual = switched.IsFinal && await comparer.NoteAsync(line, switched, cancellation) is { Unusual: true };
            string Words() => isUnusual ? AttentionText.Unusual(switched.Title(line)) : switched.Title(line);
            var kind = isUnusual ? AlertKind.UnusualSwitch : AlertKind.Switch;
            alerts.Add(new Alert(kind, line, stored.Id, switched.Onset, Words, $"/lines/{line.Id}/events/{stored.Id}")
            {
                // A switch can be judged only once it is final, hours after its onset.
                IsNews = stored.FoundAt - switched.Onset < News && (isUnusual || now - switched.Onset < 2 * News),
            });
        }

        return alerts;
    }

    private async Task<List<Alert>> MetersAsync(LineState state, Instant now, CancellationToken cancellation)
    {
        var line = state.Line;
        var meters = state.Channels.Where(one => (one.Channel.IsMeter || one.Channel.IsPressure) && one.LastTime is not null).ToList();
        var last = meters.Max(meter => meter.LastTime) ?? now;
        var hour = new Interval(last - Duration.FromHours(1), last);
        var recent = meters.Exists(meter => now - meter.LastTime > Dead) ? await samples.ReadAsync(line, hour, cancellation) : null;
        Duration Patience(ChannelState meter) => recent is null
            ? Dead
            : Duration.Max(Dead, Duration.FromSeconds(MeterSilence.PatienceS(line, meter.Channel.Station, recent.Of(meter.Channel.Key))));
        bool IsSilent(ChannelState meter) => now - meter.LastTime > Patience(meter);
        var page = $"/lines/{line.Id}/trend";
        if (meters.Count > 0 && meters.TrueForAll(IsSilent))
        {
            // A line that is fed by daily files is silent most of the time. After a day, that is no longer a call to act.
            return now - last > 2 * Shift ? [] :
            [
                new Alert(AlertKind.NoData, line, "", last, () => AttentionText.NoData, page)
                {
                    IsNews = now - last < meters.Max(Patience) + News,
                },
            ];
        }

        return
        [
            .. from meter in meters
               let since = IsSilent(meter)
                   ? meter.LastTime
                   : meter.Fault is { Kind: not FaultKind.Reversed } fault && now - fault.From > Dead ? fault.From : null
               where since is not null
               let kind = IsSilent(meter) ? FaultKind.Gap : meter.Fault!.Kind
               select new Alert(
                   AlertKind.DeadMeter, line, meter.Channel.Key, since.Value, () => $"{meter.Channel.Title()}: {kind.InWords()}", page)
               {
                   IsNews = now - since < Patience(meter) + News,
               },
        ];
    }
}
