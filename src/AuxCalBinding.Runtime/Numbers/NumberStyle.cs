using System.Globalization;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>The printf-like format that a number in a file was written with.</summary>
/// <param name="Decimals">Digits after the point.</param>
/// <param name="Marker">'e' or 'E', or 0 for plain notation.</param>
/// <param name="ExponentDigits">The least number of digits in the exponent.</param>
/// <param name="SignsExponent">Whether an exponent that is not negative has a plus.</param>
internal readonly record struct NumberStyle(int Decimals, byte Marker, int ExponentDigits, bool SignsExponent)
{
    private const int LongestExample = 48;
    private const int LargestPlainMagnitude = 16;

    /// <summary>Gives null for what no format would write, such as NaN or 625e-2.</summary>
    public static NumberStyle? Of(ReadOnlySpan<byte> example)
    {
        if (example.Length > LongestExample || !RealParser.TryParse(example, out _))
        {
            return null;
        }

        int marker = example.IndexOfAny((byte)'e', (byte)'E');
        ReadOnlySpan<byte> mantissa = (marker < 0 ? example : example[..marker]).TrimStart("+-"u8);
        int point = mantissa.IndexOf((byte)'.');
        int decimals = point < 0 ? 0 : mantissa.Length - point - 1;
        if (marker < 0)
        {
            return new NumberStyle(decimals, 0, 0, false);
        }

        ReadOnlySpan<byte> exponent = example[(marker + 1)..];
        int digits = exponent.TrimStart("+-"u8).Length;
        bool isSigned = exponent[0] == '+' || (exponent[0] == '-' && digits > 1);
        bool isPadded = isSigned || exponent[^digits] == '0';
        int width =
            !isPadded ? 1
            : exponent[^digits] == '0' ? digits
            : Math.Min(digits, 2);
        return (point < 0 ? mantissa.Length : point) == 1 ? new NumberStyle(decimals, example[marker], width, isSigned) : null;
    }

    /// <summary>Writes the value in this style if that loses nothing.</summary>
    public bool TryWrite(double value, bool withPlus, ByteBuffer output)
    {
        if (!double.IsFinite(value))
        {
            return false;
        }

        ReadOnlySpan<byte> digits = RealFormatter.SignificantDigits(value, stackalloc byte[20], out int magnitude);
        int first = Marker == 0 ? magnitude : 0;
        if (digits.Length - 1 - first > Decimals || first > LargestPlainMagnitude)
        {
            return false;
        }

        output.Append(
            double.IsNegative(value) ? "-"u8
            : withPlus ? "+"u8
            : ""u8
        );
        for (int place = Math.Max(first, 0); place >= -Decimals; place--)
        {
            output.Append(place == -1 ? "."u8 : ""u8);
            output.Append((uint)(first - place) < digits.Length ? digits[first - place] : (byte)'0');
        }

        if (Marker != 0)
        {
            output.Append(Marker);
            output.Append(
                magnitude < 0 ? "-"u8
                : SignsExponent ? "+"u8
                : ""u8
            );
            output.Append(Math.Abs(magnitude).ToString(CultureInfo.InvariantCulture).PadLeft(ExponentDigits, '0'));
        }

        return true;
    }
}
