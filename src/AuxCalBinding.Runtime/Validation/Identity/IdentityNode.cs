using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Validation.Identity;

/// <summary>An element in the scope of an identity constraint, reduced to what the constraint's selector and fields can select.</summary>
internal sealed class IdentityNode(IdentityNode? parent, string name, int offset, ElementPath? place)
{
    public IdentityNode? Parent { get; } = parent;

    public string Name { get; } = name;

    public int Offset { get; } = offset;

    public ElementPath? Place { get; } = place;

    public List<IdentityNode> Children { get; } = [];

    public Dictionary<string, FieldValue> Attributes => field ??= [];

    /// <summary>The element's simple value. It is null if the element is nil or has child elements.</summary>
    public FieldValue? Value { get; set; }

    public bool IsNillable { get; init; }

    public bool HasSimpleContent { get; set; }

    /// <summary>Returns this element and all its descendants, in document order.</summary>
    public List<IdentityNode> DescendantsAndSelf()
    {
        List<IdentityNode> all = [];
        Stack<IdentityNode> waiting = new([this]);
        while (waiting.TryPop(out IdentityNode? node))
        {
            all.Add(node);
            for (int index = node.Children.Count - 1; index >= 0; index--)
            {
                waiting.Push(node.Children[index]);
            }
        }

        return all;
    }
}
