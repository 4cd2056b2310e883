namespace TransientFlow.Analysis.Lines;

/// <summary>A second pipe beside the first, joined to it at both ends.</summary>
[Experimental(Promise.None)]
public sealed record PipeLoop(double FromKm, double ToKm, double InnerDiameterMm);

/// <summary>A length of the line that is built alike throughout: one pipe, or a pipe and its loop.</summary>
[Experimental(Promise.None)]
public sealed record PipeSection(double FromKm, double ToKm, double BoreMm, double LoopBoreMm)
{
    /// <summary>Under one drop of head a pipe carries a flow that goes as this power of its bore, by Blasius's law.</summary>
    private const double FlowPowerOfBore = 19.0 / 7;

    public double LengthKm => ToKm - FromKm;

    /// <summary>Of both pipes together. A wave runs along both at once, so this also sets its size.</summary>
    public double AreaM2 => AreaM2Of(BoreMm) + AreaM2Of(LoopBoreMm);

    /// <summary>The share of the flow that stays in the first pipe.</summary>
    public double MainShare => 1 / (1 + Math.Pow(LoopBoreMm / BoreMm, FlowPowerOfBore));

    public static double AreaM2Of(double boreMm) => Math.PI / 4 * (boreMm / 1000) * (boreMm / 1000);

    /// <summary>How much of it lies between two kilometres.</summary>
    public double KmWithin(double fromKm, double toKm) => Math.Max(0, Math.Min(ToKm, toKm) - Math.Max(FromKm, fromKm));
}

/// <summary>Says how the pipe is built between any two kilometres.</summary>
[Experimental(Promise.None)]
public static class LinePipe
{
    /// <summary>The sections in the direction of flow; none if the line file gives no bore.</summary>
    public static IReadOnlyList<PipeSection> SectionsOf(this Line line, double fromKm, double toKm)
    {
        List<Station> stations = [.. line.Stations, .. line.Bypassed];
        stations.Sort((one, other) => one.Km.CompareTo(other.Km));
        if ((line.InnerDiameterMm ?? stations.Find(station => station.InnerDiameterMm is not null)?.InnerDiameterMm) is not { } usualMm)
        {
            return [];
        }

        List<PipeSection> sections = [];
        for (var km = fromKm; km < toKm; km = sections[^1].ToKm)
        {
            // A section ends at the next station, or where a loop ends or begins.
            var loop = line.Loops.FirstOrDefault(loop => loop.FromKm <= km && km < loop.ToKm);
            var nextLoop = line.Loops.Where(later => later.FromKm > km).MinBy(later => later.FromKm);
            var endKm = Math.Min(stations.Find(station => station.Km > km)?.Km ?? toKm, loop?.ToKm ?? nextLoop?.FromKm ?? toKm);
            var boreMm = stations.FindLast(station => station.Km <= km)?.InnerDiameterMm ?? usualMm;
            sections.Add(new PipeSection(km, Math.Min(endKm, toKm), boreMm, loop?.InnerDiameterMm ?? 0));
        }

        return sections;
    }

    /// <summary>What the pipe and its loops hold without pressure; null if the line file gives no bore.</summary>
    public static double? PipeVolumeM3(this Line line, double fromKm, double toKm) =>
        line.SectionsOf(fromKm, toKm) is { Count: > 0 } sections ? sections.Sum(one => 1000 * one.LengthKm * one.AreaM2) : null;
}
