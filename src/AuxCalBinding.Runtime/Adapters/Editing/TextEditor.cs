namespace AuxCalBinding.Runtime;

/// <summary>
/// Copies an element's content from front to back while its text is edited. Positions are in the decoded text. Comments
/// and CDATA brackets always survive, and kept characters keep their spelling.
/// </summary>
internal ref struct TextEditor
{
    private readonly ReadOnlySpan<byte> _content;
    private readonly List<TextPiece> _pieces;
    private readonly bool _isUnicode;
    private int _piece;
    private int _copied;

    public TextEditor(ReadOnlySpan<byte> content, DecodedText? decoded, bool isUnicode, ByteBuffer output)
    {
        _content = content;
        _pieces = decoded?.Pieces ?? (content.IsEmpty ? [] : [new TextPiece(0, content.Length, 0, content.Length)]);
        _isUnicode = isUnicode;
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
        }
    }

    /// <summary>Escapes what was written since <paramref name="start"/>, if it is text.</summary>
    public readonly void EscapeFrom(int start, bool isText)
    {
        if (isText)
        {
            byte[] text = Output.Written[start..].ToArray();
            Output.Length = start;
            XmlEscaper.Write(text, Output, _isUnicode);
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
