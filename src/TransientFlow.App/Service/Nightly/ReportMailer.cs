using MimeKit;
using TransientFlow.Analysis.Lines;
using TransientFlow.Reports;
using TransientFlow.Reports.Daily;
using TransientFlow.Storage.Archive;
using TransientFlow.Storage.Schema;
using TransientFlow.Tables.Text;

namespace TransientFlow.App.Service.Nightly;

/// <summary>Sends a report through SMTP: its key figures as text, and its files attached.</summary>
internal sealed class ReportMailer(MailSettings mail, ReportSettings settings, ReportArchive archive)
{
    public IReadOnlyList<string> ReadersOf(Line line) => mail.IsSetUp ? settings.Lines.GetValueOrDefault(line.Id)?.MailTo ?? mail.To : [];

    /// <summary>Sends it to every reader, or to those who still wait for it.</summary>
    public async Task<Delivery> SendAsync(Line line, ReportRow report, CancellationToken cancellation)
    {
        using var message = await ComposeAsync(line, report, cancellation);
        var readers = message.To.Mailboxes.Where(reader => report.MailOwedTo?.Split('\n').Contains(reader.Address) ?? true).ToList();
        return readers is [] ? new Delivery(null, []) : await MailClient.SendAsync(mail, message, readers, cancellation);
    }

    private async Task<MimeMessage> ComposeAsync(Line line, ReportRow report, CancellationToken cancellation)
    {
        var body = new BodyBuilder { TextBody = ReportHeadline.Of(report).Text };
        foreach (var format in (mail.Attach ?? [ReportFormat.Pdf, ReportFormat.Xlsx]).Distinct())
        {
            body.Attachments.Add(
                report.FileName(format), await archive.ReadAsync(report, format.Extension(), cancellation),
                ContentType.Parse(format.MediaType()));
        }

        var from = MailboxAddress.Parse(mail.From!);
        using var readers = line.AudienceIn().Use();
        var title = ReportCalendar.MonthIn(report.Day) is null
            ? ReportText.DailyTitle(line.Title(), Display.Day(report.Day))
            : ReportText.MonthlyTitle(line.Title(), Display.Day(report.Day));
        var subject = line.Labelled($"{title}{(report.Revision > 1 ? ServiceText.WithRevision(report.Revision) : null)}");
        return new MimeMessage([from], ReadersOf(line).Select(MailboxAddress.Parse), PlainText.Of(subject), body.ToMessageBody())
        {
            // The same on every attempt, so that a mail system can drop a repeat.
            MessageId = $"{report.Day}.r{report.Revision}.{report.Fingerprint[..24]}@{from.Domain}",
            Headers = { { "Auto-Submitted", "auto-generated" } },
        };
    }
}
