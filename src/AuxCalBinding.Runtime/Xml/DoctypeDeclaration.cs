namespace AuxCalBinding.Runtime.Xml;

/// <summary>A document type declaration that only names a DTD. That DTD is never read.</summary>
internal static class DoctypeDeclaration
{
    public static ReadOnlySpan<byte> Opening => "<!DOCTYPE"u8;

    /// <summary>Passes over the name and the external identifier, and gives where the closing bracket is due, or -1.</summary>
    public static int FindClose(ReadOnlySpan<byte> text, int start)
    {
        int nameStart = XmlChars.SkipSpaces(text, start + Opening.Length);
        int nameEnd = XmlChars.NameEnd(text, nameStart);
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

    private static int SkipLiteral(ReadOnlySpan<byte> text, int position, bool isPublicId)
    {
        int open = XmlChars.SkipSpaces(text, position);
        if (open == position || text[open..] is not [(byte)'"' or (byte)'\'', ..])
        {
            return -1;
        }

        int length = text[(open + 1)..].IndexOf(text[open]);
        return length < 0 || (isPublicId && !IsPublicId(text.Slice(open + 1, length))) ? -1 : open + length + 2;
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
