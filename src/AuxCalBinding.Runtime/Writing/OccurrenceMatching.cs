using AuxCalBinding.Runtime.SimpleTypes.Editing;
using AuxCalBinding.Runtime.Source;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// Matches the occurrences that a property has now with the source elements that it was loaded from. A matched occurrence gets the white
/// space and comments around its source element.
/// </summary>
internal sealed class OccurrenceMatching
{
    private readonly bool[] _isTaken;

    private OccurrenceMatching(int[] nodes, int count)
    {
        Nodes = nodes;
        _isTaken = new bool[nodes.Length];
        SourceIndexes = new int[count];
        IsUnchanged = new bool[count];
        SourceIndexes.AsSpan().Fill(-1);
    }

    /// <summary>The node indexes of the source elements, in document order.</summary>
    public int[] Nodes { get; }

    /// <summary>For each current occurrence, the index of its source element in <see cref="Nodes"/>, or -1.</summary>
    public int[] SourceIndexes { get; }

    /// <summary>For each current simple value, whether its source element is known to give that value.</summary>
    public bool[] IsUnchanged { get; }

    /// <summary>
    /// For each source element, whether it is matched. The writer also marks a removed one once it has kept its comments.
    /// </summary>
    public Span<bool> IsTaken => _isTaken;

    /// <summary>Matches objects by their origins with the source elements whose node indexes are given.</summary>
    public static OccurrenceMatching MatchObjects(WritePass pass, int[] nodes, ReadOnlySpan<object?> items)
    {
        SourceNodeTable sourceNodes = pass.SourceNodes;
        LoadedText text = pass.Frame.Source.Text!;

        // An object and its copy have the same origin. The one that still sits between the original neighbours is matched first.
        var matching = new OccurrenceMatching(nodes, items.Length);
        int[] starts = Array.ConvertAll(matching.Nodes, node => sourceNodes[node].Start);
        int[] originIndexes = new int[items.Length];
        for (int index = 0; index < items.Length; index++)
        {
            TextOrigin origin = LoadedDocument.FindOrigin(items[index], pass.Document);
            originIndexes[index] = origin.Text == text ? Array.BinarySearch(starts, origin.Start) : -1;
        }

        for (int index = 0; index < items.Length; index++)
        {
            int previous = index == 0 ? -1 : originIndexes[index - 1];
            int next = index == items.Length - 1 ? nodes.Length : originIndexes[index + 1];
            if (originIndexes[index] == previous + 1 && originIndexes[index] == next - 1)
            {
                matching.TryMatch(index, originIndexes[index]);
            }
        }

        for (int index = 0; index < items.Length; index++)
        {
            matching.TryMatch(index, originIndexes[index]);
        }

        return matching.FillGaps();
    }

    /// <summary>
    /// Matches simple values, which have no identity, by value: first in position from both ends of the list, and then anywhere.
    /// </summary>
    /// <param name="pass">The state of the writer.</param>
    /// <param name="nodes">The node indexes of the source elements.</param>
    /// <param name="type">The type of the values.</param>
    /// <param name="items">The current values.</param>
    /// <param name="isNil">Which of the values stand for nil. It is null if null values do that.</param>
    public static OccurrenceMatching MatchValues<T>(WritePass pass, int[] nodes, SimpleType<T> type, ReadOnlySpan<T> items, bool[]? isNil)
    {
        var matching = new OccurrenceMatching(nodes, items.Length);
        if (items.IsEmpty)
        {
            return matching;
        }

        var sourceValues = new SourceValueReader<T>(pass, type, GetMaxItemCount(type, items));

        // The head is the part at the start of the list that has not changed.
        int headLength = 0;
        while (
            headLength < Math.Min(items.Length, nodes.Length)
            && sourceValues.HasValue(nodes[headLength], items[headLength], isNil?[headLength])
        )
        {
            matching.IsUnchanged[headLength] = matching.TryMatch(headLength, headLength);
            headLength++;
        }

        if (headLength == nodes.Length)
        {
            return matching;
        }

        // If the length is unchanged, any value may still be in its position. Otherwise only those after the last change can be.
        int growth = items.Length - nodes.Length;
        for (int index = items.Length - 1; index >= headLength && index - growth >= headLength; index--)
        {
            int sourceIndex = index - growth;
            bool isEqual = sourceValues.HasValue(matching.Nodes[sourceIndex], items[index], isNil?[index]);
            matching.IsUnchanged[index] = isEqual && matching.TryMatch(index, sourceIndex);
            if (!matching.IsUnchanged[index] && growth != 0)
            {
                break;
            }
        }

        matching.MatchMovedValues(sourceValues, items, isNil);
        int moved = ShiftDetector.FindDoubtfulMove(matching.SourceIndexes, nodes.Length, index =>
            sourceValues.GetDetail(matching.Nodes[index])
        );
        matching.FillGaps();
        string? guess =
            moved >= 0 ? ShiftDetector.Describe(sourceValues.Quote(matching.Nodes[moved])) : matching.DescribeDoubtfulRemoval(sourceValues);
        if (guess is not null)
        {
            pass.Log.Warn(guess);
        }

        return matching;
    }

