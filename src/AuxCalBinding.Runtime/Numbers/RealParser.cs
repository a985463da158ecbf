using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>Parses one decimal number from UTF-8, correctly rounded.</summary>
internal static class RealParser
{
    private const int DigitsInUInt64 = 19;
    private const int HugeExponent = 100_000;
    private const ulong LargestExactInteger = 1UL << 53;

    /// <summary>Accepts exactly XSD's digit forms, such as <c>-1.5</c>, <c>+.5e3</c> and <c>2.</c>, with no white space.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out double value)
    {
        value = 0;
        int position = 0;
        bool isNegative = ReadSign(text, ref position);
        int digitsStart = position;
        ulong mantissa = ReadDigits(text, ref position, 0);
        int digits = position - digitsStart;
        int exponent = 0;
        if (position < text.Length && text[position] == '.')
        {
            int fractionStart = ++position;
            mantissa = ReadDigits(text, ref position, mantissa);
            exponent = fractionStart - position;
            digits -= exponent;
        }

        int written = 0;
        if (digits == 0 || (position < text.Length && !TryReadExponent(text, position, out written)))
        {
            return false;
        }

        bool fits =
            Math.Abs(written) < HugeExponent
            && (digits <= DigitsInUInt64 || digits - LeadingZeros(text[digitsStart..position]) <= DigitsInUInt64);
        if (fits && TryScale(mantissa, exponent + written, out double magnitude))
        {
            value = isNegative ? -magnitude : magnitude;
            return true;
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>Parses an item of a list, with the white space before it.</summary>
    public static bool TryParseFinite(ReadOnlySpan<byte> text, out double value) =>
        TryParse(text[XmlChars.SkipSpaces(text, 0)..], out value) && double.IsFinite(value);

    private static bool ReadSign(ReadOnlySpan<byte> text, ref int position)
    {
        int first = position < text.Length ? text[position] : 0;
        position += (first == '-') | (first == '+') ? 1 : 0;
        return first == '-';
    }

    // Overflow wraps; the caller knows from the number of digits.
    private static ulong ReadDigits(ReadOnlySpan<byte> text, ref int position, ulong value)
    {
        int index = position;
        for (; index + 8 <= text.Length; index += 8)
        {
            ulong eight = BinaryPrimitives.ReadUInt64LittleEndian(text[index..]) ^ 0x3030303030303030;
            if (((eight | (eight + 0x0606060606060606)) & 0xF0F0F0F0F0F0F0F0) != 0)
            {
                break;
            }

            ulong pairs = ((eight * 10) + (eight >> 8)) & 0x00FF00FF00FF00FF;
            ulong fours = ((pairs * 100) + (pairs >> 16)) & 0x0000FFFF0000FFFF;
            value = (value * 100_000_000) + (uint)((fours * 10_000) + (fours >> 32));
        }

        if (
            index + 4 <= text.Length
            && (BinaryPrimitives.ReadUInt32LittleEndian(text[index..]) ^ 0x30303030) is var four
            && ((four | (four + 0x06060606)) & 0xF0F0F0F0) == 0
        )
        {
            uint pairs = ((four * 10) + (four >> 8)) & 0x00FF00FF;
            (value, index) = ((value * 10_000) + (ushort)((pairs * 100) + (pairs >> 16)), index + 4);
        }

        for (; index < text.Length && (uint)(text[index] - '0') <= 9; index++)
        {
            value = (value * 10) + (uint)(text[index] - '0');
        }

        position = index;
        return value;
    }

    private static bool TryReadExponent(ReadOnlySpan<byte> text, int position, out int exponent)
    {
        exponent = 0;
        bool hasMarker = (text[position++] | 0x20) == 'e';
        bool isNegative = ReadSign(text, ref position);
        foreach (byte digit in text[position..])
        {
            if ((uint)(digit - '0') > 9)
            {
                return false;
            }

            exponent = Math.Min((exponent * 10) + (digit - '0'), HugeExponent);
        }

        exponent = isNegative ? -exponent : exponent;
        return hasMarker && position < text.Length;
    }

    private static int LeadingZeros(ReadOnlySpan<byte> digits)
    {
        int first = digits.IndexOfAnyExcept((byte)'0', (byte)'.');
        return (first < 0 ? digits : digits[..first]).Count((byte)'0');
    }

    private static bool TryScale(ulong mantissa, int exponent, out double value)
    {
        // Both factors are exact doubles, so the one operation rounds correctly.
        if (mantissa <= LargestExactInteger && Math.Abs(exponent) <= PowersOfTen.LargestExact)
        {
            value = exponent < 0 ? (long)mantissa / PowersOfTen.Exact[-exponent] : (long)mantissa * PowersOfTen.Exact[exponent];
            return true;
        }

        value = 0;
        return mantissa == 0
            || (exponent is >= PowersOfTen.SmallestWide and <= PowersOfTen.LargestWide && TryScaleWide(mantissa, exponent, out value));
    }

    /// <summary>
    /// Scales a mantissa that is not zero, after Eisel and Lemire. The product is short of the truth by less than 4, so it decides
    /// the rounding unless it lies that close to a halfway point. Those cases, subnormals and overflow give false.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryScaleWide(ulong mantissa, int exponent, out double value)
    {
        int shift = BitOperations.LeadingZeroCount(mantissa);
        mantissa <<= shift;
        ulong power = PowersOfTen.Leading(exponent);

        // Math.BigMul and UInt128 would keep this from being precompiled.
        ulong high =
            ((mantissa >> 32) * (power >> 32)) + (((mantissa >> 32) * (uint)power) >> 32) + (((uint)mantissa * (power >> 32)) >> 32);
        int dropped = 10 + (int)(high >> 63);
        ulong half = 1UL << (dropped - 1);
        ulong remainder = high & ((half << 1) - 1);
        bool isNearHalf = half - remainder < 4;
        int biased = PowersOfTen.Log2(exponent) - shift + dropped + 1076;

        // Adding the significand, hidden bit included, carries into the exponent when rounding up overflows.
        value = BitConverter.UInt64BitsToDouble(((ulong)(biased - 1) << 52) + ((high >> dropped) + (remainder >> (dropped - 1))));
        return !isNearHalf && biased is >= 1 and <= 2045;
    }
}
