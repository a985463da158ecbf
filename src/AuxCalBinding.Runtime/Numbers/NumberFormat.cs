using System.Globalization;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>
/// The printf-style format, such as <c>%.3e</c> or <c>%.2f</c>, that a number in a file appears to have been written with. An edited
/// value is written in the format of the old value or of its neighbours, so that it looks like the rest of the file.
/// </summary>
/// <param name="Decimals">The number of digits after the point.</param>
/// <param name="ExponentMarker">'e' or 'E' for scientific notation, or 0 for fixed-point notation.</param>
/// <param name="MinExponentDigits">The number of digits to which the exponent is padded with zeros.</param>
/// <param name="HasExponentPlus">Whether an exponent that is not negative has a plus sign.</param>
internal readonly record struct NumberFormat(int Decimals, byte ExponentMarker, int MinExponentDigits, bool HasExponentPlus)
{
    private const int MaxExampleLength = 48;
    private const int MaxFixedPointExponent = 16;

    /// <summary>Infers the format from one number. Returns null for a text that no such format produces, such as NaN or 625e-2.</summary>
    public static NumberFormat? Detect(ReadOnlySpan<byte> example)
    {
        if (example.Length > MaxExampleLength || !RealParser.TryParse(example, out _))
        {
            return null;
        }

        int markerIndex = example.IndexOfAny((byte)'e', (byte)'E');
        ReadOnlySpan<byte> mantissa = (markerIndex < 0 ? example : example[..markerIndex]).TrimStart("+-"u8);
        int pointIndex = mantissa.IndexOf((byte)'.');
        int decimals = pointIndex < 0 ? 0 : mantissa.Length - pointIndex - 1;
        if (markerIndex < 0)
        {
            return new NumberFormat(decimals, ExponentMarker: 0, MinExponentDigits: 0, HasExponentPlus: false);
        }

        // Scientific notation has exactly one digit before the point.
        int integerDigits = pointIndex < 0 ? mantissa.Length : pointIndex;
        if (integerDigits != 1)
        {
            return null;
        }

        ReadOnlySpan<byte> exponent = example[(markerIndex + 1)..];
        int digits = exponent.TrimStart("+-"u8).Length;

        // A negative exponent does not show whether positive ones have a plus. With two or more digits, it is taken for the style of
        // printf, which always writes a sign and at least two digits.
        bool hasPlus = exponent[0] == '+' || (exponent[0] == '-' && digits > 1);
        bool hasLeadingZero = exponent[^digits] == '0';
        int minDigits =
            hasLeadingZero ? digits
            : hasPlus ? Math.Min(digits, 2)
            : 1;
        return new NumberFormat(decimals, example[markerIndex], minDigits, hasPlus);
    }

    /// <summary>
    /// Writes a value in this format. Returns false, and writes nothing, if the value is not finite, would lose digits, or is too large
    /// for fixed-point notation.
    /// </summary>
    public bool TryWrite(double value, bool withPlus, ByteBuffer output)
    {
        if (!double.IsFinite(value))
        {
            return false;
        }

        ReadOnlySpan<byte> digits = RealFormatter.GetSignificantDigits(value, stackalloc byte[20], out int decimalExponent);

        // The place of a digit is its power of ten as written: 0 for the units, and -1 for the first decimal.
        int firstDigitPlace = ExponentMarker == 0 ? decimalExponent : 0;
        if (digits.Length - 1 - firstDigitPlace > Decimals || firstDigitPlace > MaxFixedPointExponent)
        {
            return false;
        }

        output.Append(GetSign(double.IsNegative(value), withPlus));
        for (int place = Math.Max(firstDigitPlace, 0); place >= -Decimals; place--)
        {
            output.Append(place == -1 ? "."u8 : ""u8);
            output.Append((uint)(firstDigitPlace - place) < digits.Length ? digits[firstDigitPlace - place] : (byte)'0');
        }

        if (ExponentMarker != 0)
        {
            output.Append(ExponentMarker);
            output.Append(GetSign(isNegative: decimalExponent < 0, HasExponentPlus));
            output.Append(Math.Abs(decimalExponent).ToString(CultureInfo.InvariantCulture).PadLeft(MinExponentDigits, '0'));
        }

        return true;
    }

    private static ReadOnlySpan<byte> GetSign(bool isNegative, bool withPlus) =>
        isNegative ? "-"u8
        : withPlus ? "+"u8
        : ""u8;
}
