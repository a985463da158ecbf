namespace AuxCalBinding.Runtime.Numbers;

/// <summary>The decimal <c>Digits × 10^Exponent</c> with the fewest significant digits that reads back as a given double.</summary>
/// <remarks>
/// It is found by Giulietti's Schubfach method. All real numbers that round to the double form its <em>rounding interval</em>, which
/// reaches halfway to each neighbouring double. The interval is scaled by a power of ten such that it contains at least one integer and
/// at most one multiple of ten. If it contains a multiple of ten, that is the shortest decimal. Otherwise the result is the integer in it
/// that is nearest to the double.
/// </remarks>
internal readonly record struct ShortestDecimal(ulong Digits, int Exponent)
{
    /// <summary>Converts the absolute value of a finite double. Trailing zeros are not removed from <see cref="Digits"/>.</summary>
    public static ShortestDecimal FromDouble(double value)
    {
        ulong bits = BitConverter.DoubleToUInt64Bits(value);
        ulong fraction = bits & ((1UL << 52) - 1);
        int biasedExponent = (int)(bits >> 52) & 0x7FF;
        if (biasedExponent == 0 && fraction == 0)
        {
            return default;
        }

        // The value is significand * 2^binaryExponent. A subnormal number has no implicit leading 1.
        ulong significand = biasedExponent == 0 ? fraction : fraction | (1UL << 52);
        int binaryExponent = Math.Max(biasedExponent, 1) - 1075;

        // Just below a power of two, the doubles are twice as dense, so its interval reaches only half as far down as up.
        bool isAsymmetric = fraction == 0 && biasedExponent > 1;

        // The decimal exponent is floor(log10(width of the interval)). The constants are log10(2) and log10(4/3), each times 2^22.
        int exponent = ((binaryExponent * 1262611) - (isAsymmetric ? 524031 : 0)) >> 22;
        int shift = binaryExponent + PowersOfTen.FloorLog2(-exponent) + 1;

        // The table is exact from 10^0 to 10^55. Its other entries are truncated, and the method needs them rounded up.
        UInt128 power = PowersOfTen.GetTop128Bits(-exponent) + (-exponent is >= 0 and <= 55 ? 0u : 1u);

        // The ends and the middle of the scaled interval are multiplied by 4, so that two bits of their fractions are kept.
        // A tie rounds to the even significand, so the ends belong to the interval only if this significand is even.
        ulong endAdjustment = significand & 1;
        ulong low = MultiplyRoundToOdd(power, ((4 * significand) - (isAsymmetric ? 1u : 2u)) << shift) + endAdjustment;
        ulong middle = MultiplyRoundToOdd(power, (4 * significand) << shift);
        ulong high = MultiplyRoundToOdd(power, ((4 * significand) + 2) << shift) - endAdjustment;

        // First try the multiples of ten on either side of the value, which are one digit shorter.
        ulong roundedDown = middle / 4;
        ulong tens = roundedDown / 10;
        bool lowerTenFits = low <= 40 * tens;
        bool upperTenFits = 40 * (tens + 1) <= high;
        if (roundedDown >= 10 && lowerTenFits != upperTenFits)
        {
            return new ShortestDecimal(tens + (upperTenFits ? 1u : 0u), exponent + 1);
        }

        // Otherwise take the integer on either side that is in the interval. If both are, take the closer one, or the even one in a tie.
        bool lowerFits = low <= 4 * roundedDown;
        bool upperFits = 4 * (roundedDown + 1) <= high;

        // This is true if the fraction is above a half, or if it is exactly a half and the lower integer is odd.
        bool upperIsCloser = (middle & 3) + (roundedDown & 1) > 2;
        return new ShortestDecimal(roundedDown + ((lowerFits == upperFits ? upperIsCloser : upperFits) ? 1u : 0u), exponent);
    }

    // Returns the top 64 bits of the 192-bit product. The lowest bit is set if a fraction was cut off, so that a comparison can tell an
    // exact result from an inexact one.
    private static ulong MultiplyRoundToOdd(UInt128 power, ulong factor)
    {
        UInt128 product = Math.BigMul((ulong)(power >> 64), factor) + Math.BigMul((ulong)power, factor, out _);
        return (ulong)(product >> 64) | ((ulong)product > 1 ? 1u : 0u);
    }
}
