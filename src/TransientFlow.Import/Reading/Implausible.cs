using TransientFlow.Analysis.Books;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;
using TransientFlow.Hydraulics;

namespace TransientFlow.Import.Reading;

/// <summary>Notices a series whose first readings cannot be what its channel measures.</summary>
internal static class Implausible
{
    private const int FirstReadings = 600;

    /// <summary>What to tell the user, or null if the readings may be right.</summary>
    public static Message? Warning(Channel channel, string tag, Series series)
    {
        List<double> values = [.. series.Values[..Math.Min(series.Count, FirstReadings)]];
        values.RemoveAll(value => !double.IsFinite(value));
        return channel.Quantity switch
        {
            _ when channel.IsRate => KeepsRising(values) ? ImportText.LooksLikeTotal(Spelling.Quote(tag), channel.Station.Id) : null,
            ChannelQuantity.Temperature => Outside(OilRanges.TemperatureC, "°C", likelyUnit: "K"),
            ChannelQuantity.Density => Outside(OilRanges.DensityKgM3, "kg/m³", likelyUnit: "g/cm3"),
            _ => null,
        };

        Message? Outside(ValidRange range, string unit, string likelyUnit)
        {
            var outside = values.FindAll(value => !range.Contains(value));
            return 2 * outside.Count > values.Count
                ? ImportText.OutsideOilRange(Spelling.Quote(tag), Math.Round(outside[0], 2), unit, Spelling.Quote($"{tag} ({likelyUnit})"))
                : null;
        }
    }

    /// <summary>A running volume rises at each of many readings by about as much, which no flow does.</summary>
    private static bool KeepsRising(List<double> values)
    {
        var falls = 0;
        var gains = new double[4];
        var steps = values.Count - 1;
        for (var i = 0; i < steps; i++)
        {
            var step = values[i + 1] - values[i];
            falls += step < 0 ? 1 : 0;
            gains[i * gains.Length / steps] += Math.Max(0, step);
        }

        return steps >= 20 && falls <= steps / 100 && gains.Min() > gains.Max() / 3;
    }
}
