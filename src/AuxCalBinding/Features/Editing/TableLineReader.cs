namespace AuxCalBinding.Features.Editing;

/// <summary>Steps through the lines of a text and keeps only the current one, so that millions of short lines take no memory.</summary>
/// <param name="source">The text, whose lines may end in LF, CR or CRLF.</param>
/// <param name="linesBefore">How many lines of the file stand above the text.</param>
internal sealed class TableLineReader(string source, int linesBefore = 0)
{
    private int _next;

    /// <summary>The current line, without its line end.</summary>
    public string Text { get; private set; } = "";

    /// <summary>The current line's number in the file, from 1.</summary>
    public int Number { get; private set; } = linesBefore;

    /// <summary>The index in the text at which the current line begins.</summary>
    public int Start { get; private set; }

    public bool MoveNext()
    {
        if (_next > source.Length)
        {
            return false;
        }

        ReadOnlySpan<char> rest = source.AsSpan(_next);
        int lineEnd = rest.IndexOfAny('\r', '\n');
        int length = lineEnd < 0 ? rest.Length : lineEnd;
        Text = rest[..length].ToString();
        Start = _next;
        Number++;
        _next += length + (rest[length..] is ['\r', '\n', ..] ? 2 : 1);
        return true;
    }
}
