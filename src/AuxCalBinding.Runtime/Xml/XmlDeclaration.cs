using System.Text;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>The <c>&lt;?xml ... ?&gt;</c> line.</summary>
internal static class XmlDeclaration
{
    /// <summary>Gives the declared encoding, also where blank lines or comments wrongly precede the declaration.</summary>
    public static string? FindEncoding(ReadOnlySpan<byte> text, out int offset)
    {
        offset = XmlChars.SkipSpaces(text, 0);
        while (text[offset..].StartsWith("<!--"u8) && text[offset..].IndexOf("-->"u8) is >= 0 and int length)
        {
            offset = XmlChars.SkipSpaces(text, offset + length + 3);
        }

        if (!text[offset..].StartsWith("<?xml"u8))
        {
            return null;
        }

        for (int position = offset + 5; AttributeSpan.TryRead(text, position, out AttributeSpan attribute); position = attribute.End)
        {
            if (attribute.Name(text).SequenceEqual("encoding"u8))
            {
                offset = attribute.ValueStart;
                return Encoding.UTF8.GetString(attribute.RawValue(text));
            }
        }

        return null;
    }

    /// <summary>Checks what stands between <c>&lt;?xml</c> and <c>?&gt;</c>.</summary>
    public static bool IsWellFormed(ReadOnlySpan<byte> content)
    {
        int position = 0;
        if (!Take(content, "version"u8, ref position, out ReadOnlySpan<byte> version) || !version.SequenceEqual("1.0"u8))
        {
            return false;
        }

        _ = Take(content, "encoding"u8, ref position, out _);
        if (
            Take(content, "standalone"u8, ref position, out ReadOnlySpan<byte> standalone)
            && !standalone.SequenceEqual("yes"u8)
            && !standalone.SequenceEqual("no"u8)
        )
        {
            return false;
        }

        return XmlChars.IsBlank(content[position..]);
    }

    private static bool Take(ReadOnlySpan<byte> content, ReadOnlySpan<byte> name, scoped ref int position, out ReadOnlySpan<byte> value)
    {
        bool found = AttributeSpan.TryRead(content, position, out AttributeSpan attribute) && attribute.Name(content).SequenceEqual(name);
        value = found ? attribute.RawValue(content) : default;
        position = found ? attribute.End : position;
        return found;
    }
}
