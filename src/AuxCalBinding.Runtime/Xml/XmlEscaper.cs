using System.Text;

namespace AuxCalBinding.Runtime;

/// <summary>Writes text so that an XML parser reads the same characters back.</summary>
internal static class XmlEscaper
{
    /// <summary>Writes a space and a whole attribute.</summary>
    public static void WriteAttribute(string name, ReadOnlySpan<byte> text, ByteBuffer output, bool isUnicode, byte quote)
    {
        output.Append($" {name}=");
        output.Append(quote);
        Write(text, output, isUnicode, quote);
        output.Append(quote);
    }

    /// <param name="text">Valid UTF-8.</param>
    /// <param name="output">Where to write.</param>
    /// <param name="isUnicode">False if the file's encoding may lack characters beyond ASCII.</param>
    /// <param name="quote">The quote around an attribute value, or 0 for element text.</param>
    public static void Write(ReadOnlySpan<byte> text, ByteBuffer output, bool isUnicode, byte quote = 0)
    {
        while (!text.IsEmpty)
        {
            Rune.DecodeFromUtf8(text, out Rune rune, out int length);
            string? escaped = rune.Value switch
            {
                '<' => "&lt;",
                '>' => "&gt;",
                '&' => "&amp;",
                '"' when quote == '"' => "&quot;",
                '\'' when quote == '\'' => "&apos;",
                '\r' => "&#13;",
                '\n' or '\t' when quote != 0 => $"&#{rune.Value};",
                > 0x7F when !isUnicode => $"&#x{rune.Value:X};",
                _ => null,
            };
            if (escaped is null)
            {
                output.Append(text[..length]);
            }
            else
            {
                output.Append(escaped);
            }

            text = text[length..];
        }
    }
}
