using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>
/// Replaces the characters that a file's encoding cannot represent with character references, such as <c>&amp;#x3B1;</c>.
/// </summary>
/// <param name="encoding">The file's encoding, or null if it is unknown or wrongly declared.</param>
/// <param name="loaded">
/// The text that was loaded. If the encoding is null, only ASCII and the characters in this text are known to be safe.
/// </param>
internal sealed class UnencodableCharacterEscaper(Encoding? encoding, ReadOnlyMemory<byte> loaded)
{
    private readonly Dictionary<int, bool> _canEncodeByCodePoint = [];

    /// <summary>
    /// Escapes a whole document in place. It reports an error for a character in a name, a comment, a processing instruction or a
    /// DOCTYPE, where XML does not allow a reference.
    /// </summary>
    public void Escape(ByteBuffer text, DiagnosticLog diagnostics)
    {
        if (Ascii.IsValid(text.Written))
        {
            return;
        }

        ReadOnlySpan<byte> whole = text.RemoveFrom(0);
        for (int start = 0, end; start < whole.Length; start = end)
        {
            bool isMarkup = whole[start] == '<' && start + 1 < whole.Length;
            if (!isMarkup)
            {
                int nextMarkup = whole[(start + 1)..].IndexOf((byte)'<');
                end = nextMarkup < 0 ? whole.Length : start + 1 + nextMarkup;
                Copy(whole[start..end], text);
            }
            else if (MarkupScanner.IsSection(whole, start) && !whole[start..].StartsWith("<!DOCTYPE"u8))
            {
                end = MarkupScanner.FindSectionEnd(whole, start);
                CopySection(whole[start..end], text, diagnostics);
            }
            else
            {
                end = MarkupScanner.FindTagEnd(whole, start);
                CopyTag(whole[start..end], text, diagnostics);
            }
        }
    }

    private static void ReportUnencodable(ReadOnlySpan<byte> markup, DiagnosticLog diagnostics) =>
        diagnostics.Add(
            new Diagnostic(
                XmlRules.InvalidValue,
                $"{MessageText.Quote(markup)} cannot be written, since the file's encoding lacks its characters"
            )
            {
                IsFatal = true,
            }
        );

    private void CopySection(ReadOnlySpan<byte> section, ByteBuffer output, DiagnosticLog diagnostics)
    {
        if (MarkupScanner.IsCData(section, 0))
        {
            // A reference has no meaning inside CDATA, so the section is closed before it and opened again after it.
            Copy(section, output, before: "]]>", after: "<![CDATA[");
            return;
        }

        bool neededReference = Copy(section, output);
        if (neededReference)
        {
            ReportUnencodable(section, diagnostics);
        }
    }

    private void CopyTag(ReadOnlySpan<byte> tag, ByteBuffer output, DiagnosticLog diagnostics)
    {
        bool isDoctype = tag.StartsWith("<!DOCTYPE"u8);
        for (int start = 0, end; start < tag.Length; start = end)
        {
            bool isValue = tag[start] is (byte)'"' or (byte)'\'';
            int length = isValue ? tag[(start + 1)..].IndexOf(tag[start]) + 2 : tag[start..].IndexOfAny((byte)'"', (byte)'\'');
            end = length < 0 ? tag.Length : start + length;
            bool neededReference = Copy(tag[start..end], output);
            if (neededReference && (!isValue || isDoctype))
            {
                ReportUnencodable(tag, diagnostics);
            }
        }
    }

    /// <summary>Copies text with references for the characters that cannot be encoded, and returns whether there were any.</summary>
    private bool Copy(ReadOnlySpan<byte> text, ByteBuffer output, string before = "", string after = "")
    {
        bool neededReference = false;
        for (int length; !text.IsEmpty; text = text[length..])
        {
            Rune.DecodeFromUtf8(text, out Rune rune, out length);
            if (rune.IsAscii || CanEncode(rune, text[..length]))
            {
                output.Append(text[..length]);
            }
            else
            {
                output.Append($"{before}&#x{rune.Value:X};{after}");
                neededReference = true;
            }
        }

        return neededReference;
    }

    private bool CanEncode(Rune rune, ReadOnlySpan<byte> bytes)
    {
        if (!_canEncodeByCodePoint.TryGetValue(rune.Value, out bool canEncode))
        {
            // An encoder may substitute a similar letter without failing, so only a round trip shows whether it has the character.
            string character = rune.ToString();
            canEncode = encoding is null ? loaded.Span.IndexOf(bytes) >= 0 : encoding.GetString(encoding.GetBytes(character)) == character;
            _canEncodeByCodePoint[rune.Value] = canEncode;
        }

        return canEncode;
    }
}
