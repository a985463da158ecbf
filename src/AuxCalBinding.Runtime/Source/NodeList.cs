using System.Buffers;

namespace AuxCalBinding.Runtime;

/// <summary>Collects nodes in pooled memory, so that only the final array counts against a read's allocations.</summary>
internal sealed class NodeList
{
    private static readonly ArrayPool<SourceNode> Pool = ArrayPool<SourceNode>.Shared;

    private SourceNode[] _nodes = Pool.Rent(2048);

    public int Count { get; private set; }

    public ref SourceNode this[int index] => ref _nodes[index];

    public int Add(ElementInfo element, int start, int contentStart)
    {
        if (Count == _nodes.Length)
        {
            SourceNode[] larger = Pool.Rent(2 * Count);
            _nodes.CopyTo(larger, 0);
            Release();
            _nodes = larger;
        }

        // A node holds references, so new arrays are zeroed, and used ones go back to the pool cleared.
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
        Release();
        _nodes = [];
        return nodes;
    }

    private void Release()
    {
        Array.Clear(_nodes, 0, Count);
        Pool.Return(_nodes);
    }
}
