using AuxCalBinding.Runtime.SimpleTypes.Editing;
using AuxCalBinding.Runtime.Source;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// Serves a parent that has been split into copies, each with a few of its many children. The first copy is matched with all source
/// children, and keeps the comments of those that it lacks. Each further copy is matched only with the source children that it has.
/// Otherwise time and output would grow with the number of copies times the number of children.
/// </summary>
internal sealed class SourceGroupNarrower(WritePass pass)
{
    // A copy that lacks no more children than it has, plus this many, is always matched in full.
    private const int MaxExtraChildren = 32;

    // The groups that have been matched in full, by the offset of their first element.
    private readonly Dictionary<TextOrigin, KnownGroup> _known = [];

    /// <summary>Returns the node indexes of the source elements to match the objects with, or null for all of the group.</summary>
    public int[]? NarrowForObjects(SourceChildGroup group, ReadOnlySpan<object?> items)
    {
        if (FindKnown(group, items.Length) is not { } known)
        {
            return null;
        }

        SortedSet<int> sourceIndexes = [];
        foreach (object? item in items)
        {
            TextOrigin origin = LoadedDocument.FindOrigin(item, pass.Document);
            sourceIndexes.Add(origin.Text == pass.Frame.Source.Text ? Array.BinarySearch(known.Starts, origin.Start) : -1);
        }

        return known.Select(sourceIndexes);
    }

    /// <summary>Returns the node indexes of the source elements to match the values with, or null for all of the group.</summary>
    public int[]? NarrowForValues<T>(SourceChildGroup group, SimpleType<T> type, ReadOnlySpan<T> items)
    {
        if (FindKnown(group, items.Length) is not { } known)
        {
            return null;
        }

        var sourceValues = new SourceValueReader<T>(pass, type);
        known.ValueIndex ??= sourceValues.CreateIndex(known.Nodes, isLeftOut: new bool[known.Nodes.Length]);
        var byValue = (SourceValueIndex<T>)known.ValueIndex;
        SortedSet<int> sourceIndexes = [];
        int previous = -1;
        foreach (T item in items)
        {
            // A copy usually holds a run of neighbours. So among equal source values, the one after the previous match is preferred.
            bool continuesRun =
                previous >= 0 && previous + 1 < known.Nodes.Length && sourceValues.HasValue(known.Nodes[previous + 1], item, isNil: null);
            previous =
                continuesRun ? previous + 1
                : item is null ? -1
                : byValue.Find(item);
            sourceIndexes.Add(previous);
        }

        return known.Select(sourceIndexes);
    }

    // Returns null if the group is to be matched in full.
    private KnownGroup? FindKnown(SourceChildGroup group, int itemCount)
    {
        if (group.Count <= (2 * itemCount) + MaxExtraChildren)
        {
            return null;
        }

        var key = new TextOrigin(pass.Frame.Source.Text, pass.SourceNodes[group.First].Start);
        if (_known.TryGetValue(key, out KnownGroup? known))
        {
            return known;
        }

        int[] nodes = group.ListNodes(pass.SourceNodes);
        pass.SourceNodes.Keep();
        _known[key] = new KnownGroup(nodes, Array.ConvertAll(nodes, node => pass.SourceNodes[node].Start));
        return null;
    }

    private sealed record KnownGroup(int[] Nodes, int[] Starts)
    {
        public object? ValueIndex { get; set; }

        public int[] Select(SortedSet<int> indexes) => [.. indexes.Where(index => index >= 0).Select(index => Nodes[index])];
    }
}
