using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>Parses one decimal number from UTF-8 into the nearest double.</summary>
/// <remarks>
/// The digits are collected in a 64-bit integer, the mantissa, so that the number is mantissa × 10^exponent. The first of three methods
/// that applies then gives the result:
/// <list type="number">
/// <item>If both factors are exact as doubles, one multiplication or division is correctly rounded (Clinger's fast path).</item>
/// <item>Otherwise the mantissa is multiplied by the leading bits of the power of ten (the Eisel-Lemire method).</item>
/// <item>The rare numbers that this cannot decide, and those with over 19 significant digits, go to <c>double.TryParse</c>.</item>
/// </list>
/// </remarks>
internal static class RealParser
{
    private const int MaxMantissaDigits = 19;

    // A written exponent is clamped to this, so that reading it cannot overflow.
    private const int ExponentCap = 100_000;
    private const ulong MaxExactInteger = 1UL << 53;

    /// <summary>
    /// Parses XSD's numeric forms, such as <c>-1.5</c>, <c>+.5e3</c> and <c>2.</c>, and nothing else: no white space, NaN or INF. A
    /// number that is too large for a double gives an infinity.
    /// </summary>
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

        int writtenExponent = 0;
        if (digits == 0 || (position < text.Length && !TryReadExponent(text, position, out writtenExponent)))
        {
            return false;
        }

        bool fitsFastPaths =
            Math.Abs(writtenExponent) < ExponentCap
            && (digits <= MaxMantissaDigits || digits - CountLeadingZeros(text[digitsStart..position]) <= MaxMantissaDigits);
        if (fitsFastPaths && TryScale(mantissa, exponent + writtenExponent, out double absoluteValue))
        {
            value = isNegative ? -absoluteValue : absoluteValue;
            return true;
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>Parses an item of a list, which may have white space before it. Returns false unless it is a finite number.</summary>
    public static bool TryParseFinite(ReadOnlySpan<byte> text, out double value) =>
        TryParse(text[XmlChars.SkipSpaces(text, 0)..], out value) && double.IsFinite(value);

    // Skips a sign if there is one, and returns whether it is a minus. The | instead of || avoids a branch that would be mispredicted.
    private static bool ReadSign(ReadOnlySpan<byte> text, ref int position)
    {
        int first = position < text.Length ? text[position] : 0;
        position += (first == '-') | (first == '+') ? 1 : 0;
        return first == '-';
    }

    // Appends the digits at the position to a value, eight, then four, then one at a time. The value may overflow and wrap around, which
    // the caller detects from the number of digits.
    private static ulong ReadDigits(ReadOnlySpan<byte> text, ref int position, ulong value)
    {
        int index = position;
        for (; index + 8 <= text.Length; index += 8)
        {
            // The XOR turns each ASCII digit into its value. A byte is then a digit if its upper four bits are zero, also after adding 6.
            ulong eight = BinaryPrimitives.ReadUInt64LittleEndian(text[index..]) ^ 0x3030303030303030;
            if (((eight | (eight + 0x0606060606060606)) & 0xF0F0F0F0F0F0F0F0) != 0)
            {
                break;
            }

            // Combine neighbouring digits into pairs, the pairs into groups of four, and those into one number.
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
            value = (value * 10_000) + (ushort)((pairs * 100) + (pairs >> 16));
            index += 4;
        }

        for (; index < text.Length && (uint)(text[index] - '0') <= 9; index++)
        {
            value = (value * 10) + (uint)(text[index] - '0');
        }

        position = index;
        return value;
    }

    // Reads the rest of the text as e or E, an optional sign, and at least one digit.
    private static bool TryReadExponent(ReadOnlySpan<byte> text, int position, out int exponent)
    {
        exponent = 0;

        // Setting bit 0x20 turns 'E' into 'e'.
        bool hasMarker = (text[position++] | 0x20) == 'e';
        bool isNegative = ReadSign(text, ref position);
        foreach (byte digit in text[position..])
        {
            if ((uint)(digit - '0') > 9)
            {
                return false;
            }

            exponent = Math.Min((exponent * 10) + (digit - '0'), ExponentCap);
        }

        exponent = isNegative ? -exponent : exponent;
        return hasMarker && position < text.Length;
    }

    private static int CountLeadingZeros(ReadOnlySpan<byte> digits)
    {
        int first = digits.IndexOfAnyExcept((byte)'0', (byte)'.');
        return (first < 0 ? digits : digits[..first]).Count((byte)'0');
    }

    private static bool TryScale(ulong mantissa, int exponent, out double value)
    {
        // Both factors are exact doubles, so the one operation rounds correctly.
        if (mantissa <= MaxExactInteger && Math.Abs(exponent) <= PowersOfTen.MaxExactExponent)
        {
            value = exponent < 0 ? (long)mantissa / PowersOfTen.Exact[-exponent] : (long)mantissa * PowersOfTen.Exact[exponent];
            return true;
        }

        value = 0;
        return mantissa == 0
            || (
                exponent is >= PowersOfTen.MinTableExponent and <= PowersOfTen.MaxTableExponent
                && TryScaleEiselLemire(mantissa, exponent, out value)
            );
    }

    /// <summary>
    /// Computes mantissa × 10^exponent by the method of Eisel and Lemire, for a mantissa that is not zero and an exponent within the
    /// table.
    /// </summary>
    /// <remarks>
    /// The mantissa and the power of ten are both shifted so that their top bit is set, and are multiplied as 64-bit integers. The upper
    /// 64 bits of the product hold the 53 bits of the result, followed by 10 or 11 bits that decide the rounding. Truncation makes these
    /// upper bits too small by less than 4. So the rounding is certain unless they lie that close below a halfway point, or on it.
    /// </remarks>
    /// <returns>False near a halfway point, and for a result that is subnormal or may overflow.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryScaleEiselLemire(ulong mantissa, int exponent, out double value)
    {
        int shift = BitOperations.LeadingZeroCount(mantissa);
        mantissa <<= shift;
        ulong power = PowersOfTen.GetTop64Bits(exponent);

        // The upper half of the product is built from 32-bit parts, because Math.BigMul and UInt128 would prevent precompiling this
        // method.
        ulong high =
            ((mantissa >> 32) * (power >> 32)) + (((mantissa >> 32) * (uint)power) >> 32) + (((uint)mantissa * (power >> 32)) >> 32);
        int droppedBits = 10 + (int)(high >> 63);
        ulong half = 1UL << (droppedBits - 1);
        ulong remainder = high & ((half << 1) - 1);
        bool isNearHalf = half - remainder < 4;

        // 1076 is the exponent bias of a double (1023), plus its 52 fraction bits, plus 1 because the product's upper half is scaled by
        // 2^64 and the power of ten by 2^-63.
        int biasedExponent = PowersOfTen.FloorLog2(exponent) - shift + droppedBits + 1076;

        // The significand is added with its leading 1, which raises the exponent field by one; hence the - 1. If rounding up
        // overflows the significand, the carry goes into the exponent, which is the right result.
        value = BitConverter.UInt64BitsToDouble(
            ((ulong)(biasedExponent - 1) << 52) + ((high >> droppedBits) + (remainder >> (droppedBits - 1)))
        );
        return !isNearHalf && biasedExponent is >= 1 and <= 2045;
    }
}
