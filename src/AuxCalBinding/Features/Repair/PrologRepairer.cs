using System.Buffers;
using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>
/// Repairs the text around the root element: the XML declaration, the encoding that it names, and padding at the end of the file.
/// </summary>
internal static class PrologRepairer
{
    public static void Apply(SourceText source, XmlFileLayout layout, TextPatch patch)
    {
        string? trueEncoding = FindTrueEncoding(source, layout);
        if (FindLeadingDeclaration(layout) is { } first)
        {
            RepairDeclaration(first, trueEncoding, patch);
        }
        else if (trueEncoding is not null)
        {
            patch.Insert(0, FormatDeclaration(trueEncoding, standalone: null) + DetectLineEnd(patch.Text));
            patch.RecordChange(XmlRules.Encoding, 0, $"declared the encoding {trueEncoding}{DescribeGuess(trueEncoding)}");
        }

        RemoveSurplusDeclarations(layout, trueEncoding ?? XmlDeclaration.FindEncoding(patch.Text, out _) ?? "UTF-8", patch);
        RemovePadding(layout.TrailingTextStart, patch);
    }

    /// <summary>
    /// Returns the encoding to declare in place of a wrong one. Returns null if the declared encoding is right, or if the true one is
    /// uncertain.
    /// </summary>
    private static string? FindTrueEncoding(SourceText source, XmlFileLayout layout)
    {
        // Encoding the start of a tag as the file is encoded reveals its byte-order mark and whether it is UTF-16 or UTF-32.
        using var probe = new ByteBuffer();
        probe.Append("<a"u8);
        source.Encode(probe);
        (Encoding? wideEncoding, int bomLength) = EncodingDetector.Detect(probe.Written);
        ReadOnlySpan<byte> text = source.Utf8.Span;
        if (!System.Text.Unicode.Utf8.IsValid(text))
        {
            // The invalid bytes can only be in comments, or the file would not have loaded.
            return GuessLegacyEncoding(text, hasBom: bomLength > 0);
        }

        string actual = GetDeclaredName(wideEncoding, hasBom: bomLength > 0);

        // The reader ignores a declaration that it cannot find. Once repaired, that is honoured, so it must then name the encoding
        // that the file was really read with.
        string? stated = FindLeadingDeclaration(layout) is { } first ? GetAttributeValue(text[first], "encoding") : null;
        bool wasIgnored = stated is not null && XmlDeclaration.FindEncoding(text, out _) is null;
        bool wouldChangeDecoding = wasIgnored && !actual.Equals(stated, StringComparison.OrdinalIgnoreCase);
        return source.EncodingError is not null || wouldChangeDecoding ? actual : null;
    }

    /// <summary>Returns the first XML declaration if it comes before the root element, and otherwise null.</summary>
    private static Range? FindLeadingDeclaration(XmlFileLayout layout) =>
        layout.Declarations is [Range first, ..] && first.Start.Value < layout.Root.Start ? first : null;

    /// <summary>Chooses a single-byte encoding for text that is not valid UTF-8, or returns null if none fits.</summary>
    private static string? GuessLegacyEncoding(ReadOnlySpan<byte> text, bool hasBom)
    {
        // A file that mixes UTF-8 with other bytes has no single right encoding.
        if (hasBom || HasMultiByteUtf8Character(text))
        {
            return null;
        }

        // These bytes are printable in windows-1252, but are control characters in ISO-8859-1.
        return text.ContainsAnyInRange((byte)0x80, (byte)0x9F) ? "windows-1252" : "ISO-8859-1";
    }

    private static string GetDeclaredName(Encoding? wideEncoding, bool hasBom)
    {
        if (wideEncoding is null)
        {
            return "UTF-8";
        }

        // A byte-order mark gives the byte order, so the name is then written without a suffix such as "BE".
        string name = wideEncoding.WebName.ToUpperInvariant();
        return hasBom ? name[.."UTF-16".Length] : name;
    }

    private static bool HasMultiByteUtf8Character(ReadOnlySpan<byte> text)
    {
        const byte MinLeadByte = 0xC2;
        const byte MaxLeadByte = 0xF4;
        int lead = text.IndexOfAnyInRange(MinLeadByte, MaxLeadByte);
        while (lead >= 0)
        {
            if (Rune.DecodeFromUtf8(text[lead..], out _, out _) == OperationStatus.Done)
            {
                return true;
            }

            text = text[(lead + 1)..];
            lead = text.IndexOfAnyInRange(MinLeadByte, MaxLeadByte);
        }

        return false;
    }

