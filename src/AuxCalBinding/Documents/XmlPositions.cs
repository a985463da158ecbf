namespace AuxCalBinding;

internal sealed class XmlPositions(SourceMap map, bool isComplete) : IPositions
{
    public bool IsAllFinite => map.IsAllFinite;

    public bool IsAsRead => true;

    public bool IsKnown(object owner, string element) =>
        isComplete || (NodeOf(owner, element) is not SourceMap.None and int node && !map[node].Is(NodeTraits.Unreadable));

    public int OffsetOf(object owner, string element, int? number) =>
        number is { } index ? map.OffsetOfWord(NodeOf(owner, element), index) : map[NodeOf(owner, element)].Start;

    private int NodeOf(object owner, string element) => map.Child(map.NodeOf(owner), element);
}
