namespace AuxCalBinding.Runtime;

/// <summary>
/// Where an attribute lies in the text. <paramref name="Start"/> is at the white space before its name. With <paramref name="IsPlain"/>,
/// its value is printable ASCII that means nothing to XML.
/// </summary>
internal readonly record struct AttributeSpan(int Start, int NameStart, int NameEnd, int ValueStart, int ValueEnd, bool IsPlain)
{
    public int End => ValueEnd + 1;

    /// <summary>Reads white space, a name, an equals sign and a quoted value. The value's characters are not checked.</summary>
    public static bool TryRead(ReadOnlySpan<byte> text, int start, out AttributeSpan attribute)
    {
        attribute = default;
        if (start >= text.Length || !XmlChars.IsSpace(text[start]))
        {
            return false;
        }

        int nameStart = XmlChars.SkipSpaces(text, start);
        int nameEnd = XmlChars.NameEnd(text, nameStart);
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
        int length = plainEnd < text.Length && text[plainEnd] == text[quote] ? 0 : text[plainEnd..].IndexOf(text[quote]);
        attribute = new AttributeSpan(start, nameStart, nameEnd, quote + 1, plainEnd + length, IsPlain: length == 0);
        return length >= 0;
    }

    public ReadOnlySpan<byte> Name(ReadOnlySpan<byte> text) => text[NameStart..NameEnd];

    public ReadOnlySpan<byte> RawValue(ReadOnlySpan<byte> text) => text[ValueStart..ValueEnd];

    /// <summary>The value with its references resolved and its white space normalised.</summary>
    public ReadOnlySpan<byte> Value(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> raw = RawValue(text);
        return !IsPlain && raw.ContainsAny("&\t\r\n"u8) ? new DecodedText(raw, LineEnds.ToSpace).Text : raw;
    }
}
