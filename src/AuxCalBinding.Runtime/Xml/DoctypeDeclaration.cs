namespace AuxCalBinding.Runtime.Xml;

/// <summary>Parses a document type declaration that only names an external DTD. The DTD itself is never read.</summary>
internal static class DoctypeDeclaration
{
    public static ReadOnlySpan<byte> Opening => "<!DOCTYPE"u8;

    /// <summary>
    /// Skips the name and the external identifier of the DOCTYPE at <paramref name="start"/>. Returns the offset where the closing
    /// bracket should be, or -1 if the declaration is malformed.
    /// </summary>
    public static int FindClose(ReadOnlySpan<byte> text, int start)
    {
        int nameStart = XmlChars.SkipSpaces(text, start + Opening.Length);
        int nameEnd = XmlChars.FindNameEnd(text, nameStart);
        if (nameStart == start + Opening.Length || nameEnd == nameStart)
        {
            return -1;
        }

        int position = XmlChars.SkipSpaces(text, nameEnd);
        if (text[position..].StartsWith("PUBLIC"u8))
        {
            position = SkipLiteral(text, position + "PUBLIC".Length, isPublicId: true);
            position = position < 0 ? -1 : SkipLiteral(text, position, isPublicId: false);
        }
        else if (text[position..].StartsWith("SYSTEM"u8))
        {
            position = SkipLiteral(text, position + "SYSTEM".Length, isPublicId: false);
        }

        return position < 0 ? -1 : XmlChars.SkipSpaces(text, position);
    }

    /// <summary>Skips white space and a quoted literal. Returns the offset past the closing quote, or -1.</summary>
    private static int SkipLiteral(ReadOnlySpan<byte> text, int position, bool isPublicId)
    {
        int open = XmlChars.SkipSpaces(text, position);
        if (open == position || text[open..] is not [(byte)'"' or (byte)'\'', ..])
        {
            return -1;
        }

        int length = text[(open + 1)..].IndexOf(text[open]);
        bool isValid = length >= 0 && (!isPublicId || IsPublicId(text.Slice(open + 1, length)));
        return isValid ? open + length + 2 : -1;
    }

    private static bool IsPublicId(ReadOnlySpan<byte> literal)
    {
        foreach (byte character in literal)
        {
            if (!char.IsAsciiLetterOrDigit((char)character) && !" \r\n-'()+,./:=?;!*#@$_%"u8.Contains(character))
            {
                return false;
            }
        }

        return true;
    }
}
