using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>
/// The fast path of <see cref="RealFormatter"/>: a double as a decimal of eight significant digits, which covers most calibration values.
/// </summary>
/// <remarks>
/// The value is scaled by a power of ten so that it has eight digits before the point, and is rounded to an integer. If scaling that
/// integer back gives the same double, its digits are an exact spelling. No two decimals of eight digits read as the same double, so
/// these digits without their trailing zeros are also the shortest spelling.
/// </remarks>
/// <param name="Digits">One digit from 0 to 9 in each byte, with the most significant digit in the lowest byte.</param>
/// <param name="Exponent">The power of ten of the first digit.</param>
internal readonly record struct EightDigitDecimal(ulong Digits, int Exponent)
{
    // The range of the first estimate of the exponent.
    private const int MinExponent = -4;
    private const int MaxExponent = 20;

    /// <summary>
    /// Whether the conversion succeeded. It fails for zero, and for a double that needs more digits or lies outside about 1e-4 to 1e21.
    /// </summary>
    public bool IsExact => Digits != 0;

    // For an exponent e from MinExponent on, this holds 10^(e + 1).
    private static ReadOnlySpan<double> NextPowerOfTen =>
        [
            1e-3,
            1e-2,
            1e-1,
            1e0,
            1e1,
            1e2,
            1e3,
            1e4,
            1e5,
            1e6,
            1e7,
            1e8,
            1e9,
            1e10,
            1e11,
            1e12,
            1e13,
            1e14,
            1e15,
            1e16,
            1e17,
            1e18,
            1e19,
            1e20,
            1e21,
        ];

    /// <summary>Converts the absolute value of a double. See <see cref="IsExact"/> for whether that succeeded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightDigitDecimal FromDouble(double value)
    {
        value = Math.Abs(value);

        // Estimate the decimal exponent from the binary one; 1233 / 2^12 is log10(2). The estimate may be one too low, which a comparison
        // with the next power of ten corrects.
        int exponent = (((int)(BitConverter.DoubleToUInt64Bits(value) >> 52) - 1023) * 1233) >> 12;
        if ((uint)(exponent - MinExponent) > MaxExponent - MinExponent)
        {
            return default;
        }

        exponent += value >= NextPowerOfTen[exponent - MinExponent] ? 1 : 0;

        // One of these is 1 and the other is an exact power of ten, so scaling rounds only once, as a parser would.
        double multiplier = PowersOfTen.Exact[Math.Max(7 - exponent, 0)];
        double divisor = PowersOfTen.Exact[Math.Max(exponent - 7, 0)];
        double scaled = Math.Round(value * multiplier / divisor);
        uint digits = (uint)double.ConvertToIntegerNative<int>(scaled);

        // The digits must read back as the same double, and there must be exactly eight of them.
        return scaled * divisor / multiplier == value && digits - 10_000_000 < 90_000_000
            ? new EightDigitDecimal(SplitIntoDigits(digits), exponent)
            : default;
    }

    // Splits eight digits into two groups of four, then four pairs, then eight digits. All parts of one step are divided at once within a
    // 64-bit integer, by multiplying: 5243 / 2^19 stands for 1/100, and 103 / 2^10 for 1/10.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SplitIntoDigits(uint digits)
    {
        ulong fours = (digits / 10_000) | ((ulong)(digits % 10_000) << 32);
        ulong hundreds = ((fours * 5243) >> 19) & 0x0000007F0000007F;
        ulong pairs = hundreds | ((fours - (hundreds * 100)) << 16);
        ulong tens = ((pairs * 103) >> 10) & 0x000F000F000F000F;
        return tens | ((pairs - (tens * 10)) << 8);
    }
}
