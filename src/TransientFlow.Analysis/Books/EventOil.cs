using TransientFlow.Analysis.Accounts;

namespace TransientFlow.Analysis.Books;

/// <summary>An event's volume is a mean along the line, and so is its oil. An analysis sees hours only, so no batch is traced.</summary>
internal static class EventOil
{
    public static OilAmount Of(SwitchEvent switched, Recording samples)
    {
        var window = switched.Averages.Line;
        var middle = switched.Onset + Duration.FromSeconds(window.DurationS / 2);
        var line = samples.Line.At(middle);
        var readings = line.Stations.Select((station, i) => new StationReading(station, new OilGauges(samples, i).At(middle))).ToList();
        var measured = readings.FindAll(one => one.Reading.Oil is not null);
        var sum = default(Tally);
        foreach (var (station, own) in window.VolumeM3 is null ? [] : readings)
        {
            var nearest = measured.MinBy(other => Math.Abs(other.Station.Km - station.Km));
            var oil = KnownOil.Measured(own, OilSources.DensityTag)
                ?? KnownOil.Measured(nearest?.Reading ?? default, OilSources.OtherStation)
                ?? KnownOil.Stated(line)
                ?? KnownOil.Unknown;
            sum += Tally.Of(window.VolumeM3!.Value / line.Stations.Count, oil.At(line, station, own.TemperatureC));
        }

        return sum.ToOil(line.BaseTemperatureC);
    }

    private sealed record StationReading(Station Station, SlotReading Reading);
}
