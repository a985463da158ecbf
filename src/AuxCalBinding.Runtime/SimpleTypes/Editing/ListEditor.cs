using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;

namespace AuxCalBinding.Runtime.SimpleTypes.Editing;

/// <summary>
/// Edits the text of a list word by word. Unchanged and moved values keep their text, and new ones follow the spelling and the line
/// wrapping of their neighbours.
/// </summary>
internal static class ListEditor
{
    public static void Rewrite<T>(SimpleType<T> itemType, ReadOnlySpan<T> values, ref TextEditor editor)
    {
        ReadOnlySpan<byte> text = editor.Text;
        ReadOnlySpan<Range> words = ParseWords(itemType, text, out T[] sourceValues);
        int[] sourceIndexes = ListAligner.Align<T>(sourceValues, values, (left, right) => IsKept(itemType, left, right));
        SourceValueIndex<T> displaced = IndexDisplacedValues(itemType, sourceValues, values, sourceIndexes);
        int wordsPerLine = CountWordsPerLine(text, words);
        int exampleIndex = Math.Max(0, Array.Find(sourceIndexes, sourceIndex => sourceIndex >= 0));
        if (!words.IsEmpty)
        {
            editor.KeepUpTo(words[0].Start.Value);
            editor.MoveToNextCharacter();
        }

        for (int index = 0; index < values.Length; index++)
        {
            int sourceIndex = sourceIndexes[index];
            if (sourceIndex > 0)
            {
                // A word keeps the separator before it, unless it has become the first.
                editor.DropUpTo(index == 0 ? words[sourceIndex].Start.Value : words[sourceIndex - 1].End.Value);
                editor.KeepUpTo(words[sourceIndex].Start.Value);
            }
            else if (index > 0)
            {
                editor.Output.Append(GetSeparator(text, words, wordsPerLine, index));
            }

            if (sourceIndex >= 0)
            {
                exampleIndex = sourceIndex;
                if (IsKept(itemType, sourceValues[sourceIndex], values[index]))
                {
                    editor.KeepUpTo(words[sourceIndex].End.Value);
                    continue;
                }

                editor.MoveToNextCharacter();
                editor.DropUpTo(words[sourceIndex].End.Value);
            }

            int start = editor.Output.Length;
            int movedFrom = displaced.Take(values[index]);
            if (movedFrom >= 0)
            {
                editor.Output.Append(text[words[movedFrom]]);
            }
            else if (words.IsEmpty)
            {
                itemType.Format(values[index], [], editor.Output);
            }
            else
            {
                itemType.FormatListItem(values[index], text, words, exampleIndex, editor.Output);
            }

            if (itemType.IsText)
            {
                editor.EscapeFrom(start);
            }
        }

        editor.DropUpTo(words.IsEmpty ? 0 : words[^1].End.Value);
    }

    /// <summary>Returns a warning if <see cref="Rewrite"/> has to guess which word a value came from, and that matters. Otherwise null.</summary>
    public static string? DescribeGuess<T>(SimpleType<T> itemType, ReadOnlySpan<T> values, ReadOnlySpan<byte> text)
    {
        Range[] words = ParseWords(itemType, text, out T[] sourceValues);
        int[] sourceIndexes = ListAligner.Align<T>(sourceValues, values, (left, right) => IsKept(itemType, left, right));
        SourceValueIndex<T> displaced = IndexDisplacedValues(itemType, sourceValues, values, sourceIndexes);
        for (int index = 0; index < values.Length; index++)
        {
            bool stays = sourceIndexes[index] >= 0 && IsKept(itemType, sourceValues[sourceIndexes[index]], values[index]);
            sourceIndexes[index] = stays ? sourceIndexes[index] : displaced.Take(values[index]);
        }

        byte[] source = text.ToArray();
        int moved = ShiftDetector.FindDoubtfulMove(sourceIndexes, words.Length, word =>
            ValueDetail.GetKey(itemType, source.AsSpan(words[word]))
        );
        return moved < 0 ? null : ShiftDetector.Describe(MessageText.Quote(text[words[moved]]));
    }

    /// <summary>Splits the text of a list into words, and parses each.</summary>
    public static Range[] ParseWords<T>(SimpleType<T> itemType, ReadOnlySpan<byte> text, out T[] values)
    {
        List<Range> words = [];
        foreach (Range word in new WordEnumerator(text))
        {
            words.Add(word);
        }

        values = new T[words.Count];
        for (int index = 0; index < values.Length; index++)
        {
            _ = itemType.Parse(text[words[index]], out values[index]);
        }

        return [.. words];
    }

    /// <summary>Whether a value equals a source value, which is null if its word could not be read.</summary>
    public static bool IsKept<T>(SimpleType<T> itemType, T sourceValues, T value) =>
        sourceValues is not null && itemType.AreEqual(sourceValues, value);

    /// <summary>Indexes the source values that do not stay in their position, since they may have moved to another.</summary>
    private static SourceValueIndex<T> IndexDisplacedValues<T>(
        SimpleType<T> itemType,
        T[] sourceValues,
        ReadOnlySpan<T> values,
        int[] sourceIndexes
    )
    {
        bool[] stays = new bool[sourceValues.Length];
        for (int index = 0; index < values.Length; index++)
        {
            if (sourceIndexes[index] is >= 0 and int sourceIndex)
            {
                stays[sourceIndex] = IsKept(itemType, sourceValues[sourceIndex], values[index]);
            }
        }

        return new SourceValueIndex<T>(itemType, sourceValues, stays);
    }

    /// <summary>
    /// Returns the period with which the separators repeat. That is the number of words on the first line or, if there is only one
    /// line, two, because complex values may be set apart in pairs.
    /// </summary>
    private static int CountWordsPerLine(ReadOnlySpan<byte> text, ReadOnlySpan<Range> words)
    {
        for (int index = 1; index < words.Length; index++)
        {
            if (text[words[index - 1].End..words[index].Start].ContainsAny((byte)'\n', (byte)'\r'))
            {
                return index;
            }
        }

        return Math.Min(2, words.Length - 1);
    }

    /// <summary>Returns the white space to put before a new word: that of the same column in the first line.</summary>
    private static ReadOnlySpan<byte> GetSeparator(ReadOnlySpan<byte> text, ReadOnlySpan<Range> words, int wordsPerLine, int index)
    {
        if (wordsPerLine < 1)
        {
            return " "u8;
        }

        int column = (index - 1) % wordsPerLine;
        return text[words[column].End..words[column + 1].Start];
    }
}
