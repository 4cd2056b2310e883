using System.Text.Json.Serialization;
using TransientFlow.Storage.Alarms;

namespace TransientFlow.App.Service.Alarms;

/// <param name="Reason">Shelving and clearing need one.</param>
/// <param name="Minutes">For how long to shelve.</param>
internal sealed record AlarmOrder([property: JsonRequired] AlarmAction Action, string? Reason = null, int? Minutes = null);

/// <summary>What a dispatcher does to an alarm. Doing the same twice changes nothing.</summary>
internal sealed class AlarmDesk(
    AlarmHistory history, AlarmStore store, AlarmLetters letters, AlarmWatch watch, EventStore events, IClock clock)
{
    public const int MaxReasonLength = 500;

    /// <summary>A week. No alarm can be put away for good.</summary>
    public const int MaxShelfMinutes = 7 * 24 * 60;

    /// <summary>Returns the alarm as it then is, or null if the line has no such alarm.</summary>
    public async Task<RecordedAlarm?> ActAsync(Line line, string id, AlarmOrder order, string by, CancellationToken cancellation)
    {
        order = Checked(order);
        while (await history.FindAsync(line.Id, id, cancellation) is { Alarm: var alarm } found)
        {
            var now = clock.Now();
            var after = Apply(alarm, new AlarmNote(order.Action, by, now, order.Reason, now + Duration.FromMinutes(order.Minutes ?? 0)));
            if (after == alarm)
            {
                return found;
            }

            if (order.Action == AlarmAction.Acknowledge)
            {
                await ReviewAsync(alarm, by, cancellation);
            }

            var changes = new AlarmChanges { Changed = [after], Letters = [.. letters.Of(new AlarmStep(alarm, after), line, now)] };
            if (await store.TrySaveAsync(changes, cancellation))
            {
                await watch.LookNowAsync(cancellation);
                return await history.FindAsync(line.Id, id, cancellation);
            }
        }

        return null;
    }

    private static AlarmOrder Checked(AlarmOrder order)
    {
        var needsReason = order.Action is AlarmAction.Shelve or AlarmAction.Clear;
        var reason = needsReason ? order.Reason?.Trim() : null;
        return order switch
        {
            _ when needsReason && reason is not { Length: > 0 and <= MaxReasonLength } =>
                throw new InputException(AlarmText.NeedsReason(MaxReasonLength)),
            { Action: AlarmAction.Shelve, Minutes: not (>= 1 and <= MaxShelfMinutes) } =>
                throw new InputException(AlarmText.BadShelfTime(MaxShelfMinutes)),
            _ => order with { Reason = reason },
        };
    }

    private static AlarmRow Apply(AlarmRow alarm, AlarmNote note)
    {
        var acknowledged = alarm.AcknowledgedAt is null ? alarm with { AcknowledgedAt = note.At, AcknowledgedBy = note.By } : alarm;
        var untimed = note with { Until = null };
        return note.Action switch
        {
            AlarmAction.Acknowledge => acknowledged,
            AlarmAction.Shelve => Shelve(alarm, note),
            AlarmAction.Unshelve => alarm.IsShelved(note.At) ? untimed.AddTo(alarm) with { ShelvedUntil = null } : alarm,
            _ when alarm.Kind != AlarmKind.Imbalance => throw new InputException(AlarmText.OnlyImbalanceClears),
            _ when alarm.State != AlarmState.Raised => alarm,
            _ => untimed.AddTo(acknowledged) with { State = AlarmState.Cleared, EndedAt = note.At, EndedBy = note.By, GoneAt = null },
        };
    }

    private static AlarmRow Shelve(AlarmRow alarm, AlarmNote note)
    {
        // A chattering cause may have cleared for the moment, and it is the next occurrence that is to be spared.
        if (alarm.State != AlarmState.Raised && !(alarm.Kind.CanRecur() && alarm.LineId != AlarmRow.EveryLine))
        {
            throw new InputException(AlarmText.NothingToShelve);
        }

        var isRepeat = AlarmNote.Of(alarm) is [.., { Until: { } until } last] && last.Reason == note.Reason
            && Pairing.Apart(until, note.Until!.Value) < Duration.FromMinutes(1);
        return isRepeat ? alarm : note.AddTo(alarm) with { ShelvedUntil = note.Until };
    }

    /// <summary>To acknowledge a switch's alarm is to acknowledge the switch, unless a colleague has reviewed it.</summary>
    private async Task ReviewAsync(AlarmRow alarm, string by, CancellationToken cancellation)
    {
        if (alarm.Kind.IsSwitch()
            && await events.FindAsync(alarm.LineId, alarm.About, cancellation) is { Review: ReviewState.Unreviewed, Withdrawn: false })
        {
            await events.ReviewAsync(alarm.LineId, alarm.About, ReviewAction.Acknowledge, by, null, cancellation);
        }
    }
}