    private static void RepairDeclaration(Range range, string? trueEncoding, TextPatch patch)
    {
        ReadOnlySpan<byte> original = patch.Text[range];
        int start = range.Start.Value;
        string text = patch.GetString(range);
        string? stated = GetAttributeValue(original, "encoding");
        if (!original.StartsWith("<?xml"u8) || !XmlDeclaration.IsWellFormed(original["<?xml".Length..^"?>".Length]))
        {
            string rewritten = FormatDeclaration(trueEncoding ?? stated, GetAttributeValue(original, "standalone")?.ToLowerInvariant());
            patch.RecordChange(XmlRules.Declaration, start, $"rewrote the declaration {MessageText.ToPrintableLine(text)} as {rewritten}");
            text = rewritten;
        }
        else if (trueEncoding is not null)
        {
            AttributeSpan? encoding = FindAttribute(original, "encoding");
            int afterVersion = FindAttribute(original, "version")!.Value.End;
            text = encoding is { } span
                ? Encoding.UTF8.GetString(original[..span.ValueStart]) + trueEncoding + Encoding.UTF8.GetString(original[span.ValueEnd..])
                : text.Insert(afterVersion, $" encoding=\"{trueEncoding}\"");
        }

        if (trueEncoding is not null)
        {
            string change = stated is null ? "declared the encoding" : $"changed the declared encoding from {MessageText.Quote(stated)} to";
            patch.RecordChange(XmlRules.Encoding, start, $"{change} {trueEncoding}{DescribeGuess(trueEncoding)}");
        }

        if (start > 0)
        {
            patch.RecordChange(XmlRules.Declaration, start, "moved the declaration to the start of the file");
        }

        if (XmlChars.IsAllWhiteSpace(patch.Text[..start]))
        {
            patch.Replace(..range.End, text);
        }
        else
        {
            Range removed = ExtendOverLineEnd(range, patch.Text);
            patch.Insert(0, text + patch.GetString(range.End..removed.End));
            patch.Replace(removed, "");
        }
    }

    /// <summary>
    /// Removes the extra XML declarations that are left when pieces of files are joined. In a file that is not pure ASCII, one that names
    /// another encoding is kept, because it may be the only sign of how its piece was encoded.
    /// </summary>
    private static void RemoveSurplusDeclarations(XmlFileLayout layout, string effectiveEncoding, TextPatch patch)
    {
        bool isAscii = Ascii.IsValid(patch.Text);
        foreach (Range range in layout.Declarations.Where((range, index) => index > 0 || range.Start.Value > layout.Root.Start))
        {
            string statedEncoding = GetAttributeValue(patch.Text[range], "encoding") ?? "UTF-8";
            if (isAscii || effectiveEncoding.Equals(statedEncoding, StringComparison.OrdinalIgnoreCase))
            {
                patch.Replace(range, "");
                patch.RecordChange(XmlRules.Declaration, range.Start.Value, "removed a declaration that is not at the start of the file");
            }
        }
    }

    /// <summary>
    /// Removes trailing zeros, which fill up a block, and Ctrl+Z, which ends a file that was copied under DOS rules. Any other trailing
    /// text is kept, because it may be somebody's note.
    /// </summary>
    private static void RemovePadding(int start, TextPatch patch)
    {
        if (start < patch.Text.Length && patch.Text[start..].Trim("\0\x1A \t\r\n"u8).IsEmpty)
        {
            patch.Replace(start..patch.Text.Length, "");
            patch.RecordChange(
                XmlRules.TrailingContent,
                start,
                $"removed {MessageText.FormatCount(patch.Text.Length - start, "character")} of padding"
            );
        }
    }

    private static string FormatDeclaration(string? encoding, string? standalone) =>
        "<?xml version=\"1.0\""
        + (encoding is null ? "" : $" encoding=\"{encoding}\"")
        + (standalone is "yes" or "no" ? $" standalone=\"{standalone}\"" : "")
        + "?>";

    private static string DescribeGuess(string encoding) =>
        encoding.StartsWith("UTF", StringComparison.Ordinal) ? "" : ", which fits the bytes; they are kept, and only comments depend on it";

    private static string DetectLineEnd(ReadOnlySpan<byte> text) => text.IndexOf("\r\n"u8) >= 0 ? "\r\n" : "\n";

    private static Range ExtendOverLineEnd(Range range, ReadOnlySpan<byte> text)
    {
        int length = text[range.End..] switch
        {
            [(byte)'\r', (byte)'\n', ..] => 2,
            [(byte)'\n', ..] => 1,
            _ => 0,
        };
        return range.Start..(range.End.Value + length);
    }

    private static string? GetAttributeValue(ReadOnlySpan<byte> declaration, string name) =>
        FindAttribute(declaration, name) is { } span ? Encoding.UTF8.GetString(span.RawValue(declaration)) : null;

    private static AttributeSpan? FindAttribute(ReadOnlySpan<byte> declaration, string name)
    {
        int position = "<?xml".Length;
        while (AttributeSpan.TryRead(declaration, position, out AttributeSpan span))
        {
            if (Ascii.EqualsIgnoreCase(span.Name(declaration), name))
            {
                return span;
            }

            position = span.End;
        }

        return null;
    }
}
