using System.Buffers.Binary;
using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>
/// Writes a double with the fewest digits that read back as the same bits. A finite number has a form that both XSD and JSON accept.
/// </summary>
/// <remarks>
/// The digits come from <see cref="EightDigitDecimal"/> if eight are enough, and otherwise from the slower <see cref="ShortestDecimal"/>.
/// They are laid out in fixed-point or scientific notation. To avoid loops and branches, the code stores more bytes than it needs, often
/// eight at a time, and then returns the length of the part that counts. In this file, "exponent" is the power of ten of the first digit.
/// </remarks>
internal static class RealFormatter
{
    /// <summary>The space that is reserved for one number, including the bytes that are stored beyond its end.</summary>
    private const int BytesPerNumber = 48;

    private const ulong AsciiZeros = 0x3030303030303030;

    public static void Write(double value, ByteBuffer output) =>
        output.Advance(Write(value, EightDigitDecimal.FromDouble(value), output.GetSpan(BytesPerNumber)));

    /// <summary>Writes the values with one space between them.</summary>
    public static void WriteList(ReadOnlySpan<double> values, ByteBuffer output)
    {
        // Finding all digits first lets the processor overlap the divisions of many numbers.
        const int BatchSize = 128;
        Span<EightDigitDecimal> digits = stackalloc EightDigitDecimal[BatchSize];
        for (int first = 0; first < values.Length; first += BatchSize)
        {
            ReadOnlySpan<double> batch = values.Slice(first, Math.Min(BatchSize, values.Length - first));
            FindDigits(batch, digits);
            output.Advance(WriteBatch(batch, digits, output.GetSpan(BatchSize * BytesPerNumber)));
        }

        // Remove the space after the last value.
        output.Length -= values.IsEmpty ? 0 : 1;
    }

    /// <summary>
    /// Returns the shortest digits of a finite number as ASCII, without trailing zeros, and the power of ten of the first digit. Zero has
    /// the one digit 0. The buffer needs 20 bytes.
    /// </summary>
    public static ReadOnlySpan<byte> GetSignificantDigits(double value, Span<byte> buffer, out int exponent)
    {
        ShortestDecimal shortest = ShortestDecimal.FromDouble(value);
        Utf8Formatter.TryFormat(shortest.Digits, buffer, out int length);
        exponent = shortest.Exponent + length - 1;
        return buffer[..Math.Max(1, buffer[..length].LastIndexOfAnyExcept((byte)'0') + 1)];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FindDigits(ReadOnlySpan<double> values, Span<EightDigitDecimal> digits)
    {
        for (int index = 0; index < values.Length; index++)
        {
            digits[index] = EightDigitDecimal.FromDouble(values[index]);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WriteBatch(ReadOnlySpan<double> values, ReadOnlySpan<EightDigitDecimal> digits, Span<byte> target)
    {
        int length = 0;
        for (int index = 0; index < values.Length; index++)
        {
            length += Write(values[index], digits[index], target.Slice(length, BytesPerNumber));
            target[length++] = (byte)' ';
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Write(double value, EightDigitDecimal digits, Span<byte> target)
    {
        // The minus is always stored, and the digits of a positive number overwrite it. Signs vary at random in a pattern, so a
        // branch on the sign would often be mispredicted.
        int signLength = (int)(BitConverter.DoubleToUInt64Bits(value) >> 63);
        target[0] = (byte)'-';
        return digits.IsExact
            ? signLength + WriteEightDigits(digits.Digits, digits.Exponent, target.Slice(signLength, BytesPerNumber - 1))
            : WriteGeneral(value, target);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteEightDigits(ulong digits, int exponent, Span<byte> target)
    {
        // The last digits are in the highest bytes, so the leading zero bytes of the integer are trailing zeros of the number.
        int digitCount = 8 - (BitOperations.LeadingZeroCount(digits) >> 3);
        ulong ascii = digits | AsciiZeros;
        if (exponent < 0)
        {
            "0.000000"u8.CopyTo(target);
            BinaryPrimitives.WriteUInt64LittleEndian(target[(1 - exponent)..], ascii);
            return 1 - exponent + digitCount;
        }

        bool isScientific = IsScientific(digitCount, exponent);
        int integerDigits = isScientific ? 1 : exponent + 1;

        // Store the digits padded with zeros, then the point, and then the digits after the point again, one byte further right.
        BinaryPrimitives.WriteUInt64LittleEndian(target, ascii);
        BinaryPrimitives.WriteUInt64LittleEndian(target[8..], AsciiZeros);
        target[integerDigits] = (byte)'.';
        BinaryPrimitives.WriteUInt64LittleEndian(target[(integerDigits + 1)..], ascii >> (8 * integerDigits));
        int length = digitCount > integerDigits ? digitCount + 1 : integerDigits;
        return isScientific ? length + WriteExponent(exponent, target[length..]) : length;
    }

    // Fixed-point notation is easier to read. So between 1e-4 and 1e15 it is used for up to nine digits before the point, and for more if
    // it is no longer than the digits with an exponent of four characters.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsScientific(int digitCount, int exponent) =>
        exponent is < -4 or > 14 || (exponent > 8 && digitCount + 4 < exponent + 1);

    // Writes E, a sign and two digits in one store, and then a third digit if there is one. Returns the length.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteExponent(int exponent, Span<byte> target)
    {
        uint absolute = (uint)Math.Abs(exponent);
        uint leading = absolute < 100 ? absolute : absolute / 10;
        uint tens = leading / 10;
        BinaryPrimitives.WriteUInt32LittleEndian(
            target,
            'E' | ((exponent < 0 ? '-' : (uint)'+') << 8) | (('0' + tens) << 16) | (('0' + leading - (tens * 10)) << 24)
        );
        if (absolute < 100)
        {
            return 4;
        }

        target[4] = (byte)('0' + (absolute % 10));
        return 5;
    }

    // Writes any double, in the same layout as the fast path. The caller has already stored a minus in the first byte.
    private static int WriteGeneral(double value, Span<byte> target)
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

        int signLength = double.IsNegative(value) ? 1 : 0;
        target = target[signLength..];
        ReadOnlySpan<byte> digits = GetSignificantDigits(value, stackalloc byte[20], out int exponent);
        bool isScientific = IsScientific(digits.Length, exponent);
        if (exponent < 0 && !isScientific)
        {
            "0.000000"u8.CopyTo(target);
            digits.CopyTo(target[(1 - exponent)..]);
            return signLength + 1 - exponent + digits.Length;
        }

        int integerDigits = isScientific ? 1 : exponent + 1;
        int length = integerDigits;
        "0000000000000000"u8.CopyTo(target);
        digits.CopyTo(target);
        if (digits.Length > integerDigits)
        {
            target[integerDigits] = (byte)'.';
            digits[integerDigits..].CopyTo(target[(integerDigits + 1)..]);
            length = digits.Length + 1;
        }

        return signLength + length + (isScientific ? WriteExponent(exponent, target[length..]) : 0);
    }
}
