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
    private const int MostDigits = 4096;
    private const int UsualRoom = 24;

    public static IntegerType<T> Instance { get; } = new(allowsSign: true);

    public static IntegerType<T> WithoutSign { get; } = new(allowsSign: false);

    /// <summary>The greatest value of an unsigned type, and the least value of a signed one.</summary>
    internal override T Placeholder => T.CreateSaturating(T.IsZero(T.CreateSaturating(-1)) ? Int128.MaxValue : Int128.MinValue);

    internal override Fault? Parse(ReadOnlySpan<byte> text, out T value)
    {
        // Fast path: a short number that fits the type needs none of the general parsing below.
        if (FewDigits.TryRead(text, out long number))
        {
            value = T.CreateTruncating(number);
            if (long.CreateTruncating(value) == number)
            {
                return null;
            }
        }

        value = default;
        text = XmlChars.Trim(text);
        ReadOnlySpan<byte> digits = Unsigned(text);
        if (digits.IsEmpty || digits.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            return Unreadable(XmlRules.InvalidNumber, text, "a whole number");
        }

        if (digits.Length > MostDigits || !T.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value))
        {
            return Unreadable(XmlRules.InvalidNumber, text, $"a whole number that fits {typeof(T).Name}");
        }

        return allowsSign || digits.Length == text.Length
            ? null
            : new Fault(XmlRules.InvalidNumber, $"found {Wording.Quote(text)}, expected digits without a sign");
    }

    internal override void Format(T value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        if (example.IsEmpty && value.TryFormat(output.GetSpan(UsualRoom), out int length, default, CultureInfo.InvariantCulture))
        {
            output.Advance(length);
            return;
        }

        // The example's leading zeros and plus sign are kept.
        int width = Unsigned(example) is [(byte)'0', _, ..] padded ? Math.Min(padded.Length, MostDigits) : 1;
        output.Append(allowsSign && example.StartsWith((byte)'+') && !T.IsNegative(value) ? "+"u8 : ""u8);
        output.Append(value.ToString(width == 1 ? null : $"D{width}", CultureInfo.InvariantCulture));
    }

    // Only a BigInteger can be too long to be read back.
    internal override Fault? Validate(T value, ReadOnlySpan<byte> example) =>
        typeof(T) == typeof(BigInteger) ? base.Validate(value, example) : null;

    internal override IEnumerable<string> Spellings(T value) => NumberSpellings.OfInteger(Spell(value), allowsSign);

    internal override string KeyOf(ReadOnlySpan<byte> text) => ExactDecimalType.Instance.KeyOf(text);

    private static ReadOnlySpan<byte> Unsigned(ReadOnlySpan<byte> text) => text is [(byte)'+' or (byte)'-', ..] ? text[1..] : text;
}
