using System.Globalization;
using System.Text.RegularExpressions;

namespace TransientFlow.Calculators.Units;

/// <summary>A number and a unit as an engineer writes them: 0,4 МПа, 1.2e-5 Pa·s, 8 000 m3/d.</summary>
/// <param name="Figures">The number as it was written.</param>
public sealed partial record QuantityText(double Number, string Figures, string Unit)
{
    /// <summary>The comma of 1,500 is read as a decimal mark, but may have been meant to group thousands.</summary>
    internal bool IsAmbiguous => Ambiguous().IsMatch(Figures);

    public static QuantityText? Parse(string text)
    {
        if (Pattern().Match(text.Trim().Replace('−', '-')) is not { Success: true } match)
        {
            return null;
        }

        var figures = match.Groups["number"].Value;
        var digits = string.Concat(figures.Where(c => !char.IsWhiteSpace(c)));
        digits = match.Groups["grouped"].Success ? digits.Replace(",", "") : digits.Replace(',', '.');
        return new QuantityText(double.Parse(digits, CultureInfo.InvariantCulture), figures, match.Groups["unit"].Value);
    }

    // Commas group thousands only where they cannot be a decimal mark: before a point, or more than once.
    [GeneratedRegex(
        """
        ^(?<number> [-+]?
            ( (?<grouped> [0-9]{1,3} ( (,[0-9]{3})+\.[0-9]+ | (,[0-9]{3}){2,} ) )
            | ( [0-9]{1,3}(\s[0-9]{3})+ | [0-9]+ ) ([.,][0-9]*)?
            | [.,][0-9]+ )
            ([eE][-+]?[0-9]+)? )
        \s* (?<unit> [^0-9.,\s].{0,40} )? $
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex Ambiguous();
}
