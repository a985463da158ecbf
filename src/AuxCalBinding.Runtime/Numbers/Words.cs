using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>Enumerates the runs of text between XML white space.</summary>
internal ref struct Words(ReadOnlySpan<byte> text)
{
    private readonly ReadOnlySpan<byte> _text = text;
    private int _end;

    public Range Current { get; private set; }

    public static int Count(ReadOnlySpan<byte> text)
    {
        int count = 0;
        for (var words = new Words(text); words.MoveNext();)
        {
            count++;
        }

        return count;
    }

    public readonly Words GetEnumerator() => this;

    public bool MoveNext()
    {
        ReadOnlySpan<byte> text = _text;
        int start = XmlChars.SkipSpaces(text, _end);
        int end = start;
        while ((uint)end < (uint)text.Length && (text[end] > ' ' || !XmlChars.IsSpace(text[end])))
        {
            end++;
        }

        _end = end;
        Current = start..end;
        return end > start;
    }
}
