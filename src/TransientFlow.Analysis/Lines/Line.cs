using NodaTime;

namespace TransientFlow.Analysis.Lines;

/// <summary>A pipeline: its metered stations in the direction of flow, and what is known of the pipe and the oil.</summary>
public sealed record Line
{
    public Line(string id, DateTimeZone timeZone, IReadOnlyList<Station> stations)
    {
        if (stations.Count == 0)
        {
            throw new InputException($"Line '{id}' has no stations. List at least one, with its id and km.");
        }

        if (stations.GroupBy(s => s.Id, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            throw new InputException($"Line '{id}' has two stations called '{twins.Key}'. Give each its own id.");
        }

        if (stations.Zip(stations.Skip(1)).FirstOrDefault(pair => pair.Second.Km <= pair.First.Km) is ({ } first, { } second))
        {
            throw new InputException(
                $"Station '{second.Id}' at km {second.Km} does not lie after '{first.Id}' at km {first.Km}. " +
                "List the stations in the direction of flow, with km rising.");
        }

        Id = id;
        TimeZone = timeZone;
        Stations = [.. stations];
        Channels =
        [
            .. stations.Select(station => new Channel(station, null)),
            .. stations.SelectMany(station => station.PumpTags.Select(pump => new Channel(station, pump))),
        ];
    }

    public string Id { get; }

    /// <summary>The zone of timestamps without an offset, and of the reporting day.</summary>
    public DateTimeZone TimeZone { get; }

    public IReadOnlyList<Station> Stations { get; }

    /// <summary>Every series of the line. The flowmeters come first, so a station's index is also its meter's.</summary>
    public IReadOnlyList<Channel> Channels { get; }

    public string? Name { get; init; }

    /// <summary>The line's data comes from a model, not from meters, and is labelled so wherever it is shown.</summary>
    public bool Simulated { get; init; }

    public double? InnerDiameterMm { get; init; }

    /// <summary>The expected speed of sound. The simulator uses it; the analysis measures its own.</summary>
    public double? WaveSpeedKmS { get; init; }

    public double? DensityKgM3 { get; init; }

    /// <summary>Present when the line file gives all that steady-state and simulated flow need.</summary>
    public LineHydraulics? Hydraulics { get; init; }

    public DetectionSettings Detection { get; init; } = new();

    public double LengthKm => Stations[^1].Km - Stations[0].Km;

    /// <summary>The position of a station in <see cref="Stations"/>, whatever the case of its id.</summary>
    public int IndexOf(string stationId)
    {
        for (var i = 0; i < Stations.Count; i++)
        {
            if (string.Equals(Stations[i].Id, stationId, StringComparison.OrdinalIgnoreCase))
            {
                return i;
            }
        }

        throw new InputException($"Line '{Id}' has no station '{stationId}'. It has {string.Join(", ", Stations.Select(s => s.Id))}.");
    }
}
