using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using System.Xml;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>The lexical rules of XML 1.0 for UTF-8 text: white space, names, legal characters and references.</summary>
internal static class XmlChars
{
    // Setting this bit turns an upper-case ASCII letter into lower case.
    private const byte LowerCaseBit = 0x20;

    public static ReadOnlySpan<byte> Spaces => " \t\r\n"u8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSpace(byte value) => value <= ' ' && value is (byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t';

    public static bool IsAllWhiteSpace(ReadOnlySpan<byte> text) => SkipSpaces(text, 0) == text.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipSpaces(ReadOnlySpan<byte> text, int position)
    {
        while (position < text.Length && IsSpace(text[position]))
        {
            position++;
        }

        return position;
    }

    /// <summary>
    /// Does the same as <see cref="SkipSpaces"/>, but is faster for the usual line end and indent between tags. Their length
    /// varies, so a byte-by-byte loop suffers from branch mispredictions.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipIndent(ReadOnlySpan<byte> text, int position)
    {
        if (Vector128.IsHardwareAccelerated && position + Vector128<byte>.Count <= text.Length)
        {
            Vector128<byte> bytes = Vector128.Create(text[position..]);
            Vector128<byte> isLineEnd =
                Vector128.Equals(bytes, Vector128.Create((byte)'\n')) | Vector128.Equals(bytes, Vector128.Create((byte)'\r'));
            Vector128<byte> isIndent = isLineEnd | Vector128.Equals(bytes, Vector128.Create((byte)' '));
            position += BitOperations.TrailingZeroCount(~isIndent.ExtractMostSignificantBits());
        }

        return SkipSpaces(text, position);
    }

    /// <summary>
    /// Skips printable ASCII other than quotes, <c>&amp;</c>, <c>&lt;</c> and <c>]</c>. Such plain text needs no further validation or
    /// decoding.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipPlainValue(ReadOnlySpan<byte> text, int position)
    {
        for (; Vector128.IsHardwareAccelerated && position + Vector128<byte>.Count <= text.Length; position += Vector128<byte>.Count)
        {
            Vector128<byte> bytes = Vector128.Create(text[position..]);
            Vector128<byte> ends =
                ~IsInRange(bytes, ' ', '~')
                | IsInRange(bytes, '&', '\'')
                | Vector128.Equals(bytes, Vector128.Create((byte)'"'))
                | Vector128.Equals(bytes, Vector128.Create((byte)'<'))
                | Vector128.Equals(bytes, Vector128.Create((byte)']'));
            uint mask = ends.ExtractMostSignificantBits();
            if (mask != 0)
            {
                return position + BitOperations.TrailingZeroCount(mask);
            }
        }

        while (position < text.Length && (char)text[position] is >= ' ' and <= '~' and not ('&' or '\'' or '"' or '<' or ']'))
        {
            position++;
        }

        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text) =>
        !text.IsEmpty && text[0] > ' ' && text[^1] > ' ' ? text : TrimSpaces(text);

    private static ReadOnlySpan<byte> TrimSpaces(ReadOnlySpan<byte> text)
    {
        int end = text.Length;
        while (end > 0 && IsSpace(text[end - 1]))
        {
            end--;
        }

        return text[SkipSpaces(text[..end], 0)..end];
    }

    /// <summary>Whether XML 1.0 allows a character at all.</summary>
    public static bool IsLegal(int codePoint) =>
        codePoint is '\t' or '\n' or '\r' or (>= 0x20 and <= 0xD7FF) or (>= 0xE000 and <= 0xFFFD) or (>= 0x10000 and <= 0x10FFFF);

    /// <summary>Returns the index of the first character that XML does not allow, which may be a lone surrogate, or -1.</summary>
    public static int IndexOfIllegal(string text)
    {
        int index = text.AsSpan().IndexOfAnyExceptInRange(' ', '\uD7FF');
        while (index >= 0 && index < text.Length)
        {
            if (!Rune.TryGetRuneAt(text, index, out Rune rune) || !IsLegal(rune.Value))
            {
                return index;
            }

            index += rune.Utf16SequenceLength;
        }

        return -1;
    }

    /// <summary>
    /// Returns the offset just past the name at <paramref name="start"/>, or <paramref name="start"/> itself if no name starts there.
    /// </summary>
    public static int FindNameEnd(ReadOnlySpan<byte> text, int start)
    {
        if (start >= text.Length || !CanStartName(text[start..]))
        {
            return start;
        }

        int position = SkipAsciiName(text, start);
        while (
            position < text.Length
            && text[position] >= 0x80
            && TryDecode(text[position..], out char next, out int length)
            && XmlConvert.IsNCNameChar(next)
        )
        {
            position = SkipAsciiName(text, position + length);
        }

        return position;
    }

    /// <summary>
    /// A fast path for names: counts the ASCII letters, digits and underscores at the start of a text, up to 16. The name may go on
    /// after them, so the caller must check the next byte. Returns 0 if the fast path does not apply.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountAsciiNameBytes(ReadOnlySpan<byte> text)
    {
        if (!Vector128.IsHardwareAccelerated || text.Length < Vector128<byte>.Count || !char.IsAsciiLetter((char)text[0]))
        {
            return 0;
        }

        Vector128<byte> bytes = Vector128.Create(text);
        Vector128<byte> isName =
            IsInRange(bytes | Vector128.Create(LowerCaseBit), 'a', 'z')
            | IsInRange(bytes, '0', '9')
            | Vector128.Equals(bytes, Vector128.Create((byte)'_'));
        return BitOperations.TrailingZeroCount(~isName.ExtractMostSignificantBits());
    }

    public static bool CanStartName(ReadOnlySpan<byte> text)
    {
        if (text.IsEmpty)
        {
            return false;
        }

        if (char.IsAscii((char)text[0]))
        {
            return char.IsAsciiLetter((char)text[0]) || text[0] == '_';
        }

        return TryDecode(text, out char first, out _) && XmlConvert.IsStartNCNameChar(first);
    }

    /// <summary>
    /// Reads the reference that <paramref name="text"/> starts with. Returns its length, or 0 if it is neither a legal character
    /// reference nor one of XML's five predefined entities.
    /// </summary>
    public static int ReadReference(ReadOnlySpan<byte> text, out Rune value)
    {
        value = default;
        int length = text[1..].IndexOfAnyExcept(ReferenceSyntax.Chars);
        if (length < 0 || text[length + 1] != ';')
        {
            return 0;
        }

        ReadOnlySpan<byte> name = text.Slice(1, length);
        int codePoint =
            name.StartsWith("#x"u8) ? ParseCodePoint(name[2..], NumberStyles.AllowHexSpecifier)
            : name.StartsWith("#"u8) ? ParseCodePoint(name[1..], NumberStyles.None)
            : name.SequenceEqual("lt"u8) ? '<'
            : name.SequenceEqual("gt"u8) ? '>'
            : name.SequenceEqual("amp"u8) ? '&'
            : name.SequenceEqual("quot"u8) ? '"'
            : name.SequenceEqual("apos"u8) ? '\''
            : 0;
        return IsLegal(codePoint) && Rune.TryCreate(codePoint, out value) ? length + 2 : 0;

        static int ParseCodePoint(ReadOnlySpan<byte> digits, NumberStyles style) =>
            int.TryParse(digits, style, CultureInfo.InvariantCulture, out int number) ? number : 0;
    }

    // SearchValues would do, but it is not precompiled, and compiling it would slow every program's first load.
    private static int SkipAsciiName(ReadOnlySpan<byte> text, int position)
    {
        for (; Vector128.IsHardwareAccelerated && position + Vector128<byte>.Count <= text.Length; position += Vector128<byte>.Count)
        {
            Vector128<byte> bytes = Vector128.Create(text[position..]);
            Vector128<byte> isName =
                IsInRange(bytes | Vector128.Create(LowerCaseBit), 'a', 'z')
                | IsInRange(bytes, '0', ':')
                | IsInRange(bytes, '-', '.')
                | Vector128.Equals(bytes, Vector128.Create((byte)'_'));
            int run = BitOperations.TrailingZeroCount(~isName.ExtractMostSignificantBits());
            if (run < Vector128<byte>.Count)
            {
                return position + run;
            }
        }

        while (
            position < text.Length && (char.IsAsciiLetterOrDigit((char)text[position]) || (char)text[position] is '_' or ':' or '.' or '-')
        )
        {
            position++;
        }

        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> IsInRange(Vector128<byte> bytes, char first, char last) =>
        Vector128.LessThanOrEqual(bytes - Vector128.Create((byte)first), Vector128.Create((byte)(last - first)));

    private static bool TryDecode(ReadOnlySpan<byte> text, out char value, out int length)
    {
        bool decoded = Rune.DecodeFromUtf8(text, out Rune rune, out length) == OperationStatus.Done && rune.IsBmp;
        value = (char)rune.Value;
        return decoded;
    }

    // This is a class of its own so that the SearchValues is created only for a file that has a reference.
    private static class ReferenceSyntax
    {
        public static readonly SearchValues<byte> Chars = SearchValues.Create("#0123456789ABCDEFXabcdefghijklmnopqrstuvwxyz"u8);
    }
}
