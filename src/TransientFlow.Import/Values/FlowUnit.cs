namespace TransientFlow.Import.Values;

/// <summary>A unit of flow: an amount of volume or mass over a time, in English, Ukrainian or Russian.</summary>
/// <param name="PerHour">One of this unit in m³/h, or in kg/h if it is a mass flow.</param>
internal readonly record struct FlowUnit(double PerHour, bool IsMass)
{
    public const string Examples = "m3/h, m3/s, m3/d, L/s, L/min, bbl/h, bbl/d or t/h";

    private const double BarrelM3 = 0.158987294928;
    private const double UsGallonM3 = BarrelM3 / 42;

    public static FlowUnit? Find(string text)
    {
        var lower = text.ToLowerInvariant().Replace(" per ", "/").Replace("⁻¹", "-1").Replace("^", "");

        // Scientists write "m3 h-1".
        lower = lower is [.. var product, '-', '1'] ? product.Replace(' ', '/').Replace('·', '/').Replace('.', '/') : lower;
        var name = string.Concat(lower.Where(c => c != '.' && !char.IsWhiteSpace(c)));

        // Windows-1251 has a Ukrainian і where Windows-1252 has ³, and a header of "m³/h" alone cannot tell the two apart.
        var parts = Unabbreviated(name.Replace('³', '3').Replace("mі", "m3")).Split('/', '_');
        return parts is [var amount, var time] && Amount(amount) is { } unit && TimesAnHour(time) is { } times
            ? unit with { PerHour = unit.PerHour * times }
            : null;
    }

    /// <summary>The factor into m³/h. A mass flow has none without a density.</summary>
    public double? ToM3h(double? densityKgM3) => IsMass ? PerHour / densityKgM3 : PerHour;

    private static string Unabbreviated(string name) => name switch
    {
        "m3h" or "cmh" or "м3ч" => "m3/h",
        "m3s" or "cms" => "m3/s",
        "m3d" => "m3/d",
        "cfs" => "ft3/s",
        "lps" => "l/s",
        "lpm" => "l/min",
        "bph" => "bbl/h",
        "bpd" or "bopd" => "bbl/d",
        "gpm" or "usgpm" => "gal/min",
        "tph" => "t/h",
        _ => name,
    };

    private static FlowUnit? Amount(string name) => name switch
    {
        "m3" or "sm3" or "stm3" or "cum" or "cbm" or "м3" or "кубм" or "мкуб" => new(1, false),
        "тысм3" or "тисм3" => new(1000, false),
        "l" or "л" or "dm3" or "дм3" or "litres" or "liters" => new(0.001, false),
        "bbl" or "bbls" or "stb" or "b" or "барр" or "барел" => new(BarrelM3, false),
        "ft3" or "cuft" => new(0.028316846592, false),
        "kbbl" => new(1000 * BarrelM3, false),
        "gal" or "usgal" => new(UsGallonM3, false),
        "t" or "т" or "тн" or "tonne" or "tonnes" or "тонн" => new(1000, true),
        "kg" or "кг" => new(1, true),
        _ => null,
    };

    private static double? TimesAnHour(string name) => name switch
    {
        "s" or "sec" or "second" or "с" or "сек" => 3600,
        "min" or "minute" or "мин" or "хв" => 60,
        "h" or "hr" or "hour" or "ч" or "час" or "год" => 1,
        "d" or "day" or "сут" or "сутки" or "доб" or "доба" or "добу" => 1.0 / 24,
        _ => null,
    };
}
