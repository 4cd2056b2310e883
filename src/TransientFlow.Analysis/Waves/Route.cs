using static TransientFlow.Analysis.Criteria.WaveCriteria;

namespace TransientFlow.Analysis.Waves;

/// <summary>Some of a line's stations, and the pipe from each to the next.</summary>
internal sealed class Route
{
    private readonly List<IReadOnlyList<PipeSection>> sections = [];

    /// <param name="stations">Positions in the line, rising.</param>
    public Route(Line line, IReadOnlyList<int> stations)
    {
        Stations = [.. stations.Select(i => line.Stations[i])];
        BoreMm = line.InnerDiameterMm ?? line.Stations.Select(station => station.InnerDiameterMm).FirstOrDefault(bore => bore is not null);

        // Of stations that lie close together only one is listed, and the last of them gives the bore of the pipe that follows.
        var impedances = new double[Segments];
        var frictions = new double[Segments];
        for (var i = 0; i < Segments; i++)
        {
            var bore = line.Stations[stations[i + 1] - 1].InnerDiameterMm / BoreMm ?? 1;
            impedances[i] = 1 / (bore * bore);
            frictions[i] = Math.Pow(bore, FrictionPowerOfBore);
            sections.Add(line.SectionsOf(Stations[i].Km, Stations[i + 1].Km));
        }

        Impedances = impedances;
        Frictions = frictions;
    }

    public IReadOnlyList<Station> Stations { get; }

    /// <summary>The bore that heads are counted by, where the line file gives one.</summary>
    public double? BoreMm { get; }

    /// <summary>Each segment's c/(g·A), as a multiple of that of <see cref="BoreMm"/>.</summary>
    public IReadOnlyList<double> Impedances { get; }

    /// <summary>Each segment's friction rate at one flow, as a multiple of that of <see cref="BoreMm"/>.</summary>
    public IReadOnlyList<double> Frictions { get; }

    public int Segments => Stations.Count - 1;

    public double LengthKm(int segment) => Stations[segment + 1].Km - Stations[segment].Km;

    /// <summary>The impedances on both sides of a station together, in the units of <see cref="Impedances"/>.</summary>
    public double ImpedanceAt(int station) =>
        (station > 0 ? Impedances[station - 1] * ShapeOf(station - 1, 0.99, 1).Impedance : 0)
        + (station < Segments ? Impedances[station] * ShapeOf(station, 0, 0.01).Impedance : 0);

    /// <summary>Whether a segment is one pipe of one bore all along.</summary>
    public bool IsPlain(int segment) => sections[segment] is [] or [{ LoopBoreMm: 0 }];

    /// <summary>How a part of a segment differs from its plain pipe, by a loop or another bore.</summary>
    /// <param name="from">The share of the segment's length at which the part begins.</param>
    public PipeShape ShapeOf(int segment, double from, double to)
    {
        if (IsPlain(segment))
        {
            return new(1, 1);
        }

        var (fromKm, toKm) = (Stations[segment].Km + (from * LengthKm(segment)), Stations[segment].Km + (to * LengthKm(segment)));
        var plainMm = sections[segment][^1].BoreMm;
        var (area, friction) = (0.0, 0.0);
        foreach (var section in sections[segment])
        {
            var share = section.KmWithin(fromKm, toKm) / (toKm - fromKm);
            area += share * section.AreaM2 / PipeSection.AreaM2Of(plainMm);
            friction += share * Math.Pow(section.BoreMm / plainMm, FrictionPowerOfBore - 2)
                * Math.Pow(section.MainShare, 2 - LinearShareOfFriction);
        }

        return new(1 / area, friction);
    }
}

/// <summary>The impedance and the loss of head of a length of pipe, each as a multiple of a plain pipe's.</summary>
internal readonly record struct PipeShape(double Impedance, double Friction);
