using TransientFlow.Reports.Books;
using TransientFlow.Reports.Daily;

namespace TransientFlow.Reports.Documents;

internal static class ShiftBlocks
{
    private const string Blank = "____________________";

    /// <summary>Each shift's booked oil where the oil enters the line and where it leaves. The workbook has every station's.</summary>
    public static Block[] Totals(Line line, IReadOnlyList<ShiftTotal> shifts)
    {
        var metered = line.Stations.Index().Where(station => station.Item.HasFlowmeter).Select(station => station.Index).ToList();
        var ends = metered.Take(1).Union(metered.TakeLast(1)).ToList();
        var headings = ends.SelectMany(IEnumerable<string> (i) =>
            [$">{line.Stations[i].Title()}, {Carried.Unit}", .. Carried.Beside($">{OilText.MassT}"), $">{BookText.MissingH}"]);
        var rows = shifts.Select(Cell[] (shift) =>
        [
            shift.Title(line),
            .. ends.Select(i => shift.Stations[i]).SelectMany(IEnumerable<Cell> (end) =>
            [
                Carried.Number(end.BookedM3, end.BookedT), .. Carried.Beside<Cell>(Display.Number(end.BookedT)),
                BookBlocks.MissingCell(end.MissingH),
            ]),
            $"{shift.Starts}", $"{shift.Stops}",
        ]);
        var table = new Table([ReportText.Shift, .. headings, $">{LabelText.Starts}", $">{LabelText.Stops}"], rows);
        return [new Heading(2, ReportText.Shifts), table];
    }

    /// <summary>Lines to sign on paper: one for each who answers for a part of the report, and one for whoever approves it.</summary>
    public static Block[] SignOff(IReadOnlyList<string> parts) =>
    [
        new Heading(2, ReportText.SignOff),
        new Table(
            [ReportText.SignedFor, ReportText.SignerName, ReportText.Signature, ReportText.SignedOn],
            parts.Append(ReportText.Approved).Select(Cell[] (part) => [part, .. Enumerable.Repeat(new Cell(Blank, Tone.Muted), 3)])),
    ];
}
