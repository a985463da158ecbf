namespace AuxCalBinding.Features.Editing;

/// <summary>Enumerates the lines of a text. It keeps only the current line, so that millions of short lines take no extra memory.</summary>
/// <param name="source">The text, whose lines may end in LF, CR or CRLF.</param>
/// <param name="linesBefore">The number of lines in the file before this text, if the text is only a part of the file.</param>
internal sealed class TableLineReader(string source, int linesBefore = 0)
{
    private int _nextLineStart;

    /// <summary>The current line, without its line end.</summary>
    public string Text { get; private set; } = "";

    /// <summary>The current line's number in the file, from 1.</summary>
    public int Number { get; private set; } = linesBefore;

    /// <summary>The index in the text at which the current line begins.</summary>
    public int Start { get; private set; }

    /// <summary>Moves to the next line, or returns false after the last. An empty text has one empty line.</summary>
    public bool MoveNext()
    {
        if (_nextLineStart > source.Length)
        {
            return false;
        }

        ReadOnlySpan<char> rest = source.AsSpan(_nextLineStart);
        int lineEnd = rest.IndexOfAny('\r', '\n');
        int length = lineEnd < 0 ? rest.Length : lineEnd;
        Text = rest[..length].ToString();
        Start = _nextLineStart;
        Number++;
        int lineBreakLength = rest[length..] is ['\r', '\n', ..] ? 2 : 1;
        _nextLineStart += length + lineBreakLength;
        return true;
    }
}
