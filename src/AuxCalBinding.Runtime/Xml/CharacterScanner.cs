using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using AuxCalBinding.Runtime.Buffers.Vectors;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>
/// Validates a run of characters: that they are UTF-8, that XML allows them, and that their references are well-formed. Only the first
/// error of a run is reported.
/// </summary>
internal static class CharacterScanner
{
    /// <summary>Skips ASCII that has no special meaning in XML, and returns the offset of the first other byte.</summary>
    public static int SkipOrdinary(ReadOnlySpan<byte> text, int position) => SkipOrdinary(text, position, VectorJobRunner.Width);

    public static int SkipOrdinary(ReadOnlySpan<byte> text, int position, VectorWidth width)
    {
        position = ByteSetScanner<OrdinaryBytes>.Skip(text, position, width);
        while (position < text.Length && IsOrdinary(text[position]))
        {
            position++;
        }

        return position;
    }

    /// <summary>
    /// Skips digits, signs, points, exponent markers and spaces with vector instructions, and returns the offset where it stopped. It
    /// may stop early, but it never skips a letter of NaN or INF.
    /// </summary>
    public static int SkipNumbers(ReadOnlySpan<byte> text, int position) => SkipNumbers(text, position, VectorJobRunner.Width);

    public static int SkipNumbers(ReadOnlySpan<byte> text, int position, VectorWidth width) =>
        ByteSetScanner<NumericBytes>.Skip(text, position, width);

    /// <summary>
    /// Validates characters up to the end of <paramref name="text"/> or, in element text, up to the next tag. Returns the offset where
    /// the run ends, also after an error.
    /// </summary>
    public static int Scan(ReadOnlySpan<byte> text, int position, CharacterContext context, out Diagnostic? diagnostic)
    {
        diagnostic = null;
        for (position = SkipOrdinary(text, position); position < text.Length; position = SkipOrdinary(text, position))
        {
            if (text[position] == '<' && context == CharacterContext.Text)
            {
                return position;
            }

            int length = ValidateCharacter(text[position..], context, out diagnostic);
            if (diagnostic is not null)
            {
                diagnostic = diagnostic with { Offset = position, IsFatal = context != CharacterContext.Trivia };
                int nextTag = context == CharacterContext.Text ? text[position..].IndexOf((byte)'<') : -1;
                return nextTag < 0 ? text.Length : position + nextTag;
            }

            position += length;
        }

        return text.Length;
    }

    private static bool IsOrdinary(byte value) =>
        value is >= (byte)' ' and < 0x80 and not ((byte)'<' or (byte)'&' or (byte)']') || XmlChars.IsSpace(value);

    /// <summary>
    /// Validates the character or the reference that <paramref name="rest"/> starts with, and returns its length in bytes.
    /// </summary>
    private static int ValidateCharacter(ReadOnlySpan<byte> rest, CharacterContext context, out Diagnostic? diagnostic)
    {
        diagnostic = null;
        if (rest[0] == '&' && context is CharacterContext.Text or CharacterContext.AttributeValue)
        {
            int referenceLength = XmlChars.ReadReference(rest, out _);
            if (referenceLength == 0)
            {
                int delimiter = rest.IndexOfAny("; <"u8);
                int quotedLength = delimiter < 0 ? rest.Length : delimiter + 1;
                diagnostic = new Diagnostic(
                    XmlRules.Malformed,
                    $"found {MessageText.Quote(rest[..quotedLength])}, expected a reference that XML predefines; write a plain & as &amp;"
                );
            }

            return referenceLength;
        }

        if (Rune.DecodeFromUtf8(rest, out Rune rune, out int length) != OperationStatus.Done)
        {
            diagnostic = new Diagnostic(
                XmlRules.Encoding,
                $"the byte 0x{rest[0]:X2} is not UTF-8; save the file as UTF-8, or declare its code page"
            );
        }
        else if (!XmlChars.IsLegal(rune.Value))
        {
            diagnostic = new Diagnostic(XmlRules.Malformed, $"XML does not allow the character U+{rune.Value:X4}");
        }
        else if (context == CharacterContext.Text && rest.StartsWith("]]>"u8))
        {
            diagnostic = new Diagnostic(XmlRules.Malformed, "found ']]>' outside a CDATA section");
        }

        return length;
    }

    /// <summary>The vector form of <see cref="IsOrdinary"/>.</summary>
    private readonly struct OrdinaryBytes : IByteSet
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Contains<T>(T bytes)
            where T : unmanaged, IByteVector<T>
        {
            T isSpace = T.LessOrEqual(bytes - T.Broadcast('\t'), T.Broadcast('\n' - '\t')) | T.Equal(bytes, T.Broadcast('\r'));
            T isMarkup = T.Equal(bytes, T.Broadcast('<')) | T.Equal(bytes, T.Broadcast('&')) | T.Equal(bytes, T.Broadcast(']'));
            return (T.LessOrEqual(bytes - T.Broadcast(' '), T.Broadcast(0x7F - ' ')) & ~isMarkup) | isSpace;
        }
    }

    /// <summary>The bytes from '+' to '9', which include the comma and the slash, and also 'e', 'E' and the space.</summary>
    private readonly struct NumericBytes : IByteSet
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Contains<T>(T bytes)
            where T : unmanaged, IByteVector<T> =>
            T.LessOrEqual(bytes - T.Broadcast('+'), T.Broadcast('9' - '+'))
            | T.Equal(bytes | T.Broadcast(0x20), T.Broadcast('e'))
            | T.Equal(bytes, T.Broadcast(' '));
    }
}