    // Returns the length of the longest value, or -1 if the values are not lists.
    private static int GetMaxItemCount<T>(SimpleType<T> type, ReadOnlySpan<T> values)
    {
        int max = -1;
        foreach (T value in values)
        {
            max = value is null ? max : Math.Max(max, type.CountOf(value));
        }

        return max;
    }

    // Matches each remaining value with a remaining source element of the same value, wherever that is.
    private void MatchMovedValues<T>(SourceValueReader<T> sourceValues, ReadOnlySpan<T> items, bool[]? isNil)
    {
        SourceValueIndex<T> byValue = sourceValues.CreateIndex(Nodes, isLeftOut: _isTaken);
        Queue<int> nilIndexes = new(Enumerable.Range(0, Nodes.Length).Where(index => !_isTaken[index] && sourceValues.IsNil(Nodes[index])));
        for (int index = 0; index < items.Length; index++)
        {
            if (SourceIndexes[index] < 0)
            {
                int sourceIndex;
                bool isNilNow = isNil?[index] ?? items[index] is null;
                if (isNilNow)
                {
                    sourceIndex = nilIndexes.Count > 0 ? nilIndexes.Dequeue() : -1;
                }
                else
                {
                    sourceIndex = byValue.Take(items[index]);
                }

                IsUnchanged[index] = TryMatch(index, sourceIndex);
            }
        }
    }

    // A list does not show which of two equal values was removed. The guess matters if their elements differ in more than spelling.
    private string? DescribeDoubtfulRemoval<T>(SourceValueReader<T> sourceValues)
    {
        if (!IsTaken.Contains(false))
        {
            return null;
        }

        SourceValueIndex<T> kept = sourceValues.CreateIndex(Nodes, isLeftOut: Array.ConvertAll(_isTaken, isTaken => !isTaken));
        for (int removed = 0; removed < Nodes.Length; removed++)
        {
            int equal =
                !_isTaken[removed] && sourceValues.TryRead(Nodes[removed], out T value) && value is not null ? kept.Take(value) : -1;
            if (equal >= 0 && sourceValues.GetDetail(Nodes[removed]) != sourceValues.GetDetail(Nodes[equal]))
            {
                return $"{sourceValues.Quote(Nodes[removed])} is assumed to be removed and {sourceValues.Quote(Nodes[equal])} to be kept, "
                    + "which is a guess: list items are matched by value, and these elements hold more than their values";
            }
        }

        return null;
    }

    // Matches an occurrence with a source element, if both are still unmatched.
    private bool TryMatch(int index, int sourceIndex)
    {
        bool isFree = SourceIndexes[index] < 0 && sourceIndex >= 0 && sourceIndex < _isTaken.Length && !_isTaken[sourceIndex];
        if (isFree)
        {
            SourceIndexes[index] = sourceIndex;
            _isTaken[sourceIndex] = true;
        }

        return isFree;
    }

    // Gives each unmatched occurrence the removed source element that was in its position, if there is one.
    private OccurrenceMatching FillGaps()
    {
        for (int index = 0, previous = -1; index < SourceIndexes.Length; index++)
        {
            TryMatch(index, previous + 1);
            previous = SourceIndexes[index] >= 0 ? SourceIndexes[index] : previous;
        }

        return this;
    }
}
