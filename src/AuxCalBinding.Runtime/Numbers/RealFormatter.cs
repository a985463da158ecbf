using System.Buffers.Binary;
using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime;

/// <summary>Writes a double with the fewest digits that read back to the same bits, in a form that XSD and JSON share.</summary>
internal static class RealFormatter
{
    /// <summary>The room that one number needs, since digits are stored eight at a time.</summary>
    public const int Room = 48;

    private const ulong AsciiZeros = 0x3030303030303030;

    public static void Write(double value, ByteBuffer output) => output.Advance(Write(value, output.GetSpan(Room)));

    /// <summary>Writes the values with one space between them.</summary>
    public static void WriteList(ReadOnlySpan<double> values, ByteBuffer output)
    {
        const int Batch = 512;
        for (int first = 0; first < values.Length; first += Batch)
        {
            Span<byte> target = output.GetSpan(Batch * Room);
            int length = 0;
            foreach (double value in values.Slice(first, Math.Min(Batch, values.Length - first)))
            {
                length += Write(value, target.Slice(length, Room));
                target[length++] = (byte)' ';
            }

            output.Advance(length);
        }

        output.Length -= values.IsEmpty ? 0 : 1;
    }

    /// <summary>Gives the significant digits of a finite number, and the power of ten of the first. Zero is one digit.</summary>
    public static ReadOnlySpan<byte> SignificantDigits(double value, Span<byte> room, out int magnitude)
    {
        ShortestDecimal shortest = ShortestDecimal.Of(value);
        Utf8Formatter.TryFormat(shortest.Digits, room, out int length);
        magnitude = shortest.Exponent + length - 1;
        return room[..Math.Max(1, room[..length].LastIndexOfAnyExcept((byte)'0') + 1)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(double value, Span<byte> target)
    {
        // The sign is written always and kept only if needed, because it changes at random.
        int sign = (int)(BitConverter.DoubleToUInt64Bits(value) >> 63);
        target[0] = (byte)'-';
        return TryEightDigits(Math.Abs(value), out uint digits, out int magnitude)
            ? sign + WriteShort(digits, magnitude, target[sign..])
            : WriteAny(value, target);
    }

    // Two decimals of eight digits never share a double, so one that reads back is the shortest, padded with zeros.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryEightDigits(double value, out uint digits, out int magnitude)
    {
        magnitude = (((int)(BitConverter.DoubleToUInt64Bits(value) >> 52) - 1023) * 1233) >> 12;
        digits = 0;
        if ((uint)(magnitude + 4) > 24)
        {
            return false;
        }

        magnitude += value >= NextDecade[magnitude + 4] ? 1 : 0;
        double up = PowersOfTen.Exact[Math.Max(7 - magnitude, 0)];
        double down = PowersOfTen.Exact[Math.Max(magnitude - 7, 0)];
        double scaled = Math.Round(value * up / down);
        digits = (uint)double.ConvertToIntegerNative<int>(scaled);
        return scaled * down / up == value && digits - 10_000_000 < 90_000_000;
    }

    private static ReadOnlySpan<double> NextDecade =>
    [
        1e-3, 1e-2, 1e-1, 1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9,
        1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21,
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteShort(uint digits, int magnitude, Span<byte> target)
    {
        ulong spread = Spread(digits);
        int count = 8 - (BitOperations.LeadingZeroCount(spread) >> 3);
        ulong ascii = spread | AsciiZeros;
        if (magnitude < 0)
        {
            "0.000000"u8.CopyTo(target);
            BinaryPrimitives.WriteUInt64LittleEndian(target[(1 - magnitude)..], ascii);
            return 1 - magnitude + count;
        }

        bool isScientific = IsScientific(count, magnitude);
        int whole = isScientific ? 1 : magnitude + 1;
        BinaryPrimitives.WriteUInt64LittleEndian(target, ascii);
        BinaryPrimitives.WriteUInt64LittleEndian(target[8..], AsciiZeros);
        target[whole] = (byte)'.';
        BinaryPrimitives.WriteUInt64LittleEndian(target[(whole + 1)..], ascii >> (8 * whole));
        int length = count > whole ? count + 1 : whole;
        return isScientific ? length + WriteExponent(magnitude, target[length..]) : length;
    }

    /// <summary>Puts the eight digits of a number into one byte each, the first digit lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Spread(uint digits)
    {
        ulong fours = (digits / 10_000) | ((ulong)(digits % 10_000) << 32);
        ulong hundreds = ((fours * 5243) >> 19) & 0x0000007F0000007F;
        ulong pairs = hundreds | ((fours - (hundreds * 100)) << 16);
        ulong tens = ((pairs * 103) >> 10) & 0x000F000F000F000F;
        return tens | ((pairs - (tens * 10)) << 8);
    }

    // Plain notation is easier on the eye, so it is used up to nine digits and wherever it is no longer.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsScientific(int digitCount, int magnitude) => magnitude is < -4 or > 14 || (magnitude > 8 && digitCount + 4 < magnitude + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteExponent(int magnitude, Span<byte> target)
    {
        uint size = (uint)Math.Abs(magnitude);
        int length = size >= 100 ? 5 : 4;
        target[0] = (byte)'E';
        target[1] = magnitude < 0 ? (byte)'-' : (byte)'+';
        target[2] = (byte)('0' + (size / 100));
        target[length - 2] = (byte)('0' + (size / 10 % 10));
        target[length - 1] = (byte)('0' + (size % 10));
        return length;
    }

    private static int WriteAny(double value, Span<byte> target)
    {
        if (!double.IsFinite(value))
        {
            ReadOnlySpan<byte> word = double.IsNaN(value) ? "NaN"u8 : value > 0 ? "INF"u8 : "-INF"u8;
            word.CopyTo(target);
            return word.Length;
        }

        int sign = double.IsNegative(value) ? 1 : 0;
        target = target[sign..];
        ReadOnlySpan<byte> digits = SignificantDigits(value, stackalloc byte[20], out int magnitude);
        bool isScientific = IsScientific(digits.Length, magnitude);
        if (magnitude < 0 && !isScientific)
        {
            "0.000000"u8.CopyTo(target);
            digits.CopyTo(target[(1 - magnitude)..]);
            return sign + 1 - magnitude + digits.Length;
        }

        int whole = isScientific ? 1 : magnitude + 1;
        int length = whole;
        "0000000000000000"u8.CopyTo(target);
        digits.CopyTo(target);
        if (digits.Length > whole)
        {
            target[whole] = (byte)'.';
            digits[whole..].CopyTo(target[(whole + 1)..]);
            length = digits.Length + 1;
        }

        return sign + length + (isScientific ? WriteExponent(magnitude, target[length..]) : 0);
    }
}
