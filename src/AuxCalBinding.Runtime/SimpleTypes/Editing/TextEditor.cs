using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.SimpleTypes.Editing;

/// <summary>
/// Copies an element's content from front to back while its text is edited. Positions are in the decoded text. Comments
/// and CDATA brackets always survive, and kept characters keep their spelling.
/// </summary>
internal ref struct TextEditor
{
    private readonly ReadOnlySpan<byte> _content;
    private readonly List<TextPiece> _pieces;
    private int _piece;
    private int _copied;
    private bool _isInCData;

    public TextEditor(ReadOnlySpan<byte> content, DecodedText? decoded, ByteBuffer output)
    {
        _content = content;
        _pieces = decoded?.Pieces ?? (content.IsEmpty ? [] : [new TextPiece(0, content.Length, 0, content.Length)]);
        Text = decoded is null ? content : decoded.Text;
        Output = output;
    }

    public ReadOnlySpan<byte> Text { get; }

    public ByteBuffer Output { get; }

    public int Position { get; private set; }

    public void KeepUpTo(int end) => Pass(end, keep: true);

    public void DropUpTo(int end) => Pass(end, keep: false);

    /// <summary>Copies the markup before the next character, so that what is written next stands where that character did.</summary>
    public void MoveToNextCharacter()
    {
        if (_piece < _pieces.Count)
        {
            CopySourceUpTo(_pieces[_piece].ToSource(Position));
            _isInCData = _pieces[_piece].IsInCData;
        }
    }

    /// <summary>Puts other characters in place of all. A common beginning keeps its spelling.</summary>
    public void ReplaceAll(ReadOnlySpan<byte> text)
    {
        int common = Text.CommonPrefixLength(text);

        // The cut must not split a character, nor leave a bracket or a line end that could join with what follows.
        while (common > 0 && (text[common - 1] is (byte)']' or (byte)'\n' || (common < text.Length && (text[common] & 0xC0) == 0x80)))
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

    /// <summary>Escapes what was written since <paramref name="start"/>, as its place demands.</summary>
    public readonly void EscapeFrom(int start)
    {
        if (_isInCData)
        {
            XmlEscaper.EscapeInSectionFrom(start, Output);
        }
        else
        {
            XmlEscaper.EscapeFrom(start, Output);
        }
    }

    public void Finish() => CopySourceUpTo(_content.Length);

    private void Pass(int end, bool keep)
    {
        while (Position < end)
        {
            MoveToNextCharacter();
            TextPiece piece = _pieces[_piece];
            Position = Math.Min(end, piece.End);
            _piece += Position == piece.End ? 1 : 0;
            if (keep)
            {
                CopySourceUpTo(piece.ToSource(Position));
            }

            _copied = piece.ToSource(Position);
        }
    }

    private void CopySourceUpTo(int end)
    {
        Output.Append(_content[_copied..end]);
        _copied = end;
    }
}
