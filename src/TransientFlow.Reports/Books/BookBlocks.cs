using TransientFlow.Analysis.Accounts;
using TransientFlow.Analysis.Books;
using TransientFlow.Reports.Documents;
using static TransientFlow.Reports.Display;

namespace TransientFlow.Reports.Books;

/// <summary>The ledger's figures as reports and pages show them.</summary>
[Experimental(Promise.None)]
public static class BookBlocks
{
    /// <summary>
    /// Each station's booked volume and tonnes, and the sources that it came from. A source that gave nothing has no column.
    /// </summary>
    public static IEnumerable<Block> Stations(Line line, IReadOnlyList<BookedStation> stations)
    {
        (string Heading, VolumeSource Kind, Func<BookedStation, double?> M3)[] sources =
        [
            (BookText.MeteredM3, VolumeSource.Metered, s => s.Sources.MeteredM3),
            (BookText.TicketsM3, VolumeSource.Ticket, s => s.Sources.TicketM3),
            (BookText.TotaliserM3, VolumeSource.Totaliser, s => s.Sources.TotaliserM3),
            (BookText.NeighbourM3, VolumeSource.Neighbour, s => s.Sources.NeighbourM3),
            (BookText.InterpolatedM3, VolumeSource.Interpolated, s => s.Sources.InterpolatedM3),
        ];
        List<(string Heading, Func<BookedStation, Cell> Cell)> columns =
        [
            (LabelText.Station, s => line.StationCell(s.Id)),
            (Carried.Column(BookText.BookedM3), s => Carried.Number(s.BookedM3, s.Oil.MassT)),

            // Tickets and counters are in volume, so a line in tonnes has its volume here to check them against.
            .. Shown.IsByMass
                ? Where(s => s.BookedM3 is not null, Shown.Column(LabelText.VolumeM3), s => Shown.VolumeText(s.BookedM3))
                : Where(s => s.Oil.MassT is not null, $">{OilText.MassT}", s => Number(s.Oil.MassT)),
            .. Where(
                s => s.Oil.ShownStandardM3 is not null, Shown.Column(OilText.StandardM3(line.BaseTemperatureC)),
                s => Shown.VolumeText(s.Oil.ShownStandardM3)),
            .. sources.SelectMany(source => Where(
                s => source.M3(s) != 0, Carried.Column(source.Heading),
                s => new Cell(source.M3(s) == 0 ? "" : Carried.Number(source.M3(s), s.TonnesFrom(source.Kind)), Tone.Muted))),
            ($">{BookText.MissingH}", s => MissingCell(s.Sources.MissingH)),
            .. Where(s => s.Totaliser is not null, Shown.Column(BookText.CounterGainM3), s => CounterCell(s.Totaliser)),
        ];
        yield return new Table(
            columns.ConvertAll(column => column.Heading), stations.Select(s => columns.Select(column => column.Cell(s)).ToArray()));

        var bases = stations.Where(station => station.Oil.Sources != OilSources.None).GroupBy(station => station.Oil.Basis).ToList();
        foreach (var same in bases)
        {
            var names = string.Join(", ", same.Select(station => line.StationTitle(station.Id)));
            yield return new Paragraph(bases.Count == 1 ? same.Key : $"{names}: {same.Key}", Tone.Muted);
        }

        (string, Func<BookedStation, Cell>)[] Where(Func<BookedStation, bool> hasIt, string heading, Func<BookedStation, Cell> cell) =>
            stations.Any(hasIt) ? [(heading, cell)] : [];
    }

    public static IEnumerable<Block> Balance(Line line, LineBalance balance)
    {
        yield return new Table(
            [BookText.Balance, Carried.AmountColumn, .. Carried.Beside($">{OilText.MassT}")],
            Items(line, balance).Select(Cell[] (row) =>
            [
                row.Name, Figure(Carried.Of(row.Item.VolumeM3, row.Item.MassT), row.IsChange),
                .. Carried.Beside<Cell>(Figure(row.Item.MassT, row.IsChange)),
            ]));
        yield return new Paragraph(
            BookText.AboutBalance(
                balance.LineFillChange.VolumeM3 is null ? BookText.FillNeedsPressures : null,
                balance.Difference.VolumeM3 is null ? BookText.DifferenceUnknown : null),
            Tone.Muted);

        static string Figure(double? value, bool isChange) => isChange ? Change(value, decimals: 0) : Fixed(value, 0);
    }

