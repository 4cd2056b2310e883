using TransientFlow.Analysis.Accounts;
using TransientFlow.Analysis.Lines;
using static TransientFlow.Reports.Display;

namespace TransientFlow.Reports.Documents;

/// <summary>What passed each station as the accounts keep it: in tonnes, at the base temperature, and by its totaliser.</summary>
internal static class AccountBlocks
{
    /// <summary>Nothing for a line that has neither a density nor a totaliser.</summary>
    public static IEnumerable<Block> Of(Line line, IReadOnlyList<(string Id, OilAmount Oil, CountedVolume? Totaliser)> stations)
    {
        var hasMass = stations.Any(station => station.Oil.MassT is not null);
        var hasCounts = stations.Any(station => station.Totaliser is not null);
        if (!hasMass && !hasCounts)
        {
            yield break;
        }

        yield return new Heading(2, OilText.Accounts);
        yield return new Table(
            [
                LabelText.Station, $">{OilText.MassT}", Shown.Column(OilText.StandardM3(line.BaseTemperatureC)),
                .. hasCounts ? [Shown.Column(OilText.CountedM3), $">{LabelText.Coverage}"] : Array.Empty<string>(),
            ],
            stations.Select(Cell[] (station) =>
            [
                line.StationCell(station.Id), Number(station.Oil.MassT), Shown.VolumeText(station.Oil.StandardVolumeM3),
                .. !hasCounts ? []
                : station.Totaliser is { } counted ? [Shown.VolumeText(counted.VolumeM3), SharedBlocks.CoverageCell(counted.Coverage)]
                : new Cell[] { "", "" },
            ]));
        var bases = stations.Where(station => station.Oil.Sources != OilSources.None).GroupBy(station => station.Oil.Basis).ToList();
        foreach (var same in bases)
        {
            var names = string.Join(", ", same.Select(station => line.StationTitle(station.Id)));
            yield return new Paragraph(bases.Count == 1 ? same.Key : $"{names}: {same.Key}", Tone.Muted);
        }
    }
}
