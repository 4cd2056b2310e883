using Microsoft.AspNetCore.Html;
using TransientFlow.App.Web.Pages.Shared;

namespace TransientFlow.App.Web.Pages.History;

/// <summary>The entries of a line's log, in words.</summary>
internal static class EditWords
{
    public static string Title(this EditRow edit, Line line) => edit.Kind switch
    {
        EditKind.Import => PageText.ImportOf(Wording.ImportName(edit.Name)),
        EditKind.Deletion when edit.Subject is null => PageText.DeletionOfSamples,
        EditKind.Deletion => PageText.DeletionAt(line.StationTitle(edit.Subject)),
        EditKind.Archiving => PageText.LineWasArchived,
        EditKind.Reopening => PageText.LineWasReopened,
        EditKind.Ticket => BookText.LoggedTicket(line.StationTitle(edit.Subject!)),
        EditKind.TicketWithdrawal => BookText.LoggedWithdrawal(line.StationTitle(edit.Subject!)),
        EditKind.MonthClosing => BookText.LoggedClosing(Display.Day(edit.Subject!)),
        EditKind.MonthReopening => BookText.LoggedReopening(Display.Day(edit.Subject!)),
        _ => PageText.LineWasDeleted,
    };

    public static IHtmlContent Standing(this EditRow edit) => edit.State switch
    {
        EditState.UnderWay => Ui.Badge(PageText.EditUnderWay, Tone.Info),
        EditState.Undoing => Ui.Badge(PageText.BeingUndone, Tone.Info),
        EditState.Undone when edit.UndoneBy is null => Ui.Badge(PageText.Interrupted, Tone.Warning),
        EditState.Undone => Ui.Badge(PageText.UndoneBy(edit.UndoneBy)),
        _ => HtmlString.Empty,
    };

    /// <summary>The edit, and its undoing.</summary>
    public static IEnumerable<Deed> Deeds(this EditRow edit, Line line)
    {
        yield return Deed.Of(edit.Title(line), edit.By, edit.At, line);
        if (edit is { UndoneBy: { } by, UndoneAt: { } at })
        {
            yield return Deed.Of($"{LabelText.Undone}: {edit.Title(line)}", by, at, line);
        }
    }

    public static IHtmlContent Period(this EditRow edit, Line line) => edit is { From: { } from, To: { } to }
        ? Ui.Sentence(LabelText.FromTo(Ui.Time(from, line.TimeZone), Ui.Time(to - Times.Tick, line.TimeZone)))
        : HtmlString.Empty;

    public static string DeletedLineUrl(this EditRow deletion) => $"/deleted-lines/{deletion.Id}";
}
