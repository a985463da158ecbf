using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Validation.Identity;

/// <summary>A value that a field can select: what makes it equal to others, and what a message shows.</summary>
internal sealed record FieldValue(string Key, string Text);

/// <summary>An element within the scope of an identity constraint, with just what the constraint's paths can see of it.</summary>
internal sealed class IdentityNode(IdentityNode? parent, string name, int offset, Place? place)
{
    public IdentityNode? Parent { get; } = parent;

    public string Name { get; } = name;

    public int Offset { get; } = offset;

    public Place? Place { get; } = place;

    public List<IdentityNode> Children { get; } = [];

    public Dictionary<string, FieldValue> Attributes => field ??= [];

    /// <summary>Null if it is nil, or has elements for content.</summary>
    public FieldValue? Value { get; set; }

    public bool IsNillable { get; init; }

    public bool HasSimpleContent { get; set; }

    /// <summary>This element and all inside it, in document order.</summary>
    public List<IdentityNode> WithDescendants()
    {
        List<IdentityNode> all = [];
        for (Stack<IdentityNode> waiting = new([this]); waiting.TryPop(out IdentityNode? node);)
        {
            all.Add(node);
            Enumerable.Reverse(node.Children).ToList().ForEach(waiting.Push);
        }

        return all;
    }
}
