namespace AuxCalBinding.Runtime.Numbers;

/// <summary>The decimal <c>Digits × 10^Exponent</c> with the fewest digits that reads back as a given double.</summary>
internal readonly record struct ShortestDecimal(ulong Digits, int Exponent)
{
    /// <summary>
    /// Finds it for the magnitude of a finite number by Giulietti's Schubfach method: scale the ends of the rounding interval
    /// so that it holds at most one multiple of ten and at least one integer. The digits may end in zeros.
    /// </summary>
    public static ShortestDecimal Of(double value)
    {
        ulong bits = BitConverter.DoubleToUInt64Bits(value);
        ulong fraction = bits & ((1UL << 52) - 1);
        int biased = (int)(bits >> 52) & 0x7FF;
        if (biased == 0 && fraction == 0)
        {
            return default;
        }

        ulong significand = biased == 0 ? fraction : fraction | (1UL << 52);
        int binaryExponent = Math.Max(biased, 1) - 1075;

        // Below a power of two the doubles lie twice as dense. The constants are log10(2) and log10(4/3), times 2^22.
        bool isLopsided = fraction == 0 && biased > 1;
        int exponent = ((binaryExponent * 1262611) - (isLopsided ? 524031 : 0)) >> 22;
        int shift = binaryExponent + PowersOfTen.Log2(-exponent) + 1;
        UInt128 power = PowersOfTen.Wide(-exponent) + (-exponent is >= 0 and <= 55 ? 0u : 1u);

        // In quarters. An end of the interval reads back as this double only if its significand is even.
        ulong excluded = significand & 1;
        ulong low = Scale(power, ((4 * significand) - (isLopsided ? 1u : 2u)) << shift) + excluded;
        ulong middle = Scale(power, (4 * significand) << shift);
        ulong high = Scale(power, ((4 * significand) + 2) << shift) - excluded;

        ulong below = middle / 4;
        ulong tens = below / 10;
        bool lowerTenFits = low <= 40 * tens;
        bool upperTenFits = 40 * (tens + 1) <= high;
        if (below >= 10 && lowerTenFits != upperTenFits)
        {
            return new ShortestDecimal(tens + (upperTenFits ? 1u : 0u), exponent + 1);
        }

        bool lowerFits = low <= 4 * below;
        bool upperFits = 4 * (below + 1) <= high;
        bool upperIsCloser = (middle & 3) + (below & 1) > 2;
        return new ShortestDecimal(below + ((lowerFits == upperFits ? upperIsCloser : upperFits) ? 1u : 0u), exponent);
    }

    // The top 64 bits of the product, made odd if anything was cut off.
    private static ulong Scale(UInt128 power, ulong factor)
    {
        UInt128 product = Math.BigMul((ulong)(power >> 64), factor) + Math.BigMul((ulong)power, factor, out _);
        return (ulong)(product >> 64) | ((ulong)product > 1 ? 1u : 0u);
    }
}
