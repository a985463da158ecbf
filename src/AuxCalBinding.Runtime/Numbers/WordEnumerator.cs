using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>
/// Enumerates the words of a UTF-8 text, which are the runs of bytes between XML white space, such as the items of an <c>xs:list</c>. It
/// yields the range of each word, and allocates nothing.
/// </summary>
internal ref struct WordEnumerator(ReadOnlySpan<byte> text)
{
    private readonly ReadOnlySpan<byte> _text = text;
    private int _end;

    public Range Current { get; private set; }

    public static int Count(ReadOnlySpan<byte> text)
    {
        int count = 0;
        for (var words = new WordEnumerator(text); words.MoveNext();)
        {
            count++;
        }

        return count;
    }

    public readonly WordEnumerator GetEnumerator() => this;

    public bool MoveNext()
    {
        ReadOnlySpan<byte> text = _text;
        int start = XmlChars.SkipSpaces(text, _end);
        int end = start;

        // Nearly all bytes are above a space, so that quick test comes first. The unsigned comparison spares a bounds check.
        while ((uint)end < (uint)text.Length && (text[end] > ' ' || !XmlChars.IsSpace(text[end])))
        {
            end++;
        }

        _end = end;
        Current = start..end;
        return end > start;
    }
}
