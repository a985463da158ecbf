using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>
/// A double as a decimal of eight digits, which covers most calibration values. Two such decimals never share a double, so
/// one that reads back is the shortest, padded with zeros.
/// </summary>
/// <param name="Bytes">One digit in each byte, the first lowest.</param>
/// <param name="Magnitude">The power of ten of the first digit.</param>
internal readonly record struct EightDigits(ulong Bytes, int Magnitude)
{
    /// <summary>False for zero, and for a double that needs more digits or lies outside 1e-4 to 1e21.</summary>
    public bool IsExact => Bytes != 0;

    private static ReadOnlySpan<double> NextDecade =>
        [
            1e-3, 1e-2, 1e-1, 1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
            1e16, 1e17, 1e18, 1e19, 1e20, 1e21,
        ];

    /// <summary>The sign is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightDigits Of(double value)
    {
        value = Math.Abs(value);
        int magnitude = (((int)(BitConverter.DoubleToUInt64Bits(value) >> 52) - 1023) * 1233) >> 12;
        if ((uint)(magnitude + 4) > 24)
        {
            return default;
        }

        magnitude += value >= NextDecade[magnitude + 4] ? 1 : 0;
        double up = PowersOfTen.Exact[Math.Max(7 - magnitude, 0)];
        double down = PowersOfTen.Exact[Math.Max(magnitude - 7, 0)];
        double scaled = Math.Round(value * up / down);
        uint digits = (uint)double.ConvertToIntegerNative<int>(scaled);
        return scaled * down / up == value && digits - 10_000_000 < 90_000_000 ? new EightDigits(Spread(digits), magnitude) : default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Spread(uint digits)
    {
        ulong fours = (digits / 10_000) | ((ulong)(digits % 10_000) << 32);
        ulong hundreds = ((fours * 5243) >> 19) & 0x0000007F0000007F;
        ulong pairs = hundreds | ((fours - (hundreds * 100)) << 16);
        ulong tens = ((pairs * 103) >> 10) & 0x000F000F000F000F;
        return tens | ((pairs - (tens * 10)) << 8);
    }
}
