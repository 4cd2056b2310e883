using TransientFlow.Hydraulics;

namespace TransientFlow.Analysis.Books;

/// <summary>A station's densitometer and thermometer.</summary>
internal sealed class OilGauges(Recording samples, int index)
{
    /// <summary>A laboratory measures once a shift or a day. An older reading is of other oil.</summary>
    private const long HoldMs = 26 * NodaConstants.MillisecondsPerHour;

    private readonly Series densities = SeriesOf(samples, index, ChannelQuantity.Density);
    private readonly Series temperatures = SeriesOf(samples, index, ChannelQuantity.Temperature);

    public bool IsEmpty => densities.Count + temperatures.Count == 0;

    public SlotReading At(Instant time)
    {
        var line = samples.Line.At(time);
        var station = line.Stations[index];
        if (!station.InService)
        {
            return default;
        }

        var measuredC = Reading(temperatures, OilRanges.TemperatureC, time);
        Crude? oil = Reading(densities, OilRanges.DensityKgM3, time) is not { } density ? null
            : station.DensityIsStandard ? Crude.AtBase(density, measuredC ?? line.TemperatureC, line.BaseTemperatureC)
            : Crude.AsPumped(density, measuredC ?? line.TemperatureC, line.BaseTemperatureC);
        return new SlotReading(oil, measuredC, PackM3: null);
    }

    private static Series SeriesOf(Recording samples, int index, ChannelQuantity quantity) =>
        samples.OrEmpty(channel => channel.Quantity == quantity && channel.Station.Id == samples.Line.Stations[index].Id);

    private static double? Reading(Series series, ValidRange sound, Instant time)
    {
        var timeMs = time.ToUnixTimeMilliseconds();
        var last = series.IndexAt(timeMs + 1) - 1;
        return last >= 0 && timeMs - series.TimesMs[last] <= HoldMs && sound.Contains(series.Values[last]) ? series.Values[last] : null;
    }
}
