using NodaTime;
using TransientFlow.Reports.Daily;

namespace TransientFlow.App.Service.Nightly;

/// <summary>A day's or a month's report, worked out but not yet rendered.</summary>
/// <param name="FiguresFingerprint">Leaves out what reviewers have remarked.</param>
internal sealed record ReportDraft(
    string Fingerprint, string FiguresFingerprint, bool HasEnded, Instant MadeAt, Func<ReportHeadline> Headline, Func<ReportFormat,
    byte[]> Render);
