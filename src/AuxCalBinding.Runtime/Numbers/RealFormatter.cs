using System.Buffers.Binary;
using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>Writes a double with the fewest digits that read back to the same bits, in a form that XSD and JSON share.</summary>
internal static class RealFormatter
{
    /// <summary>The room that one number needs, since digits are stored eight at a time.</summary>
    private const int Room = 48;

    private const ulong AsciiZeros = 0x3030303030303030;

    public static void Write(double value, ByteBuffer output) => output.Advance(Write(value, EightDigits.Of(value), output.GetSpan(Room)));

    /// <summary>Writes the values with one space between them.</summary>
    public static void WriteList(ReadOnlySpan<double> values, ByteBuffer output)
    {
        // Finding all digits first lets the processor overlap the divisions of many numbers.
        const int Batch = 128;
        Span<EightDigits> digits = stackalloc EightDigits[Batch];
        for (int first = 0; first < values.Length; first += Batch)
        {
            ReadOnlySpan<double> batch = values.Slice(first, Math.Min(Batch, values.Length - first));
            FindDigits(batch, digits);
            output.Advance(WriteBatch(batch, digits, output.GetSpan(Batch * Room)));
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

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FindDigits(ReadOnlySpan<double> values, Span<EightDigits> digits)
    {
        for (int index = 0; index < values.Length; index++)
        {
            digits[index] = EightDigits.Of(values[index]);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WriteBatch(ReadOnlySpan<double> values, ReadOnlySpan<EightDigits> digits, Span<byte> target)
    {
        int length = 0;
        for (int index = 0; index < values.Length; index++)
        {
            length += Write(values[index], digits[index], target.Slice(length, Room));
            target[length++] = (byte)' ';
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Write(double value, EightDigits digits, Span<byte> target)
    {
        // The sign is written always and kept only if needed, because it changes at random.
        int sign = (int)(BitConverter.DoubleToUInt64Bits(value) >> 63);
        target[0] = (byte)'-';
        return digits.IsExact ? sign + WriteShort(digits.Bytes, digits.Magnitude, target.Slice(sign, Room - 1)) : WriteAny(value, target);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteShort(ulong spread, int magnitude, Span<byte> target)
    {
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

    // Plain notation is easier on the eye, so it is used up to nine digits and wherever it is no longer.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsScientific(int digitCount, int magnitude) =>
        magnitude is < -4 or > 14 || (magnitude > 8 && digitCount + 4 < magnitude + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteExponent(int magnitude, Span<byte> target)
    {
        uint size = (uint)Math.Abs(magnitude);
        uint leading = size < 100 ? size : size / 10;
        uint tens = leading / 10;
        BinaryPrimitives.WriteUInt32LittleEndian(
            target,
            'E' | ((magnitude < 0 ? '-' : (uint)'+') << 8) | (('0' + tens) << 16) | (('0' + leading - (tens * 10)) << 24)
        );
        if (size < 100)
        {
            return 4;
        }

        target[4] = (byte)('0' + (size % 10));
        return 5;
    }

    private static int WriteAny(double value, Span<byte> target)
    {
        if (!double.IsFinite(value))
        {
            ReadOnlySpan<byte> word =
                double.IsNaN(value) ? "NaN"u8
                : value > 0 ? "INF"u8
                : "-INF"u8;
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