    /// <summary>The tickets, the imports and the version of the line's file.</summary>
    public static IEnumerable<Block> Basis(Line line, ReportBasis? basis)
    {
        const int MostNamed = 12;
        if (basis is { Tickets: [_, ..] tickets })
        {
            yield return new Table(
                [
                    $">{BookText.Ticket}", LabelText.Station, LabelText.From, LabelText.To, Shown.Column(LabelText.VolumeM3),
                    LabelText.Who, LabelText.Why,
                ],
                tickets.Select(Cell[] (ticket) =>
                [
                    $"{ticket.Id}", line.StationCell(ticket.Station), Time(ticket.From, line.TimeZone), Time(ticket.To, line.TimeZone),
                    Fixed(Shown.Volume(ticket.VolumeM3), 1), ticket.By, ticket.Reason,
                ]));
        }

        if (basis is not null)
        {
            var named = string.Join(", ", basis.Imports.TakeLast(MostNamed).Select(one => $"{one.Id} ({Wording.ImportName(one.Name)})"));
            var imports = basis.Imports.Count switch
            {
                0 => null,
                <= MostNamed => BookText.FromImports(named),
                var many => BookText.FromManyImports(many, named),
            };
            yield return new Paragraph(BookText.UnderVersion(basis.LineVersion, imports), Tone.Muted);
        }
    }

    public static Table Adjustments(Line line, IEnumerable<Adjustment> adjustments) => new(
        [
            LabelText.Day, LabelText.Station, Carried.Column(BookText.ClosedM3), Carried.Column(BookText.PresentM3),
            Carried.Column(BookText.ChangeM3), .. Carried.Beside($">{BookText.ChangeT}"), BookText.Cause,
        ],
        adjustments.Select(Cell[] (one) =>
        [
            Day(one.Day), line.StationCell(one.Station), Carried.Number(one.ClosedM3, one.ClosedT),
            Carried.Number(one.PresentM3, one.PresentT),
            Change((Carried.Of(one.PresentM3, one.PresentT) ?? 0) - (Carried.Of(one.ClosedM3, one.ClosedT) ?? 0)),
            .. Carried.Beside<Cell>(Change(one.ChangeT)), one.Cause,
        ]));

    internal static (Message Name, BalanceItem Item, bool IsChange)[] Items(Line line, LineBalance balance) =>
    [
        (BookText.ReceivedAt(line.StationTitle(balance.From)), balance.Received, false),
        (BookText.DeliveredAt(line.StationTitle(balance.To)), balance.Delivered, false),
        (BookText.TakenOff, balance.TakenOff, false),
        (BookText.LineFillChange, balance.LineFillChange, true),
        (BookText.Difference, balance.Difference, true),
    ];

    internal static Cell MissingCell(double hours) =>
        new(hours == 0 ? "0" : Fixed(Math.Max(hours, 0.01), 2), hours >= BookedStation.LeastMissingH ? Tone.Attention : Tone.Muted);

    /// <summary>What is booked, with its tonnes if that is a volume, and with the time that it lacks.</summary>
    internal static KeyFigure Headline(string label, BookedStation station, string? remark = null)
    {
        string?[] notes =
        [
            station.Oil.MassT is null || Shown.IsByMass ? null : Unit(Number(station.Oil.MassT), "t"),
            station.IsPartlyMissing ? BookText.MissingFor(Duration(3600 * station.Sources.MissingH)) : remark,
        ];
        return new(
            label, Carried.Text(station.BookedM3, station.Oil.MassT),
            station.BookedM3 is null ? LabelText.NoSoundData : string.Join("; ", notes.OfType<string>()));
    }

    /// <summary>Says where the booked volumes lack time, and where much of them is not the station's own meter's.</summary>
    internal static IEnumerable<string> Attention(Line line, IEnumerable<BookedStation> stations)
    {
        var metered = stations.Where(station => line.Stations[line.IndexOf(station.Id)].HasFlowmeter).ToList();
        if (Listed(s => s.IsPartlyMissing, s => Duration(3600 * s.Sources.MissingH)) is { } missing)
        {
            yield return BookText.PartlyMissing(missing);
        }

        if (Listed(IsMuchFilled, s => Carried.Text(s.UnmeteredM3, s.UnmeteredT)) is { } filled)
        {
            yield return BookText.PartlyUnmetered(filled);
        }

        static bool IsMuchFilled(BookedStation s) => Math.Abs(s.UnmeteredM3) > (1 - GoodCoverage) * Math.Abs(s.BookedM3 ?? 0);

        string? Listed(Predicate<BookedStation> holds, Func<BookedStation, string> figure) => metered.FindAll(holds) is [_, ..] found
            ? string.Join(", ", found.Select(station => $"{line.StationTitle(station.Id)} ({figure(station)})"))
            : null;
    }

    private static Cell CounterCell(CountedVolume? counted) => counted is null ? ""
        : counted is { VolumeM3: not null, Coverage: < GoodCoverage }
            ? new Cell($"{Shown.VolumeText(counted.VolumeM3)} ({Percent(counted.Coverage)})", Tone.Attention)
            : Shown.VolumeText(counted.VolumeM3);
}
