using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.SimpleTypes.Editing;

/// <summary>
/// Serves a long list that has been split among copies of its object. The first short copy is edited from the whole source text, and
/// keeps its comments. Each further one is edited from an excerpt. Otherwise time and output would grow with the number of copies times
/// the length of the list.
/// </summary>
internal sealed class ListExcerpter<T>
{
    // A list that lacks no more items than it has, plus this many, is always edited from the whole text.
    private const int MaxExtraItems = 32;

    private readonly SimpleType<T> _itemType;
    private readonly byte[] _text;
    private readonly Range[] _words;
    private readonly T[] _sourceValues;
    private SourceValueIndex<T>? _byValue;
    private int _lastMatch = -1;

    /// <param name="itemType">The type of the list's items.</param>
    /// <param name="text">The decoded source text of the list.</param>
    public ListExcerpter(SimpleType<T> itemType, byte[] text)
    {
        _itemType = itemType;
        _text = text;
        _words = ListEditor.ParseWords(itemType, text, out _sourceValues);
    }

    /// <summary>Returns the excerpt for these values, or null if they are to be edited from the whole text.</summary>
    public SourceExcerpt? Excerpt(ReadOnlySpan<T> values)
    {
        if (_words.Length <= (2 * values.Length) + MaxExtraItems)
        {
            return null;
        }

        bool isFirst = _byValue is null;
        _byValue ??= new SourceValueIndex<T>(_itemType, _sourceValues, isLeftOut: new bool[_words.Length]);
        int[] sourceIndexes = Match(values, _byValue);
        if (isFirst)
        {
            return null;
        }

        int moved = ShiftDetector.FindDoubtfulMove(sourceIndexes, _words.Length, word =>
            ValueDetail.GetKey(_itemType, _text.AsSpan(_words[word]))
        );
        string? guess = moved < 0 ? null : ShiftDetector.Describe(MessageText.Quote(_text.AsSpan(_words[moved])));
        return new SourceExcerpt(JoinWords(sourceIndexes), guess);
    }

    // Returns, for each value, the index of an equal source value, or -1.
    private int[] Match(ReadOnlySpan<T> values, SourceValueIndex<T> byValue)
    {
        int[] sourceIndexes = new int[values.Length];
        for (int index = 0; index < values.Length; index++)
        {
            // Copies usually hold consecutive runs. So among equal source values, the one after the previous match is preferred.
            T value = values[index];
            int next = _lastMatch + 1;
            bool continuesRun = value is not null && next < _words.Length && ListEditor.IsKept(_itemType, _sourceValues[next], value);
            sourceIndexes[index] =
                continuesRun ? next
                : value is null ? -1
                : byValue.Find(value);
            _lastMatch = sourceIndexes[index] < 0 ? next : sourceIndexes[index];
        }

        return sourceIndexes;
    }

    // A value that has no match is taken to be an edit of the word in its position, counted from its matched neighbours.
    private byte[] JoinWords(int[] sourceIndexes)
    {
        ReadOnlySpan<byte> text = _text;
        int firstMatched = Array.FindIndex(sourceIndexes, sourceIndex => sourceIndex >= 0);
        int word = firstMatched < 0 ? -1 : sourceIndexes[firstMatched] - firstMatched - 1;

        using var content = new ByteBuffer();
        content.Append(text[.._words[0].Start]);
        for (int index = 0; index < sourceIndexes.Length; index++)
        {
            word = sourceIndexes[index] >= 0 ? sourceIndexes[index] : Math.Clamp(word + 1, 0, _words.Length - 1);
            if (index > 0)
            {
                content.Append(word == 0 ? " "u8 : text[_words[word - 1].End.._words[word].Start]);
            }

            XmlEscaper.Write(text[_words[word]], content);
        }

        content.Append(text[_words[^1].End..]);
        return content.Written.ToArray();
    }
}
