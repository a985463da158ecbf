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
}
