namespace AuxCalBinding.Runtime;

/// <summary>What the writer knows of an open element.</summary>
internal sealed class WriteFrame(WriteFrame? parent, SourceLayout layout) : ElementFrame(parent)
{
    private WriteFrame? _child;
    private string? _childLead;
    private int _latestChild;

    public WriteFrame? Parent { get; } = parent;

    public WriteFrame Child => _child ??= new WriteFrame(this, layout);

    /// <inheritdoc cref="Placement.Basis"/>
    public int Basis { get; private set; }

    /// <inheritdoc cref="OutgoingElement.TypeName"/>
    public string? TypeName { get; set; }

    /// <summary>Its name as its start tag has it.</summary>
    public ReadOnlyMemory<byte> TagName { get; set; }

    /// <summary>The children of the basis.</summary>
    public List<Slot> Slots { get; } = [];

    /// <summary>The slots of the one child element, or the one list of items, that is being written.</summary>
    public List<Slot> CurrentSlots { get; } = [];

    /// <summary>For a basis whose children are out of order: each written child, with the source node whose position it takes.</summary>
    public List<(int Node, Range Output)> Written { get; } = [];

    /// <summary>While an item of a list waits for its value to be written: its basis.</summary>
    public int? ItemBasis { get; set; }

    /// <summary>How many items of each row have been written.</summary>
    public int[]? ItemCounts { get; set; }

    /// <summary>Whether the start tag has been closed.</summary>
    public bool HasContent { get; set; }

    /// <summary>Whether the content, once there is any, was written in full as text.</summary>
    public bool HasText { get; set; }

    /// <summary>The line break and indent before this element's own tags.</summary>
    public string Lead => Parent is null ? layout.LineEnd : Parent.ChildLead;

    /// <summary>The line break and indent before a new child.</summary>
    public string ChildLead =>
        _childLead ??=
            IsInline ? ""
            : Slots.Count > 0 ? SourceLayout.LeadOf(layout.Map!, Slots[^1].Node)
            : Lead + layout.Indent;

    /// <summary>Whether it has mixed content or lies in such, where white space would be text.</summary>
    public bool IsInline { get; private set; }

    public void Open(OutgoingElement occurrence, ElementInfo[] children, object? instance)
    {
        (Element, Ordinal, Basis) = occurrence;
        (Declaration, TypeName, IsNil, Children, Instance) = (
            occurrence.Substitute ?? Element,
            occurrence.TypeName,
            occurrence.IsNil,
            children,
            instance
        );
        (HasContent, HasText, ItemBasis, ItemCounts, _childLead, _latestChild) = (false, false, null, null, null, 0);
        Slots.Clear();
        Written.Clear();
        if (Basis != SourceMap.None && children.Length > 0 && !IsNil)
        {
            Slot.Collect(layout.Map!, Basis, Slots, withTrails: !IsMixed);
        }

        IsInline = IsMixed || (Parent?.IsInline == true && Slots.Count == 0);
    }

    /// <summary>Finds the row that the generated writer means, or gives -1. Those mostly come in order.</summary>
    public int IndexOf(string member)
    {
        for (int step = 0; step < Children.Length; step++)
        {
            int index = (_latestChild + step) % Children.Length;
            if (Children[index].Member == member)
            {
                return _latestChild = index;
            }
        }

        return -1;
    }

    public bool IsInside(object instance) => Instance == instance || Parent?.IsInside(instance) == true;
}
