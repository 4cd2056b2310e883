using System.Text;
using ClosedXML.Excel;
using NodaTime;
using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;
using TransientFlow.Reports.Daily;
using UglyToad.PdfPig;

namespace TransientFlow.Reports.Tests.Daily;

/// <summary>A day to report on: a steady 1000 m³/h at every meter, read once a minute, unless a test says otherwise.</summary>
internal sealed record Day(int Month = 3, int DayOfMonth = 10, int StartHour = 0)
{
    public Line Line { get; init; } = Made.Line();

    public Func<Station, Instant, double> Flow { get; init; } = (_, _) => 1000;

    public IReadOnlyList<ReportedEvent> Events { get; init; } = [];

    public IReadOnlyList<MeterFault> Faults { get; init; } = [];

    public ReportDay Local => new(new LocalDate(2025, Month, DayOfMonth), Line.TimeZone, StartHour);

    private Recording Samples => Made.Samples(Line, DailyReport.Needs(Local), stepS: 60, Flow);

    public Instant Hour(double hours) => Local.Period.Start + Duration.FromHours(hours);

    public DailyReport Report(double madeAtHour = 30) => DailyReport.Of(Local, Samples, Events, Faults, [], Hour(madeAtHour));

    public byte[] Render(ReportFormat format) => new DailyFiles(Report(), Samples, Faults).Render(format);

    public string Html() => Encoding.UTF8.GetString(Render(ReportFormat.Html));

    public XLWorkbook Workbook() => new(new MemoryStream(Render(ReportFormat.Xlsx)));

    public PdfDocument Pdf() => PdfDocument.Open(Render(ReportFormat.Pdf));
}
