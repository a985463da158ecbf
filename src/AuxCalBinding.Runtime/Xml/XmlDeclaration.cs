using System.Text;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>Parses the XML declaration, <c>&lt;?xml ... ?&gt;</c>.</summary>
internal static class XmlDeclaration
{
    /// <summary>
    /// Returns the declared encoding and its offset, or null if none is declared. It finds the declaration even if blank lines or
    /// comments wrongly precede it.
    /// </summary>
    public static string? FindEncoding(ReadOnlySpan<byte> text, out int offset)
    {
        offset = XmlChars.SkipSpaces(text, 0);
        while (text[offset..].StartsWith("<!--"u8) && text[offset..].IndexOf("-->"u8) is >= 0 and int length)
        {
            offset = XmlChars.SkipSpaces(text, offset + length + "-->".Length);
        }

        if (!text[offset..].StartsWith("<?xml"u8))
        {
            return null;
        }

        int position = offset + "<?xml".Length;
        while (AttributeSpan.TryRead(text, position, out AttributeSpan attribute))
        {
            if (attribute.Name(text).SequenceEqual("encoding"u8))
            {
                offset = attribute.ValueStart;
                return Encoding.UTF8.GetString(attribute.RawValue(text));
            }

            position = attribute.End;
        }

        return null;
    }

    /// <summary>Validates the text between <c>&lt;?xml</c> and <c>?&gt;</c>.</summary>
    public static bool IsWellFormed(ReadOnlySpan<byte> content)
    {
        int position = 0;
        if (!TryReadAttribute(content, "version"u8, ref position, out ReadOnlySpan<byte> version) || !version.SequenceEqual("1.0"u8))
        {
            return false;
        }

        _ = TryReadAttribute(content, "encoding"u8, ref position, out _);
        if (
            TryReadAttribute(content, "standalone"u8, ref position, out ReadOnlySpan<byte> standalone)
            && !standalone.SequenceEqual("yes"u8)
            && !standalone.SequenceEqual("no"u8)
        )
        {
            return false;
        }

        return XmlChars.IsAllWhiteSpace(content[position..]);
    }

    private static bool TryReadAttribute(
        ReadOnlySpan<byte> content,
        ReadOnlySpan<byte> name,
        scoped ref int position,
        out ReadOnlySpan<byte> value
    )
    {
        bool found = AttributeSpan.TryRead(content, position, out AttributeSpan attribute) && attribute.Name(content).SequenceEqual(name);
        value = found ? attribute.RawValue(content) : default;
        position = found ? attribute.End : position;
        return found;
    }
}
