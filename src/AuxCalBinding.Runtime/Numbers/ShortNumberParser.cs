using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>
/// The fast path for integers and decimals of up to 18 characters. It adds up their digits in a 64-bit integer straight from UTF-8, which
/// saves creating a string and calling a general parser. A result of false does not mean that the text is invalid, only that the caller
/// must try the general parser.
/// </summary>
internal static class ShortNumberParser
{
    // Any number of this many digits fits a long.
    private const int MaxDigits = 18;

    /// <summary>Parses an integer that consists only of digits, without a sign or white space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> digits, out long number)
    {
        number = 0;
        foreach (byte digit in digits)
        {
            if ((uint)(digit - '0') > 9)
            {
                return false;
            }

            number = (10 * number) + (digit - '0');
        }

        return digits.Length is > 0 and <= MaxDigits;
    }

    /// <summary>
    /// Parses digits with an optional minus sign and an optional point after the first digit. The value keeps its trailing zeros, so 1.50
    /// has a scale of 2. Negative zero is left to the general parser.
    /// </summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out decimal value)
    {
        value = 0;
        bool isNegative = text.StartsWith((byte)'-');
        text = isNegative ? text[1..] : text;
        long digits = 0;
        int pointIndex = -1;
        for (int index = 0; index < text.Length; index++)
        {
            if ((uint)(text[index] - '0') <= 9)
            {
                digits = (10 * digits) + (text[index] - '0');
            }
            else if (text[index] == '.' && pointIndex < 0 && index > 0)
            {
                pointIndex = index;
            }
            else
            {
                return false;
            }
        }

        if (text.Length is 0 or > MaxDigits || (isNegative && digits == 0))
        {
            return false;
        }

        int scale = pointIndex < 0 ? 0 : text.Length - pointIndex - 1;
        value = new decimal(lo: (int)digits, mid: (int)(digits >> 32), hi: 0, isNegative, (byte)scale);
        return true;
    }
}
