namespace AuxCalBinding.Runtime;

/// <summary>What the writer knows of an open element. One frame serves every element at its depth in turn.</summary>
internal sealed class WriteFrame(WriteFrame? parent, SourceLayout layout)
{
    private WriteFrame? _child;
    private string? _childLead;

    public WriteFrame? Parent { get; } = parent;

    public WriteFrame Child => _child ??= new WriteFrame(this, layout);

    public ElementInfo Element { get; private set; } = null!;

    public ElementInfo[] Children { get; private set; } = [];

    public int Ordinal { get; private set; }

    public object? Instance { get; private set; }

    /// <inheritdoc cref="Placement.Basis"/>
    public int Basis { get; private set; }

    /// <summary>The children of the basis.</summary>
    public List<Slot> Slots { get; } = [];

    /// <summary>The slots of the one child element that is being written.</summary>
    public List<Slot> CurrentSlots { get; } = [];

    /// <summary>For a basis whose children are out of order: each written child, with the source node whose position it takes.</summary>
    public List<(int Node, Range Output)> Written { get; } = [];

    /// <summary>Whether the start tag has been closed.</summary>
    public bool HasContent { get; set; }

    /// <summary>Whether the content, once there is any, was written in full as text.</summary>
    public bool HasText { get; set; }

    public Place? Place => Parent is null ? null : new Place(Parent.Place, Element.Name, Element.Repeats ? Ordinal : 0, Instance);

    /// <summary>The line break and indent before this element's own tags.</summary>
    public string Lead => Parent is null ? layout.LineEnd : Parent.ChildLead;

    /// <summary>The line break and indent before a new child.</summary>
    public string ChildLead => _childLead ??= Slots.Count > 0 ? SourceLayout.LeadOf(layout.Map!, Slots[^1].Node) : Lead + layout.Indent;

    public void Open(ElementInfo element, ElementInfo[] children, int ordinal, object? instance, int basis)
    {
        (Element, Children, Ordinal, Instance, Basis) = (element, children, ordinal, instance, basis);
        (HasContent, HasText, _childLead) = (false, false, null);
        Slots.Clear();
        Written.Clear();
        if (basis != SourceMap.None && children.Length > 0)
        {
            Slot.Collect(layout.Map!, basis, Slots);
        }
    }

    public int IndexOf(string name)
    {
        for (int index = 0; index < Children.Length; index++)
        {
            if (Children[index].Name == name)
            {
                return index;
            }
        }

        throw new ArgumentException($"The binding declares no element '{name}'.", nameof(name));
    }

    public bool IsInside(object instance) => Instance == instance || Parent?.IsInside(instance) == true;
}
