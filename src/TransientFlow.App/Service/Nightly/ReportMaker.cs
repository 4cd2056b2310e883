using NodaTime;
using TransientFlow.Analysis.Lines;
using TransientFlow.Messages;
using TransientFlow.Reports;
using TransientFlow.Reports.Daily;
using TransientFlow.Storage;
using TransientFlow.Storage.Archive;
using TransientFlow.Storage.Schema;

namespace TransientFlow.App.Service.Nightly;

/// <summary>Makes a day's or a month's report and archives it, unless the latest revision already says the same.</summary>
internal sealed class ReportMaker(
    ReportArchive archive, StoredDays days, StoredMonths months, DayChanges changes, AnalysisWait analysis, ReportSettings settings,
    StorageSettings storage, IClock clock)
    : IDisposable
{
    // A day's samples and charts are large, so one day is in memory at a time.
    private readonly SemaphoreSlim turn = new(1);

    /// <summary>For someone who asks: waits for the analysis of what is stored, and takes in the latest reviews too.</summary>
    public async Task<(ReportRow Report, bool IsNew)> BuildAsync(Line line, LocalDate date, string by, CancellationToken cancellation)
    {
        var day = settings.CalendarOf(line).Day(date);
        if (day.Period.Start > clock.Now())
        {
            throw new InputException(ServiceText.DayNotBegun(Display.Date(date)));
        }

        if (HasExpired(day))
        {
            throw new InputException(
                ServiceText.DayExpired(Display.Date(date), storage.RetentionDays));
        }

        await analysis.ForAsync(line, DailyReport.Needs(day), cancellation);
        return await MakeAsync(line, day, by, cancellation);
    }

    /// <summary>For the nightly job: only a change in the figures is worth a new revision.</summary>
    public Task<(ReportRow Report, bool IsNew)> RefreshAsync(Line line, ReportDay day, CancellationToken cancellation) =>
        MakeAsync(line, day, by: null, cancellation);

    /// <summary>The same for a day given as yyyy-MM-dd, or a month given as yyyy-MM.</summary>
    public async Task<(ReportRow Report, bool IsNew)> BuildAsync(Line line, string? key, string by, CancellationToken cancellation)
    {
        if (ReportCalendar.MonthIn(key) is not { } firstDay)
        {
            return await BuildAsync(line, ReportCalendar.ParseDate(key), by, cancellation);
        }

        var period = settings.CalendarOf(line).Month(firstDay);
        if (period.Start > clock.Now())
        {
            throw new InputException(ServiceText.DayNotBegun(key));
        }

        await analysis.ForAsync(line, period, cancellation);
        return await MakeMonthAsync(line, firstDay, by, cancellation);
    }

    /// <param name="by">Null for the nightly job.</param>
    public Task<(ReportRow Report, bool IsNew)> MakeMonthAsync(Line line, LocalDate firstDay, string? by, CancellationToken cancellation) =>
        MakeAsync(
        line, ReportCalendar.MonthKey(firstDay), settings.CalendarOf(line).Month(firstDay),
        revision => months.ReadAsync(line, firstDay, revision, cancellation), by, cancellation);

    public bool HasExpired(ReportDay day) => storage.RetentionDays is { } kept && day.Period.Start < clock.Now() - Duration.FromDays(kept);

    public void Dispose() => turn.Dispose();

    private static ReportRow Rendered(ReportDraft draft, Line line, string key, int revision, string? by, Instant? changesUntil)
    {
        using var readers = line.AudienceIn().Use();
        return new()
        {
            LineId = line.Id,
            Day = key,
            Revision = revision,
            Fingerprint = draft.Fingerprint,
            FiguresFingerprint = draft.FiguresFingerprint,
            ChangesUntil = changesUntil,
            DayEnded = draft.HasEnded,
            MadeAt = draft.MadeAt,
            MadeBy = by,
            Summary = draft.Headline().ToJson(),
            Files =
            [
                .. ReportFiles.Formats.Select(format => new ReportFileRow { Format = format.Extension(), Content = draft.Render(format) }),
            ],
        };
    }

    private Task<(ReportRow Report, bool IsNew)> MakeAsync(Line line, ReportDay day, string? by, CancellationToken cancellation) =>
        MakeAsync(
            line, Display.Date(day.Date), day.Period, revision => days.ReadAsync(line, day, revision, cancellation), by, cancellation);

    /// <param name="key">The day as yyyy-MM-dd, or the month as yyyy-MM.</param>
    private async Task<(ReportRow Report, bool IsNew)> MakeAsync(
        Line line, string key, Interval period, Func<int, Task<ReportDraft>> read, string? by, CancellationToken cancellation)
    {
        // A report is the same whoever asks for it, in whatever language.
        using var plain = Audience.Plain.Use();
        await turn.WaitAsync(cancellation);
        try
        {
            while (true)
            {
                // Read first, so that a change made during the reading is not taken as seen.
                var changesUntil = await changes.LatestAsync(line.Id, period, cancellation);
                var latest = (await archive.RevisionsAsync(line.Id, key, cancellation)).FirstOrDefault();
                var revision = (latest?.Revision ?? 0) + 1;
                var draft = await read(revision);
                if (latest is not null
                    && (by is null ? latest.FiguresFingerprint == draft.FiguresFingerprint : latest.Fingerprint == draft.Fingerprint))
                {
                    await archive.ConfirmAsync(latest, changesUntil, cancellation);
                    return (latest, false);
                }

                var made = Rendered(draft, line, key, revision, by, changesUntil);
                if (await archive.TryAddAsync(made, cancellation))
                {
                    return (made, true);
                }
            }
        }
        finally
        {
            turn.Release();
        }
    }
}
