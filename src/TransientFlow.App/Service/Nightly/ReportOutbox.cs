using NodaTime;
using TransientFlow.Analysis.Lines;
using TransientFlow.Storage;
using TransientFlow.Storage.Archive;
using TransientFlow.Storage.Schema;

namespace TransientFlow.App.Service.Nightly;

/// <summary>Decides which reports to mail, and when to try again. Its state is in the archive, so a restart loses no mail.</summary>
internal sealed partial class ReportOutbox(
    MailLog mailLog, ReportMailer mailer, ReportSettings settings, IClock clock, ILogger<ReportOutbox> log)
{
    /// <summary>Older days are not news, and loading a month of history must not send a month of mail.</summary>
    public const int Days = 7;

    /// <summary>
    /// Corrections are mailed for a month's accounts. An upgrade revises every day ever reported, and must not mail them all.
    /// </summary>
    private const int CorrectedDays = 40;

    /// <summary>How long a claim keeps other nodes off a report. It outlasts the timeouts of SMTP.</summary>
    private static readonly Duration Claim = Duration.FromMinutes(10);

    public async Task SendAsync(Line line, CancellationToken cancellation)
    {
        foreach (var report in mailer.ReadersOf(line).Count > 0 ? await WaitingAsync(line, cancellation) : [])
        {
            if (!await mailLog.TryClaimAsync(report, clock.Now() + Claim, cancellation))
            {
                continue;
            }

            try
            {
                var (refusals, deferred) = await mailer.SendAsync(line, report, cancellation);
                var owedTo = deferred is [] ? null : string.Join('\n', deferred);
                await RecordAsync(report, mailedAt: owedTo is null ? clock.Now() : null, refusals, owedTo);
            }
            catch (Exception failure)
            {
                await RecordAsync(report, mailedAt: null, failure.Message, report.MailOwedTo);
                cancellation.ThrowIfCancellationRequested();
                LogFailure(line.Id, report.Day, failure.Message);
                return;
            }
        }
    }

    /// <summary>The latest revision of each day that is recent, or of which readers hold an earlier revision.</summary>
    private async Task<List<ReportRow>> WaitingAsync(Line line, CancellationToken cancellation)
    {
        var now = clock.Now();
        var lastDue = settings.CalendarOf(line).LastDue(now).Date;
        var unsent = await mailLog.UnsentAsync(line.Id, now - Duration.FromDays(Days), now, cancellation);
        return [.. unsent.Where(IsWanted).Select(one => one.Report)];

        bool IsWanted(UnsentReport one)
        {
            var days = new DateInterval(lastDue.PlusDays(1 - (one.Corrects ? CorrectedDays : Days)), lastDue);
            var lastDay = ReportCalendar.MonthIn(one.Report.Day)?.With(DateAdjusters.EndOfMonth)
                ?? ReportCalendar.ParseDate(one.Report.Day);
            return one.Report.MailAttempts > 0 || days.Contains(lastDay);
        }
    }

    private Task RecordAsync(ReportRow report, Instant? mailedAt, string? error, string? owedTo)
    {
        var pause = Duration.FromSeconds(Math.Min(3600, settings.CheckEveryS * Math.Pow(2, Math.Min(report.MailAttempts, 6))));
        return mailLog.RecordAsync(report, mailedAt, error, owedTo, retryAt: clock.Now() + pause);
    }

    [LoggerMessage(LogLevel.Warning, "The report of line {Line} for {Day} could not be mailed, and will be tried again: {Reason}")]
    private partial void LogFailure(string line, string day, string reason);
}
