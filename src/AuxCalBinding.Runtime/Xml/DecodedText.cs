using System.Text;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>
/// Well-formed content with its references resolved and its comments, processing instructions and CDATA brackets removed. It remembers
/// which source bytes each character came from, so that the source can be edited in place.
/// </summary>
internal sealed class DecodedText
{
    private readonly byte[] _bytes;
    private int _length;

    public DecodedText(ReadOnlySpan<byte> source, LineEndHandling lineEnds)
    {
        _bytes = new byte[source.Length];
        Span<byte> encoded = stackalloc byte[4];
        int position = 0;
        while (position < source.Length)
        {
            ReadOnlySpan<byte> rest = source[position..];
            if (rest[0] == '&' && XmlChars.ReadReference(rest, out Rune value) is > 0 and int referenceLength)
            {
                Add(encoded[..value.EncodeToUtf8(encoded)], position, referenceLength, isInCData: false);
                position += referenceLength;
            }
            else if (rest.StartsWith("<![CDATA["u8))
            {
                int end = rest.IndexOf("]]>"u8);
                AddLiteral(rest[MarkupScanner.CDataOpenLength..end], position + MarkupScanner.CDataOpenLength, lineEnds, isInCData: true);
                position += end + "]]>".Length;
            }
            else if (rest[0] == '<')
            {
                position = MarkupScanner.FindSectionEnd(source, position);
            }
            else
            {
                int nextMarkup = rest[1..].IndexOfAny((byte)'<', (byte)'&');
                int length = nextMarkup < 0 ? rest.Length : nextMarkup + 1;
                AddLiteral(rest[..length], position, lineEnds, isInCData: false);
                position += length;
            }
        }
    }

    public ReadOnlySpan<byte> Text => _bytes.AsSpan(0, _length);

    public List<TextPiece> Pieces { get; } = [];

    /// <summary>
    /// Decodes element content, or returns null if decoding would change nothing. Line ends are normalized only with
    /// <paramref name="isText"/>.
    /// </summary>
    public static DecodedText? DecodeIfNeeded(ReadOnlySpan<byte> content, bool isText) =>
        content.ContainsAny((byte)'<', (byte)'&') || (isText && content.Contains((byte)'\r'))
            ? new DecodedText(content, isText ? LineEndHandling.ToLineFeed : LineEndHandling.Keep)
            : null;

    /// <summary>Returns the decoded characters of element content, without a copy if there is nothing to decode.</summary>
    public static ReadOnlySpan<byte> Decode(ReadOnlySpan<byte> content, bool isText) =>
        DecodeIfNeeded(content, isText) is { } decoded ? decoded.Text : content;

    /// <summary>Maps an offset in <see cref="Text"/> to the offset in the source.</summary>
    public int ToSourceOffset(int offset)
    {
        int index = Pieces.FindIndex(piece => offset < piece.End);
        return index < 0 ? 0 : Pieces[index].ToSourceOffset(offset);
    }

    private void AddLiteral(ReadOnlySpan<byte> literal, int sourceStart, LineEndHandling lineEnds, bool isInCData)
    {
        ReadOnlySpan<byte> replaced = lineEnds switch
        {
            LineEndHandling.ToSpace => "\r\n\t"u8,
            LineEndHandling.ToLineFeed => "\r"u8,
            _ => [],
        };
        while (literal.IndexOfAny(replaced) is >= 0 and int index)
        {
            int length = literal[index..].StartsWith("\r\n"u8) ? 2 : 1;
            Add(literal[..index], sourceStart, index, isInCData);
            Add(lineEnds == LineEndHandling.ToSpace ? " "u8 : "\n"u8, sourceStart + index, length, isInCData);
            literal = literal[(index + length)..];
            sourceStart += index + length;
        }

        Add(literal, sourceStart, literal.Length, isInCData);
    }

    private void Add(ReadOnlySpan<byte> decoded, int sourceStart, int sourceLength, bool isInCData)
    {
        if (!decoded.IsEmpty)
        {
            decoded.CopyTo(_bytes.AsSpan(_length));
            Pieces.Add(new TextPiece(_length, decoded.Length, sourceStart, sourceLength, isInCData));
            _length += decoded.Length;
        }
    }
}
