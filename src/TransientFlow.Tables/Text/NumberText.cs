using System.Globalization;
using System.Runtime.CompilerServices;
using TransientFlow.Tables.Units;

namespace TransientFlow.Tables.Text;

/// <summary>A number at the start of a cell.</summary>
/// <param name="Length">How much of the cell it takes. The rest may be a unit.</param>
/// <param name="Mark">The decimal mark that it shows its writer to use, or '\0'.</param>
/// <param name="IsDoubtful">It is like 1,234: the mark was read as a decimal one, but may group thousands.</param>
[Experimental(Promise.None)]
public readonly record struct Number(double Value, int Length, char Mark, bool IsDoubtful)
{
    public double Under(char decimalMark) => IsDoubtful && Mark != decimalMark ? Math.Round(Value * 1000) : Value;
}

/// <summary>Reads numbers as people and programs write them, whatever their decimal mark.</summary>
[Experimental(Promise.None)]
public static class NumberText
{
    private const int LongestNumber = 80;

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>
    /// Reads the commonest form, digits with at most one mark, and leaves the rest to <see cref="TryRead"/>. Up to 15 digits and
    /// their power of ten are exact doubles, so one division rounds correctly.
    /// </summary>
    /// <param name="decimalMark">The file's mark, or '\0' while that is open.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryReadPlain(ReadOnlySpan<char> cell, char decimalMark, out double value)
    {
        value = 0;
        var digits = 0L;
        var markAt = TakeDigits(cell, 0, ref digits);
        if (markAt == 0 || cell.Length > 15)
        {
            return false;
        }

        if (markAt == cell.Length)
        {
            value = digits;
            return true;
        }

        // While the file's mark is open, 1,234 could be either.
        var mark = cell[markAt];
        var decimals = cell.Length - markAt - 1;
        var isDecimal = mark == decimalMark || (mark is '.' or ',' && (markAt > 3 || decimals != 3));
        if (!isDecimal || TakeDigits(cell, markAt + 1, ref digits) < cell.Length)
        {
            return false;
        }

        value = digits / PowersOfTen[decimals];
        return true;
    }

    public static bool IsNumber(ReadOnlySpan<char> cell) =>
        TryRead(cell, out var number) && UnitWords.IsUnitOrNothing(cell[number.Length..]);

    public static bool TryRead(ReadOnlySpan<char> cell, out Number number)
    {
        number = default;
        var bracketed = cell is ['(', .., ')'];
        var negative = bracketed || cell is ['-' or '−' or '–', ..];
        var start = negative || cell is ['+' or '\'', ..] ? 1 : 0;
        Span<char> plain = stackalloc char[LongestNumber + 8];
        var length = DigitGroups.Copy(cell[start..], plain[..LongestNumber]);
        var end = start + length;
        if (length is 0 or LongestNumber || !DigitGroups.TryUngroup(plain, ref length, out var mark, out var isDoubtful))
        {
            return false;
        }

        var exponent = cell.Slice(end, ExponentLength(cell[end..]));
        exponent.CopyTo(plain[length..]);
        end += exponent.Length;
        if (cell[end..] is ['-'] && !negative || (cell[end..] is [')'] && bracketed))
        {
            negative = true;
            end = end + 1;
        }

        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        var parsed = double.TryParse(plain[..(length + exponent.Length)], Style, CultureInfo.InvariantCulture, out var value);
        number = new Number(negative ? 0 - value : value, end, mark, isDoubtful && exponent.IsEmpty);
        return parsed;
    }

    /// <summary>Appends the digits from a place on to a number, and gives the place where they end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TakeDigits(ReadOnlySpan<char> text, int at, ref long number)
    {
        for (; (uint)at < (uint)text.Length && (uint)(text[at] - '0') is <= 9 and var digit; at++)
        {
            number = (number * 10) + digit;
        }

        return at;
    }

    private static int ExponentLength(ReadOnlySpan<char> text)
    {
        var start = text is ['e' or 'E', '+' or '-', ..] ? 2 : text is ['e' or 'E', ..] ? 1 : 0;
        var digits = text[start..].IndexOfAnyExceptInRange('0', '9') is >= 0 and var count ? count : text.Length - start;
        return start > 0 && digits is >= 1 and <= 4 ? start + digits : 0;
    }
}
