using System.Text;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>What becomes of literal line ends when text is decoded.</summary>
internal enum LineEnds
{
    /// <summary>They only separate values, so they stay as the file has them.</summary>
    Keep,

    /// <summary>The rule for element text.</summary>
    ToLineFeed,

    /// <summary>The rule for attribute values, which covers tabs too.</summary>
    ToSpace,
}

/// <summary>A run of decoded bytes and the source bytes that it stands for. Markup lies between pieces.</summary>
internal readonly record struct TextPiece(int Start, int Length, int SourceStart, int SourceLength, bool IsInCData = false)
{
    public int End => Start + Length;

    /// <summary>Maps a decoded offset within the piece, or at its end, to the source.</summary>
    public int ToSource(int offset) => offset == End ? SourceStart + SourceLength : SourceStart + (offset - Start);
}

/// <summary>
/// The characters of well-formed content without its comments, CDATA brackets and references, and where each came from.
/// </summary>
internal sealed class DecodedText
{
    private readonly byte[] _bytes;
    private readonly bool _isInCData;
    private int _length;

    public DecodedText(ReadOnlySpan<byte> source, LineEnds lineEnds)
    {
        _bytes = new byte[source.Length];
        Span<byte> encoded = stackalloc byte[4];
        for (int position = 0; position < source.Length;)
        {
            ReadOnlySpan<byte> rest = source[position..];
            if (rest[0] == '&' && XmlChars.ReadReference(rest, out Rune value) is > 0 and int reference)
            {
                Add(encoded[..value.EncodeToUtf8(encoded)], position, reference);
                position += reference;
            }
            else if (rest.StartsWith("<![CDATA["u8))
            {
                int end = rest.IndexOf("]]>"u8);
                _isInCData = true;
                AddLiteral(rest[9..end], position + 9, lineEnds);
                _isInCData = false;
                position += end + 3;
            }
            else if (rest[0] == '<')
            {
                position = Markup.SectionEnd(source, position);
            }
            else
            {
                int length = rest[1..].IndexOfAny((byte)'<', (byte)'&') is >= 0 and int run ? run + 1 : rest.Length;
                AddLiteral(rest[..length], position, lineEnds);
                position += length;
            }
        }
    }

    public ReadOnlySpan<byte> Text => _bytes.AsSpan(0, _length);

    public List<TextPiece> Pieces { get; } = [];

    /// <summary>Decodes element content, or gives null if it already is its own text.</summary>
    public static DecodedText? IfNeeded(ReadOnlySpan<byte> content, bool isText) =>
        content.ContainsAny((byte)'<', (byte)'&') || (isText && content.Contains((byte)'\r'))
            ? new DecodedText(content, isText ? LineEnds.ToLineFeed : LineEnds.Keep)
            : null;

    /// <summary>The characters of element content.</summary>
    public static ReadOnlySpan<byte> Of(ReadOnlySpan<byte> content, bool isText) =>
        IfNeeded(content, isText) is { } decoded ? decoded.Text : content;

    public int ToSource(int offset)
    {
        int index = Pieces.FindIndex(piece => offset < piece.End);
        return index < 0 ? 0 : Pieces[index].ToSource(offset);
    }

    private void AddLiteral(ReadOnlySpan<byte> literal, int sourceStart, LineEnds lineEnds)
    {
        ReadOnlySpan<byte> replaced = lineEnds switch
        {
            LineEnds.ToSpace => "\r\n\t"u8,
            LineEnds.ToLineFeed => "\r"u8,
            _ => [],
        };
        while (literal.IndexOfAny(replaced) is >= 0 and int index)
        {
            int length = literal[index..].StartsWith("\r\n"u8) ? 2 : 1;
            Add(literal[..index], sourceStart, index);
            Add(lineEnds == LineEnds.ToSpace ? " "u8 : "\n"u8, sourceStart + index, length);
            literal = literal[(index + length)..];
            sourceStart += index + length;
        }

        Add(literal, sourceStart, literal.Length);
    }

    private void Add(ReadOnlySpan<byte> decoded, int sourceStart, int sourceLength)
    {
        if (!decoded.IsEmpty)
        {
            decoded.CopyTo(_bytes.AsSpan(_length));
            Pieces.Add(new TextPiece(_length, decoded.Length, sourceStart, sourceLength, _isInCData));
            _length += decoded.Length;
        }
    }
}
