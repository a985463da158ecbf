using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>Reads the usual short spellings of numbers straight from UTF-8. Whatever it declines is left to the general parsers.</summary>
internal static class FewDigits
{
    private const int DigitsInInt64 = 18;

    /// <summary>Reads digits and nothing else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead(ReadOnlySpan<byte> digits, out long number)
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

        return digits.Length is > 0 and <= DigitsInInt64;
    }

    /// <summary>Reads digits with a point among them or none, and perhaps a minus. The value keeps its trailing zeros.</summary>
    public static bool TryRead(ReadOnlySpan<byte> text, out decimal value)
    {
        value = 0;
        bool isNegative = text.StartsWith((byte)'-');
        text = isNegative ? text[1..] : text;
        long digits = 0;
        int point = -1;
        for (int index = 0; index < text.Length; index++)
        {
            if ((uint)(text[index] - '0') <= 9)
            {
                digits = (10 * digits) + (text[index] - '0');
            }
            else if (text[index] == '.' && point < 0 && index > 0)
            {
                point = index;
            }
            else
            {
                return false;
            }
        }

        if (text.Length is 0 or > DigitsInInt64 || (isNegative && digits == 0))
        {
            return false;
        }

        value = new decimal((int)digits, (int)(digits >> 32), 0, isNegative, (byte)(point < 0 ? 0 : text.Length - point - 1));
        return true;
    }
}
