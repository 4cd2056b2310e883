using TransientFlow.Analysis.Accounts;
using TransientFlow.Analysis.Books;

namespace TransientFlow.Reports.Books;

/// <summary>What the daily and the monthly report both say of a station, so that both show it alike.</summary>
[Experimental(Promise.None)]
public sealed record BookedStation(string Id, double? BookedM3, OilAmount Oil, VolumeSources Sources, CountedVolume? Totaliser)
{
    /// <summary>Less missing time than this is the moment between one meter's last sample and another's.</summary>
    internal const double LeastMissingH = 1.0 / 60;

    public bool IsPartlyMissing => Sources.MissingH >= LeastMissingH;

    /// <summary>The part that did not come from the station's own flowmeter.</summary>
    public double UnmeteredM3 => (BookedM3 ?? 0) - Sources.MeteredM3;

    /// <summary>As <see cref="StationVolume.BySource"/>, for each source's own tonnes.</summary>
    internal IReadOnlyList<Tally> BySource { get; init; } = [];

    internal double? UnmeteredT => Oil.MassT - TonnesFrom(VolumeSource.Metered);

    public static BookedStation Of(StationVolume volume) =>
        new(volume.Station, volume.BookedM3, volume.BookedOil, volume.Sources, volume.Totaliser) { BySource = volume.BySource };

    internal double? TonnesFrom(VolumeSource source) => Oil.MassT is null || BySource is [] ? null : BySource[(int)source].MassT;
}
