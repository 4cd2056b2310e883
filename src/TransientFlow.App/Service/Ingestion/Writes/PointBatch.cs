using System.Security.Claims;
using NodaTime;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;
using TransientFlow.App.Service.Access;
using TransientFlow.App.Service.Lines;
using TransientFlow.Import.Influx;
using TransientFlow.Import.Text;

namespace TransientFlow.App.Service.Ingestion.Writes;

/// <summary>Sorts the points of one request into the channels of their lines.</summary>
/// <param name="usualLine">The line of points that name none.</param>
/// <param name="now">The time of points that have none.</param>
internal sealed class PointBatch(LineCatalog lines, ClaimsPrincipal sender, Line? usualLine, Precision precision, Instant now)
{
    /// <summary>A body of a million wrong names must not fill the memory with their refusals.</summary>
    private const int MostTargets = 20_000;

    private readonly Dictionary<string, (Line Line, SeriesBuilder[] Channels)> samples = [];
    private readonly Dictionary<(string? Line, string? Station, string? Part, string? Pump), Target> targets = [];

    /// <summary>Set if a point was for a line that the sender's token does not cover.</summary>
    public Message? Forbidden { get; private set; }

    public int Refused { get; private set; }

    public string? FirstProblem { get; private set; }

    /// <summary>The first measurement that was passed over. Telegraf sends all that it gathers to each of its outputs.</summary>
    public string? OtherMeasurement { get; private set; }

    public List<Recording> Recordings() =>
        [.. samples.Values.Select(entry => new Recording(entry.Line, [.. entry.Channels.Select(channel => channel.View())]))];

    public void Add(string text, long lineNumber)
    {
        var point = LineProtocol.Read(text, out var problem);
        if (point is not null && !IsOurs(point))
        {
            OtherMeasurement ??= point.Measurement;
        }
        else if ((point is null ? problem : Add(point)) is { } refusal)
        {
            Refused++;
            FirstProblem ??= ImportText.AtLine(lineNumber, refusal);
        }
    }

    /// <summary>A plant may send all that it measures to every output. A quantity concerns only a line whose file names it.</summary>
    private bool IsOurs(InfluxPoint point) => point.Measurement is "flow" or "pump"
        || ((point.Tag("line") is { } id ? lines.Find(id) : usualLine) is { } line
            && line.Channels.Any(channel => MeasurementOf(channel) == point.Measurement));

    private static string MeasurementOf(Channel channel) => channel.Quantity switch
    {
        ChannelQuantity.Total => "total",
        ChannelQuantity.Density => "density",
        ChannelQuantity.Temperature => "temperature",
        _ => channel.IsPressure ? "pressure" : "flow",
    };

    /// <summary>Returns why the point cannot be used, or null.</summary>
    private string? Add(InfluxPoint point)
    {
        var part = point.Measurement switch { "flow" or "pump" => null, "pressure" => point.Tag("side"), var other => other };
        var station = point.Tag("station");
        var key = (Line: point.Tag("line"), Station: station, Part: part, Pump: point.Tag("pump"));
        if (point.Measurement == "pump" && key.Pump is null)
        {
            return ServiceText.NoPumpTag;
        }

        var target = targets.GetValueOrDefault(key) ?? Find(key.Line, key.Station, key.Part, key.Pump);
        if (targets.Count < MostTargets)
        {
            targets[key] = target;
        }

        if (target is not { Channel: { } channel, Samples: { } builder })
        {
            return target.Problem;
        }

        if (MeasurementOf(channel) != (point.Measurement == "pump" ? "flow" : point.Measurement))
        {
            return ServiceText.WrongMeasurement(Spelling.Quote(channel.Key), point.Measurement);
        }

        if (point.Fields.FirstOrDefault(field => field.Key == "value") is not { Key: not null, Value: var value })
        {
            return ServiceText.NoValueField;
        }

        if ((point.Timestamp is { } timestamp ? precision.ToMs(timestamp) : now.ToUnixTimeMilliseconds()) is not { } timeMs)
        {
            return ServiceText.TimestampOutOfRange(precision.Name, point.Timestamp);
        }

        builder.Add(timeMs, channel.Stored(value));
        return null;
    }

    private Target Find(string? lineId, string? station, string? part, string? pump)
    {
        if ((lineId is null ? usualLine : lines.Find(lineId)) is not { } line)
        {
            List<string> open = [.. lines.All.Where(sender.MayWriteTo).Select(known => known.Id)];
            return new(
                (lineId is null ? ServiceText.NoLineTag : ServiceText.NoSuchLineQuoted(Spelling.Quote(lineId))) +
                (open is [] ? "" : $" {ServiceText.UseLine(open is [_] ? null : ServiceText.AnyOf, Spelling.List(open))}"));
        }

        if (!sender.MayWriteTo(line))
        {
            return new(Forbidden = ServiceText.TokenForOtherLine(line.Id));
        }

        if (station is null || lines.IsArchived(line))
        {
            return new(station is null ? ServiceText.NoStationTag : ServiceText.LineArchived(line.Id));
        }

        // The line's file may change while this request is read. The first version that it met holds.
        (line, var builders) = samples.TryGetValue(line.Id, out var known)
            ? known
            : samples[line.Id] = (line, [.. line.Channels.Select(_ => new SeriesBuilder(capacity: 16))]);
        var name = pump is not null ? $"{station}/{pump}" : part is not null ? $"{station}:{part}" : station;
        var channels = line.Channels.Index().Where(entry => entry.Item.IsRead).ToList();
        var (index, channel) = channels.Find(entry => Same(entry.Item.Key, name)) is { Item: not null } byKey
            ? byKey
            : channels.Find(entry => Same(entry.Item.Tag, pump is null ? station : name));
        return channel is null
            ? new(
                ServiceText.NoSuchChannel(
                    line.Id, pump is null ? "station" : "pump", Spelling.Quote(name), Spelling.List([.. channels.Select(c => c.Item.Key)])))
            : new(null, channel, builders[index]);
    }

    private static bool Same(string a, string b) => a.Equals(b, StringComparison.OrdinalIgnoreCase);

    private sealed record Target(string? Problem, Channel? Channel = null, SeriesBuilder? Samples = null);
}
