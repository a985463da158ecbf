using System.Numerics;

namespace AuxCalBinding.Runtime;

internal static class PowersOfTen
{
    /// <summary>The largest power of ten that a double holds exactly.</summary>
    public const int LargestExact = 22;

    public const int SmallestWide = -330;
    public const int LargestWide = 330;

    public static ReadOnlySpan<double> Exact =>
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <summary>The first 128 bits of 10^exponent, cut off, with the top bit set.</summary>
    public static UInt128 Wide(int exponent) => WideTable.Values[exponent - SmallestWide];

    /// <summary>floor(log2(10^exponent)), for exponents within ±1200.</summary>
    public static int Log2(int exponent) => (exponent * 1741647) >> 19;

    // A class of its own, so that files of short numbers never pay for the table.
    private static class WideTable
    {
        public static readonly UInt128[] Values = Compute();

        private static UInt128[] Compute()
        {
            var values = new UInt128[LargestWide - SmallestWide + 1];
            BigInteger power = BigInteger.One;
            for (int exponent = 0; exponent <= LargestWide; exponent++, power *= 10)
            {
                values[exponent - SmallestWide] = (UInt128)((power << 127) >> Log2(exponent));
                values[-exponent - SmallestWide] = (UInt128)((BigInteger.One << (127 - Log2(-exponent))) / power);
            }

            return values;
        }
    }
}
