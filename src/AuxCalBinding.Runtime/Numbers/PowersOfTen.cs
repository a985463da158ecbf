using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.Numbers;

internal static class PowersOfTen
{
    /// <summary>The largest power of ten that a double holds exactly.</summary>
    public const int LargestExact = 22;

    public const int NegativeFactors = 2 * (LargestExact + 1);

    public const int SmallestWide = -330;
    public const int LargestWide = 330;

    public static ReadOnlySpan<double> Exact =>
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <summary>
    /// Each two neighbours are a multiplier and a divisor. Those at 2n divide by 10^n, those at 2n + 1 multiply by it, and those
    /// <see cref="NegativeFactors"/> further on also change the sign. As one is 1 and the other exact, a result is rounded once.
    /// </summary>
    public static ReadOnlySpan<double> Factors =>
        [
            1,
            1e0,
            1,
            1e1,
            1,
            1e2,
            1,
            1e3,
            1,
            1e4,
            1,
            1e5,
            1,
            1e6,
            1,
            1e7,
            1,
            1e8,
            1,
            1e9,
            1,
            1e10,
            1,
            1e11,
            1,
            1e12,
            1,
            1e13,
            1,
            1e14,
            1,
            1e15,
            1,
            1e16,
            1,
            1e17,
            1,
            1e18,
            1,
            1e19,
            1,
            1e20,
            1,
            1e21,
            1,
            1e22,
            1,
            -1e0,
            1,
            -1e1,
            1,
            -1e2,
            1,
            -1e3,
            1,
            -1e4,
            1,
            -1e5,
            1,
            -1e6,
            1,
            -1e7,
            1,
            -1e8,
            1,
            -1e9,
            1,
            -1e10,
            1,
            -1e11,
            1,
            -1e12,
            1,
            -1e13,
            1,
            -1e14,
            1,
            -1e15,
            1,
            -1e16,
            1,
            -1e17,
            1,
            -1e18,
            1,
            -1e19,
            1,
            -1e20,
            1,
            -1e21,
            1,
            -1e22,
            1,
        ];

    /// <summary>The first 128 bits of 10^exponent, cut off, with the top bit set.</summary>
    public static UInt128 Wide(int exponent) => new(Leading(exponent), WidePowers.Halves[(2 * (exponent - SmallestWide)) + 1]);

    /// <summary>The first 64 of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Leading(int exponent) => WidePowers.Halves[2 * (exponent - SmallestWide)];

    /// <summary>floor(log2(10^exponent)), for exponents within ±1200.</summary>
    public static int Log2(int exponent) => (exponent * 1741647) >> 19;
}
