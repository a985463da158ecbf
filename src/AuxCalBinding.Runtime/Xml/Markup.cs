using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>Finds the way through text that the tokenizer has found well-formed, or that we wrote.</summary>
internal static class Markup
{
    /// <summary>Whether a comment, a processing instruction or a CDATA section begins here.</summary>
    public static bool IsSection(ReadOnlySpan<byte> text, int start) => text[start] == '<' && text[start + 1] is (byte)'!' or (byte)'?';

    public static bool IsCData(ReadOnlySpan<byte> text, int start) => text[start..].StartsWith("<!["u8);

    /// <summary>The offset just past the section that begins at <paramref name="start"/>.</summary>
    public static int SectionEnd(ReadOnlySpan<byte> text, int start) =>
        text[start + 1] == '?' ? Past(text, start + 2, "?>"u8)
        : text[start + 2] == '-' ? Past(text, start + 4, "-->"u8)
        : Past(text, start + 9, "]]>"u8);

    /// <summary>The offset just past the tag that <paramref name="position"/> is in, outside any quotes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int TagEnd(ReadOnlySpan<byte> text, int position)
    {
        while (text[position] != '>')
        {
            byte character = text[position++];
            if (character is (byte)'"' or (byte)'\'')
            {
                position += text[position..].IndexOf(character) + 1;
            }
        }

        return position + 1;
    }

    /// <summary>The offset of the next tag, or the end of the text.</summary>
    public static int NextTag(ReadOnlySpan<byte> text, int position)
    {
        while (text[position..].IndexOf((byte)'<') is >= 0 and int distance)
        {
            if (!IsSection(text, position + distance))
            {
                return position + distance;
            }

            position = SectionEnd(text, position + distance);
        }

        return text.Length;
    }

    /// <summary>Whether text without tags has more than comments and processing instructions.</summary>
    public static bool HasCharacters(ReadOnlySpan<byte> text)
    {
        while (!text.IsEmpty && IsSection(text, 0) && !IsCData(text, 0))
        {
            text = text[SectionEnd(text, 0)..];
        }

        return !text.IsEmpty;
    }

    public static bool HasRemarks(ReadOnlySpan<byte> text) => text.IndexOf("<!--"u8) >= 0 || text.IndexOf("<?"u8) >= 0;

    private static int Past(ReadOnlySpan<byte> text, int position, ReadOnlySpan<byte> end) =>
        position + text[position..].IndexOf(end) + end.Length;
}
