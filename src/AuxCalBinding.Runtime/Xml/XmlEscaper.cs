using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>Writes text so that an XML parser reads the same characters back.</summary>
internal static class XmlEscaper
{
    /// <summary>Writes a space and a whole attribute.</summary>
    public static void WriteAttribute(string name, ReadOnlySpan<byte> text, ByteBuffer output, byte quote)
    {
        output.Append($" {name}=");
        output.Append(quote);
        Write(text, output, quote);
        output.Append(quote);
    }

    /// <summary>Writes text, with references in place of the characters that a parser would misread or normalize.</summary>
    /// <param name="text">Valid UTF-8.</param>
    /// <param name="output">Where to write.</param>
    /// <param name="quote">The quote around an attribute value, or 0 for element text.</param>
    public static void Write(ReadOnlySpan<byte> text, ByteBuffer output, byte quote = 0)
    {
        int unescapedLength = CountUnescapedBytes(text, quote);
        while (unescapedLength < text.Length)
        {
            output.Append(text[..unescapedLength]);
            output.Append(GetReference(text[unescapedLength]));
            text = text[(unescapedLength + 1)..];
            unescapedLength = CountUnescapedBytes(text, quote);
        }

        output.Append(text);
    }

    /// <summary>Escapes, in place, the end of <paramref name="output"/> from <paramref name="start"/> on.</summary>
    public static void EscapeFrom(int start, ByteBuffer output, byte quote = 0)
    {
        start += CountUnescapedBytes(output.Written[start..], quote);
        if (start < output.Length)
        {
            Write(output.RemoveFrom(start), output, quote);
        }
    }

    /// <summary>
    /// Like <see cref="EscapeFrom"/>, but for text inside a CDATA section. A section cannot hold a carriage return or
    /// <c>]]&gt;</c>, so it is closed before such a character and opened again after it.
    /// </summary>
    public static void EscapeInCDataFrom(int start, ByteBuffer output)
    {
        foreach (byte character in output.RemoveFrom(start))
        {
            if (character == '\r' || (character == '>' && output.Written.EndsWith("]]"u8)))
            {
                output.Append("]]>"u8);
                output.Append(GetReference(character));
                output.Append("<![CDATA["u8);
            }
            else
            {
                output.Append(character);
            }
        }
    }

    private static int CountUnescapedBytes(ReadOnlySpan<byte> text, byte quote)
    {
        int length = 0;
        while (length < text.Length && !NeedsReference(text[length], quote))
        {
            length++;
        }

        return length;
    }

    private static bool NeedsReference(byte character, byte quote) =>
        character <= '>'
        && (character is (byte)'<' or (byte)'>' or (byte)'&' or (byte)'\r' || (quote != 0 && (character == quote || character < ' ')));

    private static ReadOnlySpan<byte> GetReference(byte character) =>
        (char)character switch
        {
            '<' => "&lt;"u8,
            '>' => "&gt;"u8,
            '&' => "&amp;"u8,
            '"' => "&quot;"u8,
            '\'' => "&apos;"u8,
            '\r' => "&#13;"u8,
            '\n' => "&#10;"u8,
            _ => "&#9;"u8,
        };
}
