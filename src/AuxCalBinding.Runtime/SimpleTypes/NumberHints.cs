using System.Text;
using AuxCalBinding.Runtime.Numbers;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>
/// Recognises common mistakes in the text of a number, such as a decimal comma, so that the error can say how to fix it.
/// </summary>
internal static class NumberHints
{
    private const int MaxExaminedLength = 200;

    /// <summary>Returns a suffix for the error message, which is "; " and the cause with its remedy, or the empty string.</summary>
    public static string GetHint(ReadOnlySpan<byte> utf8)
    {
        string text = Encoding.UTF8.GetString(utf8[..Math.Min(utf8.Length, MaxExaminedLength)]);
        string? hint = text switch
        {
            "" => null,
            _ when text.Contains("...", StringComparison.Ordinal) || text.Contains('…') =>
                "values were left out in printing, as NumPy does with long arrays; write them all",
            _ when text.Any(letter => letter is '\u2212' or (>= '\u2010' and <= '\u2014')) =>
                "this is a typographic minus (U+2212 or a dash); use the ASCII '-'",
            _ when text.Any(letter => letter > 0x7F && char.IsWhiteSpace(letter)) =>
                "this holds a no-break or other special space; use plain spaces",
            _ when text.TrimEnd(')', ',', ']') is [.., >= '0' and <= '9' or '.', 'j' or 'i'] =>
                "write a complex value as its real and its imaginary part with a space between, not as a+bj",
            _ when text.AsSpan().ContainsAny("[]()") => "write the bare numbers, without brackets or type names",
            _ when HasDecimalComma(text) => "this looks like a decimal comma; use a decimal point",
            _ when text.Contains(',') && text.Count(letter => letter == '.') == 1 && !text.EndsWith(',') =>
                "commas may neither group digits nor separate values",
            _ when text.AsSpan().ContainsAny(',', ';') => "separate values with spaces, not commas or semicolons",
            _ when IsNumber(text.Replace('D', 'e').Replace('d', 'e')) => "this is a Fortran exponent; write E for D",
            _ when IsNumber(text.Replace('O', '0').Replace('o', '0')) => "this has the letter O for a zero",
            _ when IsTwoNumbers(text) => "two numbers seem to be joined; a space is missing",
            _ => null,
        };
        return hint is null ? "" : "; " + hint;
    }

    private static bool IsNumber(string text) => RealParser.TryParse(Encoding.UTF8.GetBytes(text), out _);

    private static bool HasDecimalComma(string text) =>
        text.AsSpan().Count(',') == 1 && !text.Contains('.') && !text.EndsWith(',') && IsNumber(text.Replace(',', '.'));

    private static bool IsTwoNumbers(string text) =>
        Enumerable.Range(1, text.Length - 1).Any(split => IsNumber(text[..split]) && IsNumber(text[split..]));
}
