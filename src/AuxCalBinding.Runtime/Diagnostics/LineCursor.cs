using System.Text;

namespace AuxCalBinding.Runtime.Diagnostics;

/// <summary>
/// Converts byte offsets to lines and columns. The offsets must come in ascending order, so that the text is read only once.
/// </summary>
internal ref struct LineCursor(ReadOnlySpan<byte> text)
{
    private readonly ReadOnlySpan<byte> _text = text;
    private int _offset;
    private int _line = 1;
    private int _column = 1;

    /// <summary>Moves forward to an offset, and returns its line and its column in characters. Both count from 1.</summary>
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

            // CR LF is one line break, which is counted at the LF.
            bool isCrBeforeLf = _text[(_offset + lineEnd)..].StartsWith("\r\n"u8);
            if (!isCrBeforeLf)
            {
                _line++;
            }

            _offset += lineEnd + 1;
            _column = 1;
        }

        return (_line, _column);
    }
}
