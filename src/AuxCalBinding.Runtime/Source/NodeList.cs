namespace AuxCalBinding.Runtime;

/// <summary>Collects nodes in memory that the next list uses again, so that only the final array counts against a read's allocations.</summary>
internal sealed class NodeList
{
    private const int MostKept = 1 << 15;

    // ArrayPool would have to be compiled for this struct, which would slow every program's first load.
    [ThreadStatic]
    private static SourceNode[]? _spare;

    private SourceNode[] _nodes;

    public NodeList() => (_nodes, _spare) = (_spare ?? new SourceNode[2048], null);

    public int Count { get; private set; }

    public ref SourceNode this[int index] => ref _nodes[index];

    public int Add(ElementInfo element, int start, int contentStart)
    {
        if (Count == _nodes.Length)
        {
            Array.Resize(ref _nodes, 2 * Count);
        }

        // A node holds references, so new arrays are zeroed, and used ones are cleared.
        ref SourceNode node = ref _nodes[Count];
        (node.Element, node.Start, node.ContentStart) = (element, start, contentStart);
        return Count++;
    }

    /// <summary>Drops the nodes from an index on.</summary>
    public void Truncate(int count)
    {
        Array.Clear(_nodes, count, Count - count);
        Count = count;
    }

    /// <summary>Gives the nodes, and ends the life of the list.</summary>
    public SourceNode[] Detach()
    {
        SourceNode[] nodes = _nodes[..Count];
        Array.Clear(_nodes, 0, Count);
        (_nodes, _spare) = (null!, _nodes.Length <= MostKept ? _nodes : null);
        return nodes;
    }
}
