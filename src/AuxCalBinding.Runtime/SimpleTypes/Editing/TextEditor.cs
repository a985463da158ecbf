using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.SimpleTypes.Editing;

/// <summary>
/// Copies the source content of an element to the output from front to back, while the caller keeps, drops and inserts characters.
/// Positions are offsets in the decoded text. Comments and CDATA brackets are always copied, and kept characters keep their source
/// form, such as a character reference.
/// </summary>
internal ref struct TextEditor
{
    private readonly ReadOnlySpan<byte> _content;
    private readonly List<TextPiece> _pieces;
    private int _pieceIndex;
    private int _sourcePosition;
    private bool _isInCData;

    /// <param name="content">The source text between the element's tags.</param>
    /// <param name="decoded">The decoded content, or null if it needs no decoding.</param>
    /// <param name="output">Where the edited content is written.</param>
    public TextEditor(ReadOnlySpan<byte> content, DecodedText? decoded, ByteBuffer output)
    {
        _content = content;
        _pieces = decoded?.Pieces ?? (content.IsEmpty ? [] : [new TextPiece(0, content.Length, 0, content.Length)]);
        Text = decoded is null ? content : decoded.Text;
        Output = output;
    }

    /// <summary>The decoded text before the edit.</summary>
    public ReadOnlySpan<byte> Text { get; }

    public ByteBuffer Output { get; }

    /// <summary>The offset in <see cref="Text"/> up to which characters have been kept or dropped.</summary>
    public int Position { get; private set; }

    public void KeepUpTo(int end) => Advance(end, keep: true);

    public void DropUpTo(int end) => Advance(end, keep: false);

    /// <summary>Copies any markup before the next character, so that what is written next takes the position of that character.</summary>
    public void MoveToNextCharacter()
    {
        if (_pieceIndex < _pieces.Count)
        {
            CopySourceUpTo(_pieces[_pieceIndex].ToSourceOffset(Position));
            _isInCData = _pieces[_pieceIndex].IsInCData;
        }
    }

    /// <summary>Replaces the whole text. The characters that the old and the new text start with keep their source form.</summary>
    public void ReplaceAll(ReadOnlySpan<byte> text)
    {
        int common = Text.CommonPrefixLength(text);

        while (common > 0 && !CanSplitAt(text, common))
        {
            common--;
        }

        KeepUpTo(common);
        MoveToNextCharacter();
        int start = Output.Length;
        Output.Append(text[common..]);
        EscapeFrom(start);
        DropUpTo(Text.Length);
    }

    /// <summary>
    /// Escapes the output from <paramref name="start"/> on, by the rules for element text or for CDATA, whichever it is in.
    /// </summary>
    public readonly void EscapeFrom(int start)
    {
        if (_isInCData)
        {
            XmlEscaper.EscapeInCDataFrom(start, Output);
        }
        else
        {
            XmlEscaper.EscapeFrom(start, Output);
        }
    }

    /// <summary>Copies the rest of the source content.</summary>
    public void Finish() => CopySourceUpTo(_content.Length);

    // The kept part must not end inside a UTF-8 sequence, nor with a bracket or a line end that could combine with what follows.
    private static bool CanSplitAt(ReadOnlySpan<byte> text, int offset)
    {
        bool isContinuationByte = offset < text.Length && (text[offset] & 0xC0) == 0x80;
        return !isContinuationByte && text[offset - 1] is not ((byte)']' or (byte)'\n');
    }

    private void Advance(int end, bool keep)
    {
        while (Position < end)
        {
            MoveToNextCharacter();
            TextPiece piece = _pieces[_pieceIndex];
            Position = Math.Min(end, piece.End);
            if (Position == piece.End)
            {
                _pieceIndex++;
            }

            if (keep)
            {
                CopySourceUpTo(piece.ToSourceOffset(Position));
            }

            _sourcePosition = piece.ToSourceOffset(Position);
        }
    }

    private void CopySourceUpTo(int end)
    {
        Output.Append(_content[_sourcePosition..end]);
        _sourcePosition = end;
    }
}
