using System.Globalization;

namespace AuxCalBinding.Runtime.SimpleTypes.Spelling;

/// <summary>Lists the spellings of a number, the simplest first, so that one can be chosen that matches a pattern facet.</summary>
internal static class NumberSpellings
{
    private const int MostPadding = 24;
    private const int MostLeadingInMantissa = 4;
    private const int MostWholeInMantissa = 8;

    /// <summary>Returns the spellings of an integer, with and without a plus and leading zeros.</summary>
    public static IEnumerable<string> OfInteger(string number, bool allowsSign) =>
        from zeros in Enumerable.Range(0, 2 * MostPadding)
        from sign in Signs(number.StartsWith('-'), allowsSign)
        select sign + new string('0', zeros) + number.TrimStart('-');

    /// <summary>Returns the spellings of a decimal, with and without a plus and leading and trailing zeros.</summary>
    public static IEnumerable<string> OfDecimal(XsdDecimal number) =>
        from digits in Padded(number.Whole, number.Fraction, MostPadding)
        from sign in Signs(number.IsNegative)
        select sign + digits;

    /// <summary>Returns the spellings of a double, first without an exponent and then with one.</summary>
    public static IEnumerable<string> OfReal(double number)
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
                .Range(-MostLeadingInMantissa, MostLeadingInMantissa + MostWholeInMantissa + 1)
                .OrderBy(point => Math.Abs(point - 1))
            from head in WithPoint(digits, point, MostLeadingInMantissa)
            from exponent in Exponents(power - point)
            select head + exponent;
        IEnumerable<string> fixedPoint = Math.Abs(power) <= 2 * MostPadding ? WithPoint(digits, power, MostPadding) : [];
        return from text in fixedPoint.Concat(scientific)
               from sign in Signs(double.IsNegative(number))
               select sign + text;
    }

    private static string[] Signs(bool isNegative, bool allowsPlus = true) =>
        isNegative ? ["-"]
        : allowsPlus ? ["", "+"]
        : [""];

    /// <summary>
    /// Puts the decimal point after <paramref name="point"/> digits, and returns the result with each amount of padding.
    /// </summary>
    private static IEnumerable<string> WithPoint(string digits, int point, int mostLeading) =>
        point <= 0
            ? Padded("", new string('0', -point) + digits, mostLeading)
            : Padded(digits.PadRight(point, '0')[..point].TrimStart('0'), digits[Math.Min(point, digits.Length)..], mostLeading);

    /// <summary>Pads with leading and trailing zeros. Spellings without a digit before the point, such as <c>.5</c>, come last.</summary>
    private static IEnumerable<string> Padded(string whole, string fraction, int mostLeading) =>
        from leading in Enumerable.Range(0, mostLeading + 1).OrderBy(zeros => whole.Length + zeros == 0)
        from trailing in Enumerable.Range(0, MostPadding + 1)
        let before = new string('0', leading) + whole
        let after = fraction + new string('0', trailing)
        where before.Length + after.Length > 0
        from text in after.Length == 0 ? [before, before + "."] : (string[])[$"{before}.{after}"]
        select text;

    private static IEnumerable<string> Exponents(int exponent) =>
        from width in Enumerable.Range(1, 3)
        from marker in "Ee"
        from sign in exponent == 0 ? ["", "+", "-"] : Signs(exponent < 0)
        select marker + sign + Math.Abs(exponent).ToString($"D{width}", CultureInfo.InvariantCulture);
}
