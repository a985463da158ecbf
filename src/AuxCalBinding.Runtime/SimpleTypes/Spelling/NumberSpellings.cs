using System.Globalization;

namespace AuxCalBinding.Runtime.SimpleTypes.Spelling;

/// <summary>Lists the spellings of a number, the simplest first, so that one can be chosen that matches a pattern facet.</summary>
internal static class NumberSpellings
{
    private const int MaxPadding = 24;
    private const int MaxLeadingZerosInMantissa = 4;
    private const int MaxWholeDigitsInMantissa = 8;

    /// <summary>Returns the spellings of an integer, with and without a plus and leading zeros.</summary>
    public static IEnumerable<string> ForInteger(string number, bool allowsSign) =>
        from zeros in Enumerable.Range(0, 2 * MaxPadding)
        from sign in GetSigns(number.StartsWith('-'), allowsSign)
        select sign + new string('0', zeros) + number.TrimStart('-');

    /// <summary>Returns the spellings of a decimal, with and without a plus and leading and trailing zeros.</summary>
    public static IEnumerable<string> ForDecimal(XsdDecimal number) =>
        from digits in PadWithZeros(number.Whole, number.Fraction, MaxPadding)
        from sign in GetSigns(number.IsNegative)
        select sign + digits;

    /// <summary>Returns the spellings of a double, first without an exponent and then with one.</summary>
    public static IEnumerable<string> ForDouble(double number)
    {
        if (!double.IsFinite(number))
        {
            return [double.IsNaN(number) ? "NaN" : (number < 0 ? "-INF" : "INF")];
        }

        string[] parts = Math.Abs(number).ToString("R", CultureInfo.InvariantCulture).Split('E');
        string mantissa = parts[0].Replace(".", "", StringComparison.Ordinal);
        string digits = mantissa.Trim('0');

        // The number is 0.digits times ten to this power.
        int leadingZeros = mantissa.Length - mantissa.TrimStart('0').Length;
        int writtenExponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        int power = digits.Length == 0 ? 1 : parts[0].Split('.')[0].Length - leadingZeros + writtenExponent;
        IEnumerable<string> scientific =
            from point in Enumerable
                .Range(-MaxLeadingZerosInMantissa, MaxLeadingZerosInMantissa + MaxWholeDigitsInMantissa + 1)
                .OrderBy(point => Math.Abs(point - 1))
            from head in PlacePoint(digits, point, MaxLeadingZerosInMantissa)
            from exponent in GetExponents(power - point)
            select head + exponent;
        IEnumerable<string> fixedPoint = Math.Abs(power) <= 2 * MaxPadding ? PlacePoint(digits, power, MaxPadding) : [];
        return from text in fixedPoint.Concat(scientific) from sign in GetSigns(double.IsNegative(number)) select sign + text;
    }

    private static string[] GetSigns(bool isNegative, bool allowsPlus = true) =>
        isNegative ? ["-"]
        : allowsPlus ? ["", "+"]
        : [""];

    /// <summary>
    /// Puts the decimal point after <paramref name="point"/> digits, and returns the result with each amount of padding.
    /// </summary>
    private static IEnumerable<string> PlacePoint(string digits, int point, int maxLeadingZeros) =>
        point <= 0
            ? PadWithZeros("", new string('0', -point) + digits, maxLeadingZeros)
            : PadWithZeros(digits.PadRight(point, '0')[..point].TrimStart('0'), digits[Math.Min(point, digits.Length)..], maxLeadingZeros);

    /// <summary>Pads with leading and trailing zeros. Spellings without a digit before the point, such as <c>.5</c>, come last.</summary>
    private static IEnumerable<string> PadWithZeros(string whole, string fraction, int maxLeadingZeros) =>
        from leading in Enumerable.Range(0, maxLeadingZeros + 1).OrderBy(zeros => whole.Length + zeros == 0)
        from trailing in Enumerable.Range(0, MaxPadding + 1)
        let before = new string('0', leading) + whole
        let after = fraction + new string('0', trailing)
        where before.Length + after.Length > 0
        from text in after.Length == 0 ? [before, before + "."] : (string[])[$"{before}.{after}"]
        select text;

    private static IEnumerable<string> GetExponents(int exponent) =>
        from width in Enumerable.Range(1, 3)
        from marker in "Ee"
        from sign in exponent == 0 ? ["", "+", "-"] : GetSigns(exponent < 0)
        select marker + sign + Math.Abs(exponent).ToString($"D{width}", CultureInfo.InvariantCulture);
}
