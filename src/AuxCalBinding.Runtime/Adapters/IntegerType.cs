using System.Globalization;
using System.Numerics;

namespace AuxCalBinding.Runtime;

internal sealed class IntegerType<T> : SimpleType<T>
    where T : struct, IBinaryInteger<T>
{
    // Parsing a BigInteger takes more than linear time.
    private const int MostDigits = 4096;

    public static IntegerType<T> Instance { get; } = new();

    internal override Fault? Parse(ReadOnlySpan<byte> text, out T value)
    {
        value = default;
        text = XmlChars.Trim(text);
        ReadOnlySpan<byte> digits = Unsigned(text);
        if (digits.IsEmpty || digits.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            return Unreadable(XmlRules.InvalidNumber, text, "a whole number");
        }

        return digits.Length <= MostDigits && T.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value)
            ? null
            : Unreadable(XmlRules.InvalidNumber, text, $"a whole number that fits {typeof(T).Name}");
    }

    internal override void Format(T value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        int width = Unsigned(example) is [(byte)'0', _, ..] padded ? Math.Min(padded.Length, MostDigits) : 1;
        output.Append(example.StartsWith((byte)'+') && !T.IsNegative(value) ? "+"u8 : ""u8);
        output.Append(value.ToString(width == 1 ? null : $"D{width}", CultureInfo.InvariantCulture));
    }

    private static ReadOnlySpan<byte> Unsigned(ReadOnlySpan<byte> text) => text is [(byte)'+' or (byte)'-', ..] ? text[1..] : text;
}
