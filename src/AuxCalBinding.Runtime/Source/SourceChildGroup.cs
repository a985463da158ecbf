namespace AuxCalBinding.Runtime.Source;

/// <summary>
/// The loaded children that one property, or one list of items, holds. <see cref="First"/> and <see cref="Last"/> are node indexes, and
/// <see cref="SourceNode.NextInGroup"/> links the nodes between them.
/// </summary>
internal struct SourceChildGroup
{
    public int First;
    public int Last;
    public int Count;

    /// <summary>Returns the node indexes of the children, in document order.</summary>
    public readonly int[] ListNodes(SourceNodeTable sourceNodes)
    {
        int[] nodes = new int[Count];
        for (int index = 0; index < Count; index++)
        {
            nodes[index] = index == 0 ? First : sourceNodes[nodes[index - 1]].NextInGroup;
        }

        return nodes;
    }
}
