using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>
/// Finds tags, comments and CDATA sections in XML without validating it. The text must be well-formed: either the tokenizer has
/// accepted it, or this library has written it.
/// </summary>
internal static class MarkupScanner
{
    /// <summary>The length of <c>&lt;![CDATA[</c>.</summary>
    public const int CDataOpenLength = 9;

    /// <summary>The length of <c>&lt;!--</c>.</summary>
    public const int CommentOpenLength = 4;

    /// <summary>The length of <c>&lt;?</c>.</summary>
    public const int InstructionOpenLength = 2;

    /// <summary>Whether a section starts at an offset. A section is a comment, a processing instruction or a CDATA section.</summary>
    public static bool IsSection(ReadOnlySpan<byte> text, int start) => text[start] == '<' && text[start + 1] is (byte)'!' or (byte)'?';

    public static bool IsCData(ReadOnlySpan<byte> text, int start) => text[start..].StartsWith("<!["u8);

    /// <summary>Returns the offset just past the section that starts at <paramref name="start"/>.</summary>
    public static int FindSectionEnd(ReadOnlySpan<byte> text, int start) =>
        text[start + 1] == '?' ? SkipPast(text, start + InstructionOpenLength, "?>"u8)
        : text[start + 2] == '-' ? SkipPast(text, start + CommentOpenLength, "-->"u8)
        : SkipPast(text, start + CDataOpenLength, "]]>"u8);

    /// <summary>
    /// Returns the offset just past the tag that contains <paramref name="position"/>, which must not be inside quotes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FindTagEnd(ReadOnlySpan<byte> text, int position)
    {
        while (text[position] != '>')
        {
            byte character = text[position];
            position++;
            if (character is (byte)'"' or (byte)'\'')
            {
                position += text[position..].IndexOf(character) + 1;
            }
        }

        return position + 1;
    }

    /// <summary>Returns the offset of the next start or end tag, or the length of the text if there is none.</summary>
    public static int FindNextTag(ReadOnlySpan<byte> text, int position)
    {
        while (text[position..].IndexOf((byte)'<') is >= 0 and int distance)
        {
            if (!IsSection(text, position + distance))
            {
                return position + distance;
            }

            position = FindSectionEnd(text, position + distance);
        }

        return text.Length;
    }

    /// <summary>Whether text between two tags holds anything other than comments and processing instructions.</summary>
    public static bool HasCharacterData(ReadOnlySpan<byte> text)
    {
        while (!text.IsEmpty && IsSection(text, 0) && !IsCData(text, 0))
        {
            text = text[FindSectionEnd(text, 0)..];
        }

        return !text.IsEmpty;
    }

    public static bool HasCommentOrInstruction(ReadOnlySpan<byte> text) => text.IndexOf("<!--"u8) >= 0 || text.IndexOf("<?"u8) >= 0;

    private static int SkipPast(ReadOnlySpan<byte> text, int position, ReadOnlySpan<byte> end) =>
        position + text[position..].IndexOf(end) + end.Length;
}
