using System.Text.Json;
using static TransientFlow.Reports.Display;

namespace TransientFlow.Reports.Books;

/// <summary>Says how a report differs from its last revision. It compares their JSON, so that revision may be of any release.</summary>
/// <param name="isAsked">Someone asks for the report, so what reviewers have remarked counts too.</param>
[Experimental(Promise.None)]
public sealed class RevisionChanges(Line line, bool isAsked)
{
    private static readonly string[] Remarks = ["acknowledged", "reviews", "comparison", "switchReason", "corrections"];

    /// <summary>Text that people wrote. Any other sentence is ours, and its wording is no change.</summary>
    private static readonly string[] Typed = ["name", "edition", "note", "by", "reason", "corrections"];

    /// <summary>Empty if the two say the same.</summary>
    public List<Message> Between(byte[] earlierJson, byte[] laterJson)
    {
        var earlier = JsonElement.Parse(earlierJson);
        var later = JsonElement.Parse(laterJson);
        var before = earlier.GetProperty("stations").EnumerateArray().ToDictionary(IdOf);
        var figures = later.GetProperty("stations").EnumerateArray()
            .SelectMany(station => before.TryGetValue(IdOf(station), out var old) ? Figures(old, station) : []).ToList();
        var switchesDiffer = Differs("events", "regimeChanges", "transients");
        var others = new[]
        {
            Differs("dayEnded", "monthEnded") ? BookText.PeriodHasEnded : null,
            Switches(earlier) != Switches(later) ? BookText.SwitchCount(Switches(earlier), Switches(later))
                : switchesDiffer ? BookText.SwitchesChanged : null,
            Differs("disturbances", "warnings") ? BookText.FindingsChanged : null,
            Differs("meterFaults") ? BookText.FaultsChanged : null,
            Differs("plan") ? BookText.PlanChanged : null,
            Differs("name", "edition", "timeZone", "from", "to", "simulated") ? BookText.SettingsChanged : null,
            IsClosed(earlier) != IsClosed(later) || Differs("closed") ? IsClosed(later) ? BookText.NowClosed : BookText.NowOpen : null,
        };
        List<Message> changes = [.. figures, .. others.OfType<Message>()];
        return changes is [] && Differs("stations", "shifts", "imbalances", "days", "balance") ? [BookText.DetailsChanged] : changes;

        bool Differs(params string[] keys) => keys.Any(
            key => earlier.TryGetProperty(key, out var old) && later.TryGetProperty(key, out var present) && Differ(key, old, present));
    }

    private static string IdOf(JsonElement station) => station.GetProperty("id").GetString()!;

    private static bool IsClosed(JsonElement report) => Find(report, "closed") is { ValueKind: JsonValueKind.Object };

    private static double? Switches(JsonElement report) => Number(report, "transients.starts") + Number(report, "transients.stops");

    private static JsonElement? Find(JsonElement json, string path) => path.Split('.').Aggregate(
        (JsonElement?)json, (at, key) =>
            at is { ValueKind: JsonValueKind.Object } own && own.TryGetProperty(key, out var inner) ? inner : null);

    private static double? Number(JsonElement json, string path) =>
        Find(json, path) is { ValueKind: JsonValueKind.Number } number ? number.GetDouble() : null;

    /// <summary>The changes are stored, so a figure stays a number until a reader's language and unit are known.</summary>
    private static Message Amount(double? value, Func<object?, Message> unit) => value is null ? Message.Verbatim(Missing) : unit(value);

    private IEnumerable<Message> Figures(JsonElement earlier, JsonElement later)
    {
        var station = line.StationTitle(IdOf(later));
        if (Find(earlier, "bookedM3") is null && (isAsked || Number(later, "sources.ticketM3") != 0))
        {
            yield return Shown.IsByMass
                ? OilText.NowBookedMass(station, Amount(Number(later, "bookedOil.massT"), BookText.Tonnes))
                : BookText.NowBooked(station, Amount(Number(later, "bookedM3"), BookText.CubicMetres));
        }

        var mass = Change(Find(earlier, "bookedOil") is null ? "oil.massT" : "bookedOil.massT", BookText.Tonnes, BookText.MassChanged);
        var foremost = Shown.IsByMass
            ? mass ?? Change("oil.massT", BookText.Tonnes, OilText.MeteredMassChanged)
            : Change("bookedM3", BookText.CubicMetres, BookText.BookedChanged)
                ?? Change("volumeM3", BookText.CubicMetres, BookText.MeteredChanged) ?? mass;
        if (foremost is not null)
        {
            yield return foremost;
        }

        Message? Change(string path, Func<object?, Message> unit, Func<object?, object?, object?, Message> words)
        {
            var (old, present) = (Number(earlier, path), Number(later, path));
            var isSame = Find(earlier, path) is null || old == present || Math.Abs((present - old) ?? double.NaN) < Adjustment.Least;
            return isSame ? null : words(station, Amount(old, unit), Amount(present, unit));
        }
    }

    /// <summary>A key that only one of them has is a difference between releases, and not between the reports.</summary>
    private bool Differ(string key, JsonElement a, JsonElement b) => (isAsked || !Remarks.Contains(key)) && a.ValueKind switch
    {
        // After an upgrade every event is worked out again, and mostly comes out as it was.
        _ when key == "methodVersion" => false,
        _ when a.ValueKind != b.ValueKind => true,
        JsonValueKind.Object =>
            a.EnumerateObject().Any(own => b.TryGetProperty(own.Name, out var other) && Differ(own.Name, own.Value, other)),
        JsonValueKind.Array => a.GetArrayLength() != b.GetArrayLength()
            || a.EnumerateArray().Zip(b.EnumerateArray()).Any(pair => Differ(key, pair.First, pair.Second)),
        JsonValueKind.Number => Math.Abs(a.GetDouble() - b.GetDouble()) >= Adjustment.Least,
        JsonValueKind.String =>
            a.GetString() != b.GetString() && (Typed.Contains(key) || !a.GetString()!.Contains(' ', StringComparison.Ordinal)),
        _ => false,
    };
}
