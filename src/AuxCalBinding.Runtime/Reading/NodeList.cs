using System.Buffers;

namespace AuxCalBinding.Runtime;

/// <summary>Collects nodes in pooled memory, so that only the final array counts against a read's allocations.</summary>
internal sealed class NodeList
{
    private SourceNode[] _nodes = ArrayPool<SourceNode>.Shared.Rent(256);

    public int Count { get; private set; }

    public ref SourceNode this[int index] => ref _nodes[index];

    public int Add(in SourceNode node)
    {
        if (Count == _nodes.Length)
        {
            SourceNode[] larger = ArrayPool<SourceNode>.Shared.Rent(2 * Count);
            _nodes.CopyTo(larger, 0);
            Release();
            _nodes = larger;
        }

        _nodes[Count] = node;
        return Count++;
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
        ArrayPool<SourceNode>.Shared.Return(_nodes);
    }
}
