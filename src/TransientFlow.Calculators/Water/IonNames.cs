using TransientFlow.Hydraulics.Water;

namespace TransientFlow.Calculators.Water;

/// <summary>Reads an ion as laboratories write it: Ca, Ca2+, Ca²⁺, SO₄²⁻, or with Cyrillic letters that look the same.</summary>
internal static class IonNames
{
    private const string Cyrillic = "асенокмвг";
    private const string Latin = "acehokmbr";

    public static string Of(Ion ion) => ion.Formula == "Fe" ? $"Fe{ion.Charge}+" : ion.Formula;

    public static bool IsNaphthenates(string name) => name.StartsWith("napht", StringComparison.OrdinalIgnoreCase)
        || name.StartsWith("нафт", StringComparison.OrdinalIgnoreCase);

    public static Ion? Find(string name)
    {
        var plain = string.Concat(name.ToLowerInvariant().Select(Plain).Where(char.IsLetterOrDigit));

        return plain switch
        {
            // Potassium is often counted with sodium.
            "nak" or "kna" => Ion.Sodium,
            // German and Soviet tables write iodine as J.
            "j" or "j1" => Find("I"),
            _ => Ion.Known.FirstOrDefault(
                ion => plain == Parameter.Letters(Of(ion)) || plain == Parameter.Letters($"{ion.Formula}{ion.Charge}")),
        };
    }

    private static char Plain(char c) =>
        char.IsNumber(c) ? (char)('0' + (int)char.GetNumericValue(c)) : Cyrillic.IndexOf(c) is >= 0 and var at ? Latin[at] : c;
}
