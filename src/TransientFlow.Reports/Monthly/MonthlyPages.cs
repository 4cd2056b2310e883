using TransientFlow.Reports.Books;
using TransientFlow.Reports.Charts;
using TransientFlow.Reports.Documents;
using TransientFlow.Reports.Planning;
using static TransientFlow.Reports.Display;

namespace TransientFlow.Reports.Monthly;

/// <summary>The monthly report for reading, in HTML or PDF.</summary>
[Experimental(Promise.None)]
public sealed class MonthlyPages(MonthlyReport report, Line line)
{
    public string Title => ReportText.MonthlyTitle(line.Title(), Day(report.Month));

    private int DeliveryIndex => line.IndexOf(report.Delivery.Id);

    public ReportForms Forms() =>
        new(line, report, report.Revision, () => Title, Blocks, new MonthlySheets(report, line, Attention).Sheets);

    /// <summary>The top of the report as plain text, for its mail.</summary>
    public string Text() => Header().Text();

    private ReportHeader Header() =>
        new(Title, ReportHeader.SubtitleOf(line, new(report.From, report.To), report.Revision, report.MadeAt), Figures(), [.. Attention()]);

    private IEnumerable<Block> Blocks() =>
    [
        .. Header().Blocks(),
        .. report.Balance is { } balance ? BookBlocks.Balance(line, balance) : [],
        new Heading(2, Carried.Booked),
        .. BookBlocks.Stations(line, [.. report.Stations.Select(station => station.Booked)]),
        .. BookBlocks.Basis(line, report.Basis),
        .. report.Delivery.BookedM3 is null ? Array.Empty<Block>() : [new ChartRow(Chart().Render(960, 280))],
        new PageBreak(),
        new Heading(2, BookText.PumpsAndTransients),
        new KeyFigures(report.Transients.KeyFigures(report.Hours * 3600)),
        Stations(),
        new Paragraph(ReportText.AboutRunningHours, Tone.Muted),
        .. PumpMonth.Blocks(line, report.Pumps),
        .. EnergyBlocks.Of(report.Energy),
        new Heading(2, ReportText.Days),
        Days(),
        .. ShiftBlocks.SignOff([ReportText.Prepared]),
    ];

    private KeyFigure[] Figures()
    {
        var end = report.Delivery;
        var done = (end.BookedM3 / report.Plan?.VolumeM3) ?? (end.BookedOil.MassT / report.Plan?.MassT);
        var planned = report.Plan?.MassT is { } tonnes ? Unit(Number(tonnes), "t") : Volume(report.Plan?.VolumeM3);
        KeyFigure[] plan = report.Plan is null ? [] : [new(PlanText.Title, Unit(Fixed(100 * done, 1), "%"), PlanText.OfPlanned(planned))];
        if (report.Balance is not { } balance)
        {
            return [BookBlocks.Headline(Carried.At(end.Name ?? end.Id), end.Booked), .. plan];
        }

        var (received, difference) = (balance.Received, balance.Difference);
        var massPercent = Shown.IsByMass && received.MassT > 0 ? 100 * difference.MassT / received.MassT : null;
        var inPercent = massPercent ?? balance.DifferencePercent;
        var share = inPercent is { } percent ? BookText.OfReceived(Unit(Change(percent, decimals: 2), "%")) : null;
        return
        [
            BookBlocks.Headline(BookText.ReceivedAt(line.StationTitle(balance.From)), report.Stations[line.IndexOf(balance.From)].Booked),
            BookBlocks.Headline(BookText.DeliveredAt(line.StationTitle(balance.To)), report.Stations[line.IndexOf(balance.To)].Booked),
            new(BookText.Difference, Carried.ChangeText(difference.VolumeM3, difference.MassT), share ?? BookText.NotKnown),
            .. plan,
        ];
    }

    private IEnumerable<string> Attention()
    {
        Message?[] standing =
        [
            report.Simulated ? ReportText.Simulated : null,
            report.Closed is { } closed ? BookText.ClosedBy(closed.By, Time(closed.At, line.TimeZone), closed.Reason) : null,
            report.MonthEnded ? null : ReportText.MonthNotEnded,
        ];
        return standing.OfType<Message>().AsSentences().Concat(report.Changes)
            .Concat(BookBlocks.Attention(line, report.Stations.Select(station => station.Booked)));
    }

    private XyChart Chart()
    {
        var numbers = report.Days.Select((_, i) => i + 1.0).ToList();
        var amounts = report.Days.Select(day => day.Stations[DeliveryIndex])
            .Select(end => Carried.Of(end.BookedM3, end.BookedT) ?? double.NaN).ToList();
        var days = new ChartAxis(ReportText.DayOfMonth)
        {
            Min = 0.5,
            Max = numbers.Count + 0.5,
            Ticks = numbers.ConvertAll(day => (day, $"{day}")),
        };
        return new XyChart(
            line.Labelled(Carried.At(line.StationTitle(report.Delivery.Id))), days,
            new ChartAxis(Carried.AmountHeading) { Min = 0 },
            [new("", numbers, amounts, SeriesStyle.LineAndMarkers) { Colour = Palette.Of(DeliveryIndex) }]);
    }

    private Table Stations() => new(
        [
            LabelText.Station, Carried.Column(LabelText.MeteredM3), $">{LabelText.Coverage}", $">{LabelText.Starts}", $">{LabelText.Stops}",
            $">{ReportText.RunningHours}", $">{ReportText.KnownFor}",
        ],
        report.Stations.Zip(line.Stations, Cell[] (month, station) =>
        [
            line.StationCell(station.Id), Carried.Number(month.VolumeM3, month.Oil.MassT), SharedBlocks.CoverageCell(month.Coverage),
            .. line.PumpStations().Contains(station)
                ? [$"{month.Starts}", $"{month.Stops}", Fixed(month.RunningHours, 1), SharedBlocks.CoverageCell(month.RunningCoverage)]
                : new Cell[] { "", "", "", "" },
        ]));

    private Table Days() => new(
        [
            LabelText.Day, $">{LabelText.Hours}", $">{line.StationTitle(report.Delivery.Id)}, {Carried.Unit}",
            .. Carried.Beside($">{OilText.MassT}"),
            $">{BookText.MissingH}", $">{LabelText.Starts}", $">{LabelText.Stops}", Carried.Column(LabelText.AgainstSteadyM3),
        ],
        report.Days.Where(day => day.From < report.MadeAt).Select(Cell[] (day) =>
        [
            Day(day.Day), Plain((day.To - day.From).TotalHours),
            Carried.Number(day.Stations[DeliveryIndex].BookedM3, day.Stations[DeliveryIndex].BookedT),
            .. Carried.Beside<Cell>(Number(day.Stations[DeliveryIndex].BookedT)),
            BookBlocks.MissingCell(day.Stations[DeliveryIndex].MissingH),
            .. day.Stations.Any(station => station.Coverage > 0)
                ? [$"{day.Transients.Starts}", $"{day.Transients.Stops}", Change(Carried.Of(day.Transients.VolumeOverNewSteadyM3))]
                : new Cell[] { Missing, Missing, Missing },
        ]));
}
