using System.Runtime.InteropServices;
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
        List<Range> found = [];
        foreach (Range word in new Words(text))
        {
            found.Add(word);
        }

        ReadOnlySpan<Range> words = CollectionsMarshal.AsSpan(found);
        var old = new T[words.Length];
        for (int index = 0; index < old.Length; index++)
        {
            _ = itemType.Parse(text[words[index]], out old[index]);
        }

        int[] origins = Alignment.Of<T>(old, values, (left, right) => IsKept(itemType, left, right));
        ValueIndex<T> displaced = Displaced(itemType, old, values, origins);
        int wordsPerLine = WordsPerLine(text, words);
        int example = Math.Max(0, Array.Find(origins, origin => origin >= 0));
        if (!words.IsEmpty)
        {
            editor.KeepUpTo(words[0].Start.Value);
            editor.MoveToNextCharacter();
        }

        for (int index = 0; index < values.Length; index++)
        {
            int origin = origins[index];
            if (origin > 0)
            {
                // A word keeps the separator before it, unless it has become the first.
                editor.DropUpTo(index == 0 ? words[origin].Start.Value : words[origin - 1].End.Value);
                editor.KeepUpTo(words[origin].Start.Value);
            }
            else if (index > 0)
            {
                editor.Output.Append(Separator(text, words, wordsPerLine, index));
            }

            if (origin >= 0)
            {
                example = origin;
                if (IsKept(itemType, old[origin], values[index]))
                {
                    editor.KeepUpTo(words[origin].End.Value);
                    continue;
                }

                editor.MoveToNextCharacter();
                editor.DropUpTo(words[origin].End.Value);
            }

            int start = editor.Output.Length;
            int moved = displaced.Take(values[index]);
            if (moved >= 0)
            {
                editor.Output.Append(text[words[moved]]);
            }
            else if (words.IsEmpty)
            {
                itemType.Format(values[index], [], editor.Output);
            }
            else
            {
                itemType.FormatAmong(values[index], text, words, example, editor.Output);
            }

            if (itemType.IsText)
            {
                editor.EscapeFrom(start);
            }
        }

        editor.DropUpTo(words.IsEmpty ? 0 : words[^1].End.Value);
    }

    private static bool IsKept<T>(SimpleType<T> itemType, T old, T value) => old is not null && itemType.Same(old, value);

    /// <summary>Indexes the source values that do not stay in their position, since they may have moved to another.</summary>
    private static ValueIndex<T> Displaced<T>(SimpleType<T> itemType, T[] old, ReadOnlySpan<T> values, int[] origins)
    {
        bool[] stays = new bool[old.Length];
        for (int index = 0; index < values.Length; index++)
        {
            if (origins[index] is >= 0 and int origin)
            {
                stays[origin] = IsKept(itemType, old[origin], values[index]);
            }
        }

        return new ValueIndex<T>(itemType, old, stays);
    }

    /// <summary>
    /// Returns the period with which the separators repeat. That is the number of words on the first line or, if there is only one
    /// line, two, because complex values may be set apart in pairs.
    /// </summary>
    private static int WordsPerLine(ReadOnlySpan<byte> text, ReadOnlySpan<Range> words)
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
    private static ReadOnlySpan<byte> Separator(ReadOnlySpan<byte> text, ReadOnlySpan<Range> words, int wordsPerLine, int index)
    {
        if (wordsPerLine < 1)
        {
            return " "u8;
        }

        int like = (index - 1) % wordsPerLine;
        return text[words[like].End..words[like + 1].Start];
    }
}
