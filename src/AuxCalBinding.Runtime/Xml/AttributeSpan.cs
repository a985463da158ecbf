using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>The byte offsets of an attribute in a UTF-8 text.</summary>
/// <param name="Start">The offset of the white space before the name.</param>
/// <param name="NameStart">The offset of the name.</param>
/// <param name="NameEnd">The offset just past the name.</param>
/// <param name="ValueStart">The offset just past the opening quote.</param>
/// <param name="ValueEnd">The offset of the closing quote.</param>
/// <param name="IsPlain">Whether the value is printable ASCII without markup characters, and so needs no checking or decoding.</param>
/// <param name="HasPrefix">Whether the name has a colon.</param>
internal readonly record struct AttributeSpan(
    int Start,
    int NameStart,
    int NameEnd,
    int ValueStart,
    int ValueEnd,
    bool IsPlain,
    bool HasPrefix
)
{
    /// <summary>The offset just past the closing quote.</summary>
    public int End => ValueEnd + 1;

    /// <summary>Reads white space, a name, an equals sign and a quoted value. The value's characters are not checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead(ReadOnlySpan<byte> text, int start, out AttributeSpan attribute)
    {
        attribute = default;
        if (start >= text.Length || !XmlChars.IsSpace(text[start]))
        {
            return false;
        }

        // Fast path: nearly every attribute is one space, a short name, and a plain value in double quotes.
        int nameEnd = start + 1 + XmlChars.CountAsciiNameBytes(text[(start + 1)..]);
        if (nameEnd > start + 1 && text[nameEnd..].StartsWith("=\""u8))
        {
            int valueStart = nameEnd + 2;
            int valueEnd = XmlChars.SkipPlainValue(text, valueStart);
            if (valueEnd < text.Length && text[valueEnd] == '"')
            {
                attribute = new AttributeSpan(start, start + 1, nameEnd, valueStart, valueEnd, IsPlain: true, HasPrefix: false);
                return true;
            }
        }

        return TryReadGeneral(text, start, out attribute);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Name(ReadOnlySpan<byte> text) => text[NameStart..NameEnd];

    /// <summary>The value as it is written between the quotes.</summary>
    public ReadOnlySpan<byte> RawValue(ReadOnlySpan<byte> text) => text[ValueStart..ValueEnd];

    /// <summary>The value with its references resolved and its white space normalised.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Value(ReadOnlySpan<byte> text) => IsPlain ? text[ValueStart..ValueEnd] : Decode(RawValue(text));

    private static ReadOnlySpan<byte> Decode(ReadOnlySpan<byte> raw) =>
        raw.ContainsAny("&\t\r\n"u8) ? new DecodedText(raw, LineEndHandling.ToSpace).Text : raw;

    private static bool TryReadGeneral(ReadOnlySpan<byte> text, int start, out AttributeSpan attribute)
    {
        attribute = default;
        int nameStart = XmlChars.SkipSpaces(text, start);
        int nameEnd = XmlChars.FindNameEnd(text, nameStart);
        int equals = XmlChars.SkipSpaces(text, nameEnd);
        if (nameEnd == nameStart || equals >= text.Length || text[equals] != '=')
        {
            return false;
        }

        int quote = XmlChars.SkipSpaces(text, equals + 1);
        if (quote >= text.Length || text[quote] is not ((byte)'"' or (byte)'\''))
        {
            return false;
        }

        int plainEnd = XmlChars.SkipPlainValue(text, quote + 1);

        // The distance to the closing quote: 0 if the whole value is plain, and -1 if the quote is missing.
        int lengthAfterPlain = plainEnd < text.Length && text[plainEnd] == text[quote] ? 0 : text[plainEnd..].IndexOf(text[quote]);
        bool hasPrefix = text[nameStart..nameEnd].Contains((byte)':');
        attribute = new AttributeSpan(
            start,
            nameStart,
            nameEnd,
            quote + 1,
            plainEnd + lengthAfterPlain,
            IsPlain: lengthAfterPlain == 0,
            hasPrefix
        );
        return lengthAfterPlain >= 0;
    }
}
