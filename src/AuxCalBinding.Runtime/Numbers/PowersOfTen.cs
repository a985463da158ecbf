using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>
/// Tables of powers of ten for converting between decimal and binary numbers. The small powers are exact as doubles. Larger ones are
/// given by their leading bits, for the methods that scale with integer arithmetic.
/// </summary>
internal static class PowersOfTen
{
    /// <summary>The exponent of the largest power of ten that a double holds exactly.</summary>
    public const int MaxExactExponent = 22;

    /// <summary>The index in <see cref="Factors"/> at which the factors for negative numbers begin.</summary>
    public const int NegativeFactorsOffset = 2 * (MaxExactExponent + 1);

    /// <summary>The smallest exponent whose leading bits are in the table.</summary>
    public const int MinTableExponent = -330;

    /// <summary>The largest exponent whose leading bits are in the table.</summary>
    public const int MaxTableExponent = 330;

    /// <summary>10^n at the index n.</summary>
    public static ReadOnlySpan<double> Exact =>
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <summary>
    /// Lets <see cref="ColumnScaler"/> apply a power of ten and a sign without a branch. It loads two consecutive entries, multiplies by
    /// the first and divides by the second. The two at index 2n divide by 10^n, and the two at 2n + 1 multiply by it. Adding <see
    /// cref="NegativeFactorsOffset"/> to the index also negates the result. One of the two is always 1 and the other is exact, so the
    /// result is rounded only once.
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

    /// <summary>Returns the 128 leading bits of 10^exponent, truncated, and shifted so that the top bit is set.</summary>
    public static UInt128 GetTop128Bits(int exponent) =>
        new(GetTop64Bits(exponent), PowersOfTen128.Halves[(2 * (exponent - MinTableExponent)) + 1]);

    /// <summary>Returns the upper half of <see cref="GetTop128Bits"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong GetTop64Bits(int exponent) => PowersOfTen128.Halves[2 * (exponent - MinTableExponent)];

    /// <summary>Returns floor(log2(10^exponent)) for an exponent within ±1200. The factor 1741647 / 2^19 is log2(10).</summary>
    public static int FloorLog2(int exponent) => (exponent * 1741647) >> 19;
}
