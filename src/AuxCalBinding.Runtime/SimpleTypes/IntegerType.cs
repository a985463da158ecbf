using System.Globalization;
using System.Numerics;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.SimpleTypes.Spelling;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>An integer type of XSD, as <typeparamref name="T"/>. The xs:unsigned types do not allow a sign, not even a plus.</summary>
internal sealed class IntegerType<T>(bool allowsSign) : SimpleType<T>
    where T : struct, IBinaryInteger<T>
{
    // The length is limited because parsing a BigInteger takes more than linear time.
    private const int MaxDigits = 4096;
    private const int BufferLength = 24;

    public static IntegerType<T> Instance { get; } = new(allowsSign: true);

    public static IntegerType<T> WithoutSign { get; } = new(allowsSign: false);

    /// <summary>The greatest value of an unsigned type, and the least value of a signed one.</summary>
    internal override T Placeholder => T.CreateSaturating(T.IsZero(T.CreateSaturating(-1)) ? Int128.MaxValue : Int128.MinValue);

    internal override Diagnostic? Parse(ReadOnlySpan<byte> text, out T value)
    {
        // Fast path: a short number that fits the type needs none of the general parsing below.
        if (ShortNumberParser.TryParse(text, out long number))
        {
            value = T.CreateTruncating(number);
            if (long.CreateTruncating(value) == number)
            {
                return null;
            }
        }

        value = default;
        text = XmlChars.Trim(text);
        ReadOnlySpan<byte> digits = StripSign(text);
        if (digits.IsEmpty || digits.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            return CreateParseError(XmlRules.InvalidNumber, text, "a whole number");
        }

        if (digits.Length > MaxDigits || !T.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value))
        {
            return CreateParseError(XmlRules.InvalidNumber, text, $"a whole number that fits {typeof(T).Name}");
        }

        return allowsSign || digits.Length == text.Length
            ? null
            : new Diagnostic(XmlRules.InvalidNumber, $"found {MessageText.Quote(text)}, expected digits without a sign");
    }

    internal override void Format(T value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        if (example.IsEmpty && value.TryFormat(output.GetSpan(BufferLength), out int length, default, CultureInfo.InvariantCulture))
        {
            output.Advance(length);
            return;
        }

        // The example's leading zeros and plus sign are kept.
        int width = StripSign(example) is [(byte)'0', _, ..] padded ? Math.Min(padded.Length, MaxDigits) : 1;
        output.Append(allowsSign && example.StartsWith((byte)'+') && !T.IsNegative(value) ? "+"u8 : ""u8);
        output.Append(value.ToString(width == 1 ? null : $"D{width}", CultureInfo.InvariantCulture));
    }

    // Only a BigInteger can be too long to be read back.
    internal override Diagnostic? Validate(T value, ReadOnlySpan<byte> example) =>
        typeof(T) == typeof(BigInteger) ? base.Validate(value, example) : null;

    internal override IEnumerable<string> GetSpellings(T value) => NumberSpellings.ForInteger(FormatToString(value), allowsSign);

    internal override string GetValueKey(ReadOnlySpan<byte> text) => ExactDecimalType.Instance.GetValueKey(text);

    private static ReadOnlySpan<byte> StripSign(ReadOnlySpan<byte> text) => text is [(byte)'+' or (byte)'-', ..] ? text[1..] : text;
}
