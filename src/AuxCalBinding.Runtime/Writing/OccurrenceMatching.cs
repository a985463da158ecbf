using AuxCalBinding.Runtime.Diagnostics;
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

    private OccurrenceMatching(SourceNodeTable sourceNodes, SourceChildGroup group, int count)
    {
        Nodes = new int[group.Count];
        _isTaken = new bool[group.Count];
        SourceIndexes = new int[count];
        IsUnchanged = new bool[count];
        SourceIndexes.AsSpan().Fill(-1);
        for (int sourceIndex = 0, node = group.First; sourceIndex < group.Count; sourceIndex++, node = sourceNodes[node].NextInGroup)
        {
            Nodes[sourceIndex] = node;
        }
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

    /// <summary>Matches objects by their origins. Returns null if each object is still in its original position.</summary>
    public static OccurrenceMatching? MatchObjects(WritePass pass, SourceChildGroup group, ReadOnlySpan<object?> items)
    {
        SourceNodeTable sourceNodes = pass.SourceNodes;
        LoadedText text = pass.Frame.Source.Text!;
        if (items.Length == group.Count && (group.Count == 1 || AreInPlace(pass, text, group, items)))
        {
            return null;
        }

        // An object and its copy have the same origin. The one that still sits between the original neighbours is matched first.
        var matching = new OccurrenceMatching(sourceNodes, group, items.Length);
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
            int next = index == items.Length - 1 ? group.Count : originIndexes[index + 1];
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
    /// <param name="group">The source elements.</param>
    /// <param name="type">The type of the values.</param>
    /// <param name="items">The current values.</param>
    /// <param name="isNil">Which of the values stand for nil. It is null if null values do that.</param>
    /// <param name="areUnchanged">Whether every value equals that of the source element with the same index.</param>
    /// <returns>Null if each value is matched with the source element of the same index.</returns>
    public static OccurrenceMatching? MatchValues<T>(
        WritePass pass,
        SourceChildGroup group,
        SimpleType<T> type,
        ReadOnlySpan<T> items,
        bool[]? isNil,
        out bool areUnchanged
    )
    {
        var sourceValues = new SourceValueReader<T>(pass, type);

        // The head is the part at the start of the list that has not changed.
        int headLength = 0;
        int node = group.First;
        while (headLength < Math.Min(items.Length, group.Count) && sourceValues.HasValue(node, items[headLength], isNil?[headLength]))
        {
            node = pass.SourceNodes[node].NextInGroup;
            headLength++;
        }

        areUnchanged = headLength == items.Length && headLength == group.Count;
        if (areUnchanged)
        {
            return null;
        }

        var matching = new OccurrenceMatching(pass.SourceNodes, group, items.Length);
        for (int index = 0; index < headLength; index++)
        {
            matching.IsUnchanged[index] = matching.TryMatch(index, index);
        }

        // If the length is unchanged, any value may still be in its position. Otherwise only those after the last change can be.
        int growth = items.Length - group.Count;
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

        matching.MatchMovedValues(sourceValues, type, items, isNil);
        int moved = ShiftDetector.FindDoubtfulMove(matching.SourceIndexes, group.Count, index =>
            sourceValues.GetDetail(matching.Nodes[index])
        );
        matching.FillGaps();
        string? guess =
            moved >= 0
                ? ShiftDetector.Describe(sourceValues.Quote(matching.Nodes[moved]))
                : matching.DescribeDoubtfulRemoval(sourceValues, type);
        if (guess is not null)
        {
            pass.Log.Warn(guess);
        }

        return matching;
    }

    private static bool AreInPlace(WritePass pass, LoadedText text, SourceChildGroup group, ReadOnlySpan<object?> items)
    {
        int nodeIndex = group.First;
        foreach (object? item in items)
        {
            TextOrigin origin = LoadedDocument.FindOrigin(item, pass.Document);
            ref SourceNode node = ref pass.SourceNodes[nodeIndex];
            if (origin.Text != text || origin.Start != node.Start)
            {
                return false;
            }

            nodeIndex = node.NextInGroup;
        }

        return true;
    }

    // Matches each remaining value with a remaining source element of the same value, wherever that is.
    private void MatchMovedValues<T>(SourceValueReader<T> sourceValues, SimpleType<T> type, ReadOnlySpan<T> items, bool[]? isNil)
    {
        var values = new T[Nodes.Length];
        bool[] isExcluded = [.. _isTaken];
        Queue<int> nilIndexes = [];
        for (int sourceIndex = 0; sourceIndex < Nodes.Length; sourceIndex++)
        {
            if (isExcluded[sourceIndex])
            {
                continue;
            }

            if (sourceValues.IsNil(Nodes[sourceIndex]))
            {
                nilIndexes.Enqueue(sourceIndex);
                isExcluded[sourceIndex] = true;
            }
            else
            {
                bool isReadable = sourceValues.TryRead(Nodes[sourceIndex], out values[sourceIndex]);
                isExcluded[sourceIndex] = !isReadable;
            }
        }

        var byValue = new SourceValueIndex<T>(type, values, isExcluded);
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
    private string? DescribeDoubtfulRemoval<T>(SourceValueReader<T> sourceValues, SimpleType<T> type)
    {
        if (!IsTaken.Contains(false))
        {
            return null;
        }

        var values = new T[Nodes.Length];
        bool[] isReadable = new bool[Nodes.Length];
        bool[] isGone = new bool[Nodes.Length];
        for (int sourceIndex = 0; sourceIndex < Nodes.Length; sourceIndex++)
        {
            isReadable[sourceIndex] = sourceValues.TryRead(Nodes[sourceIndex], out values[sourceIndex]);
            isGone[sourceIndex] = !isReadable[sourceIndex] || !_isTaken[sourceIndex];
        }

        var kept = new SourceValueIndex<T>(type, values, isGone);
        for (int removed = 0; removed < Nodes.Length; removed++)
        {
            int equal = !_isTaken[removed] && isReadable[removed] && values[removed] is not null ? kept.Take(values[removed]) : -1;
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
