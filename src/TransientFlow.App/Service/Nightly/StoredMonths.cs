using NodaTime;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;
using TransientFlow.Reports.Monthly;
using TransientFlow.Storage;
using TransientFlow.Storage.Events;
using TransientFlow.Storage.Lines;
using TransientFlow.Storage.Schema;
using TransientFlow.Storage.Trends;

namespace TransientFlow.App.Service.Nightly;

/// <summary>Gathers a month from the hourly sums and the events, which outlast the samples.</summary>
internal sealed class StoredMonths(ThroughputQuery throughput, EventStore events, PlanStore plans, ReportSettings settings, IClock clock)
{
    public async Task<ReportDraft> ReadAsync(Line line, LocalDate firstDay, int revision, CancellationToken cancellation)
    {
        var calendar = settings.CalendarOf(line);
        var days = calendar.DaysOfMonth(firstDay);
        var period = calendar.Month(firstDay);
        var totals = new List<IReadOnlyList<MeterTotal>>();
        foreach (var day in days)
        {
            totals.Add(await throughput.MeasureAsync(line, day.Period, cancellation));
        }

        var stored = await events.ListAsync(
            new EventQuery(line.Id) { From = period.Start, To = period.End, Limit = int.MaxValue }, cancellation);
        var plan = await plans.FindAsync(line.Id, ReportCalendar.MonthKey(firstDay), cancellation);
        var report = MonthlyReport.Of(
            line, days, totals, [.. stored.Events.Where(one => one.Review != ReviewState.Dismissed).Select(one => one.Event)],
            await throughput.PumpHoursAsync(line, period, cancellation),
            plan is null ? null : new MonthPlan(plan.InTonnes ? null : plan.Amount, plan.InTonnes ? plan.Amount : null),
            clock.Now()) with
        { Revision = revision };
        var pages = new MonthlyPages(report, line);
        var fingerprint = report.Fingerprint();
        return new ReportDraft(
            fingerprint, fingerprint, report.MonthEnded, report.MadeAt, () => ReportHeadline.Of(report, pages.Text()),
            pages.Forms().Render);
    }
}
