using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>The characters that a file can hold as they are, if that is not all of Unicode.</summary>
/// <param name="encoding">The file's encoding, or null if it is unknown or wrongly declared.</param>
/// <param name="loaded">The file's text. Without an encoding, only ASCII and what this has already are safe.</param>
internal sealed class Repertoire(Encoding? encoding, ReadOnlyMemory<byte> loaded)
{
    private readonly Dictionary<int, bool> _known = [];

    /// <summary>Puts references in place of the characters that the file lacks, and reports where markup allows none.</summary>
    public void Fit(ByteBuffer text, FaultLog faults)
    {
        if (Ascii.IsValid(text.Written))
        {
            return;
        }

        ReadOnlySpan<byte> whole = text.Cut(0);
        for (int start = 0, end; start < whole.Length; start = end)
        {
            bool isMarkup = whole[start] == '<' && start + 1 < whole.Length;
            if (!isMarkup)
            {
                end = whole[(start + 1)..].IndexOf((byte)'<') is >= 0 and int length ? start + 1 + length : whole.Length;
                Copy(whole[start..end], text);
            }
            else if (Markup.IsSection(whole, start) && !whole[start..].StartsWith("<!DOCTYPE"u8))
            {
                end = Markup.SectionEnd(whole, start);
                CopySection(whole[start..end], text, faults);
            }
            else
            {
                end = Markup.TagEnd(whole, start);
                CopyTag(whole[start..end], text, faults);
            }
        }
    }

    private static void Report(ReadOnlySpan<byte> markup, FaultLog faults) =>
        faults.Add(
            new Fault(XmlRules.InvalidValue, $"{Wording.Quote(markup)} cannot be written, since the file's encoding lacks its characters")
            {
                IsFatal = true,
            }
        );

    private void CopySection(ReadOnlySpan<byte> section, ByteBuffer output, FaultLog faults)
    {
        if (Markup.IsCData(section, 0))
        {
            Copy(section, output, before: "]]>", after: "<![CDATA[");
        }
        else if (Copy(section, output))
        {
            Report(section, faults);
        }
    }

    private void CopyTag(ReadOnlySpan<byte> tag, ByteBuffer output, FaultLog faults)
    {
        for (int start = 0, end; start < tag.Length; start = end)
        {
            bool isValue = tag[start] is (byte)'"' or (byte)'\'';
            int length = isValue ? tag[(start + 1)..].IndexOf(tag[start]) + 2 : tag[start..].IndexOfAny((byte)'"', (byte)'\'');
            end = length < 0 ? tag.Length : start + length;
            if (Copy(tag[start..end], output) && !isValue)
            {
                Report(tag, faults);
            }
        }
    }

    // Tells whether it needed a reference.
    private bool Copy(ReadOnlySpan<byte> text, ByteBuffer output, string before = "", string after = "")
    {
        bool lacksAny = false;
        for (int length; !text.IsEmpty; text = text[length..])
        {
            Rune.DecodeFromUtf8(text, out Rune rune, out length);
            if (rune.IsAscii || Has(rune, text[..length]))
            {
                output.Append(text[..length]);
            }
            else
            {
                output.Append($"{before}&#x{rune.Value:X};{after}");
                lacksAny = true;
            }
        }

        return lacksAny;
    }

    private bool Has(Rune rune, ReadOnlySpan<byte> bytes)
    {
        if (!_known.TryGetValue(rune.Value, out bool has))
        {
            // An encoding may answer with a similar letter, so only a round trip tells.
            has = encoding is null ? loaded.Span.IndexOf(bytes) >= 0 : encoding.GetString(encoding.GetBytes($"{rune}")) == $"{rune}";
            _known[rune.Value] = has;
        }

        return has;
    }
}
