using System.Globalization;
using TransientFlow.Messages;
using TransientFlow.Reports;
using TransientFlow.Tables.Units;

namespace TransientFlow.Calculators.Units;

/// <summary>A unit of measure: its value × <paramref name="Scale"/> + <paramref name="Offset"/> is in SI.</summary>
/// <param name="Aliases">Other spellings, parted by '|'. <see cref="UnitSpelling"/> covers case, marks and Cyrillic.</param>
public sealed record Unit(string Symbol, double Scale = 1, string Aliases = "", double Offset = 0)
{
    /// <summary>The symbol as it is typed on any keyboard.</summary>
    public string Ascii => Symbol.Replace('³', '3').Replace('²', '2').Replace('·', '.').Replace('µ', 'u').Replace("°", "");

    public double ToSi(double value) => value * Scale + Offset;

    // Fourteen digits drop what the conversion itself adds: 307 mm stays 307.
    public double FromSi(double value) =>
        double.Parse(((value - Offset) / Scale).ToString("G14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>An SI value in this unit, to five digits, without the symbol.</summary>
    public string Digits(double value) => Math.Abs(value - Offset) < 1e-12 * Offset ? "0" : FromSi(value) switch
    {
        var number when number != 0 && Math.Abs(number) is < 1e-4 or >= 1e9 => Signed(number, "0.####e0"),
        var number when Math.Abs(number) < 1 => Signed(number, "G5"),
        var number => Display.Plain(number),
    };

    /// <summary>An SI value in this unit, with the symbol.</summary>
    public string Show(double value) => $"{Digits(value)} {Language.Current.Symbol(Symbol)}".TrimEnd();

    /// <summary>The title of a column or an axis.</summary>
    public string Title(string label) => Symbol.Length == 0 ? label : $"{label}, {Language.Current.Symbol(Symbol)}";

    private static string Signed(double number, string format) =>
        (number + 0.0).ToString(format, Language.Current.Numbers).Replace('-', '−');
}
