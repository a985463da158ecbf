using System.Buffers;
using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>Mends what lies around the root: the XML declaration, the encoding that it names, and padding at the end.</summary>
internal static class PrologMender
{
    public static void Apply(SourceText source, Outline outline, TextPatch patch)
    {
        string? trueEncoding = FindTrueEncoding(source, outline);
        if (outline.Declarations is [Range first, ..] && first.Start.Value < outline.Root.Start)
        {
            MendDeclaration(first, trueEncoding, patch);
        }
        else if (trueEncoding is not null)
        {
            patch.Insert(0, Declaration(trueEncoding, null) + LineEnd(patch.Text));
            patch.Note(XmlRules.Encoding, 0, $"declared the encoding {trueEncoding}{Caveat(trueEncoding)}");
        }

        RemoveSurplusDeclarations(outline, trueEncoding ?? XmlDeclaration.FindEncoding(patch.Text, out _) ?? "UTF-8", patch);
        RemovePadding(outline.TrailingText, patch);
    }

    /// <summary>Gives the encoding to declare in place of a false one, or null if none is false or the true one is in doubt.</summary>
    private static string? FindTrueEncoding(SourceText source, Outline outline)
    {
        // Encoding a tag's first letter shows the file's byte-order mark and its width.
        using var probe = new ByteBuffer();
        probe.Append("<a"u8);
        source.Encode(probe);
        (Encoding? wide, int markLength) = EncodingSigns.Detect(probe.Written);
        ReadOnlySpan<byte> text = source.Utf8.Span;
        if (!System.Text.Unicode.Utf8.IsValid(text))
        {
            // Such bytes can only be in comments, or the file would not load. If any is UTF-8, no one encoding is right.
            return markLength > 0 || HasUtf8Letter(text) ? null
                : text.ContainsAnyInRange((byte)0x80, (byte)0x9F) ? "windows-1252"
                : "ISO-8859-1";
        }

        string actual = wide is null ? "UTF-8" : wide.WebName.ToUpperInvariant()[..(markLength > 0 ? "UTF-16".Length : ^0)];

        // A reader does not heed a declaration that it cannot find, so moving that one into place must not change the letters.
        string? stated =
            outline.Declarations is [Range first, ..] && first.Start.Value < outline.Root.Start ? Value(text[first], "encoding") : null;
        bool wasIgnored = stated is not null && XmlDeclaration.FindEncoding(text, out _) is null;
        return source.Fault is not null || (wasIgnored && !actual.Equals(stated, StringComparison.OrdinalIgnoreCase)) ? actual : null;
    }

    private static bool HasUtf8Letter(ReadOnlySpan<byte> text)
    {
        for (; text.IndexOfAnyInRange((byte)0xC2, (byte)0xF4) is >= 0 and int lead; text = text[(lead + 1)..])
        {
            if (Rune.DecodeFromUtf8(text[lead..], out _, out _) == OperationStatus.Done)
            {
                return true;
            }
        }

        return false;
    }

    private static void MendDeclaration(Range place, string? trueEncoding, TextPatch patch)
    {
        ReadOnlySpan<byte> old = patch.Text[place];
        (int start, string text, string? stated) = (place.Start.Value, patch.Read(place), Value(old, "encoding"));
        if (!old.StartsWith("<?xml"u8) || !XmlDeclaration.IsWellFormed(old[5..^2]))
        {
            string rewritten = Declaration(trueEncoding ?? stated, Value(old, "standalone")?.ToLowerInvariant());
            patch.Note(XmlRules.Declaration, start, $"rewrote the declaration {Wording.OneLine(text)} as {rewritten}");
            text = rewritten;
        }
        else if (trueEncoding is not null)
        {
            AttributeSpan? encoding = Find(old, "encoding");
            int afterVersion = Find(old, "version")!.Value.End;
            text = encoding is { } span
                ? Encoding.UTF8.GetString(old[..span.ValueStart]) + trueEncoding + Encoding.UTF8.GetString(old[span.ValueEnd..])
                : text.Insert(afterVersion, $" encoding=\"{trueEncoding}\"");
        }

        if (trueEncoding is not null)
        {
            string change = stated is null ? "declared the encoding" : $"changed the declared encoding from {Wording.Quote(stated)} to";
            patch.Note(XmlRules.Encoding, start, $"{change} {trueEncoding}{Caveat(trueEncoding)}");
        }

        if (start > 0)
        {
            patch.Note(XmlRules.Declaration, start, "moved the declaration to the start of the file");
        }

        if (XmlChars.IsBlank(patch.Text[..start]))
        {
            patch.Replace(..place.End, text);
        }
        else
        {
            Range removed = WithLineEnd(place, patch.Text);
            patch.Insert(0, text + patch.Read(place.End..removed.End));
            patch.Replace(removed, "");
        }
    }

    // Joining pieces of files leaves these. One that names another encoding may be the only sign of what its letters mean.
    private static void RemoveSurplusDeclarations(Outline outline, string inForce, TextPatch patch)
    {
        bool isAscii = Ascii.IsValid(patch.Text);
        foreach (Range place in outline.Declarations.Where((place, index) => index > 0 || place.Start.Value > outline.Root.Start))
        {
            if (isAscii || inForce.Equals(Value(patch.Text[place], "encoding") ?? "UTF-8", StringComparison.OrdinalIgnoreCase))
            {
                patch.Replace(place, "");
                patch.Note(XmlRules.Declaration, place.Start.Value, "removed a declaration that is not at the start of the file");
            }
        }
    }

    // Zeros fill up a block, and Ctrl+Z ends a file that was copied under DOS rules. Other text may be somebody's note.
    private static void RemovePadding(int start, TextPatch patch)
    {
        if (start < patch.Text.Length && patch.Text[start..].Trim("\0\x1A \t\r\n"u8).IsEmpty)
        {
            patch.Replace(start..patch.Text.Length, "");
            patch.Note(XmlRules.TrailingContent, start, $"removed {Wording.Count(patch.Text.Length - start, "character")} of padding");
        }
    }

    private static string Declaration(string? encoding, string? standalone) =>
        "<?xml version=\"1.0\""
        + (encoding is null ? "" : $" encoding=\"{encoding}\"")
        + (standalone is "yes" or "no" ? $" standalone=\"{standalone}\"" : "")
        + "?>";

    private static string Caveat(string encoding) =>
        encoding.StartsWith("UTF", StringComparison.Ordinal) ? "" : ", which fits the bytes; they are kept, and only comments depend on it";

    private static string LineEnd(ReadOnlySpan<byte> text) => text.IndexOf("\r\n"u8) >= 0 ? "\r\n" : "\n";

    private static Range WithLineEnd(Range place, ReadOnlySpan<byte> text)
    {
        int length = text[place.End..] switch
        {
            [(byte)'\r', (byte)'\n', ..] => 2,
            [(byte)'\n', ..] => 1,
            _ => 0,
        };
        return place.Start..(place.End.Value + length);
    }

    private static string? Value(ReadOnlySpan<byte> declaration, string name) =>
        Find(declaration, name) is { } span ? Encoding.UTF8.GetString(span.RawValue(declaration)) : null;

    private static AttributeSpan? Find(ReadOnlySpan<byte> declaration, string name)
    {
        for (int position = "<?xml".Length; AttributeSpan.TryRead(declaration, position, out AttributeSpan span); position = span.End)
        {
            if (Ascii.EqualsIgnoreCase(span.Name(declaration), name))
            {
                return span;
            }
        }

        return null;
    }
}
