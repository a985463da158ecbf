using System.Text;

namespace AuxCalBinding.Runtime.Diagnostics;

/// <summary>Turns rising byte offsets into lines and columns, in one pass over the text.</summary>
internal ref struct LineCursor(ReadOnlySpan<byte> text)
{
    private readonly ReadOnlySpan<byte> _text = text;
    private int _offset;
    private int _line = 1;
    private int _column = 1;

    public (int Line, int Column) MoveTo(int offset)
    {
        offset = Math.Min(offset, _text.Length);
        while (_offset < offset)
        {
            ReadOnlySpan<byte> ahead = _text[_offset..offset];
            int lineEnd = ahead.IndexOfAny((byte)'\n', (byte)'\r');
            if (lineEnd < 0)
            {
                _column += Encoding.UTF8.GetCharCount(ahead);
                _offset = offset;
                break;
            }

            _offset += lineEnd + 1;
            _line += _text[(_offset - 1)..].StartsWith("\r\n"u8) ? 0 : 1;
            _column = 1;
        }

        return (_line, _column);
    }
}
