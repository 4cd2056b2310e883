using TransientFlow.Analysis.Books;
using TransientFlow.App.Shared;
using TransientFlow.Storage.Books;

namespace TransientFlow.App.Service.Books;

/// <summary>Finds why a period's books differ from what they were at some moment.</summary>
internal sealed class ChangeCauses(BookHistory history)
{
    private const int MostNamed = 8;

    /// <summary>
    /// How long after it a change can still bear on the books: through two meters' ratio, or through the oil in the pipe.
    /// </summary>
    public static Duration ReachOf(Line line) => PlugFlow.Varies(line) ? LineReadings.LookBack : Duration.FromDays(1);

    /// <summary>A period with the time before it that can bear on it.</summary>
    public static Interval WithReach(Line line, Interval period) => new(period.Start - ReachOf(line), period.End);

    /// <summary>What people did to the period itself or, if nothing, to the time before it. It is never empty.</summary>
    public async Task<List<Message>> SinceAsync(Line line, Interval period, Instant since, CancellationToken cancellation)
    {
        var edits = (await history.EditsAsync(line.Id, WithReach(line, period), cancellation))
            .Where(edit => (edit.UndoneAt ?? edit.TouchedAt) >= since && !(edit.At >= since && edit.UndoneAt is not null))
            .Where(edit => edit.Kind != EditKind.MonthClosing).ToList();
        var own = edits.FindAll(edit => new Interval(edit.From, edit.To).Overlap(period) is not null);
        var versions = (await history.VersionsAsync(line.Id, cancellation)).Where(version => version.SavedAt > since);
        List<Message> causes =
        [
            .. (own is [] ? edits : own).Select(edit => InWords(edit, line)),
            .. versions.Select(version => BookText.CauseLineVersion(version.Version, Authors.InWords(version.SavedBy))),
        ];
        return causes.Count switch
        {
            0 => [BookText.CauseSamples],
            <= MostNamed => causes,
            _ => [.. causes.TakeLast(MostNamed), BookText.CauseMore(causes.Count - MostNamed)],
        };
    }

    private static Message InWords(EditRow edit, Line line)
    {
        var by = Authors.InWords(edit.UndoneBy ?? edit.By);
        return (edit.Kind, IsUndone: edit.UndoneAt is not null) switch
        {
            (EditKind.Import, false) => BookText.CauseImport(edit.Id, Wording.ImportName(edit.Name), by),
            (EditKind.Import, true) => BookText.CauseImportUndone(edit.Id, Wording.ImportName(edit.Name), by, edit.UndoReason),
            (EditKind.Deletion, false) => BookText.CauseDeletion(by, edit.Reason),
            (EditKind.Deletion, true) => BookText.CauseDeletionUndone(by, edit.UndoReason),
            (EditKind.Ticket, _) => BookText.CauseTicket(line.StationTitle(edit.Subject!), by, edit.Reason),
            (EditKind.TicketWithdrawal, _) => BookText.CauseWithdrawal(line.StationTitle(edit.Subject!), by, edit.Reason),
            _ => BookText.CauseReopening(by, edit.Reason),
        };
    }
}
