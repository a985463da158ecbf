using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Validation;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>The writer's state for an open element.</summary>
internal sealed class WriteFrame(WriteFrame? parent) : ElementFrame(parent)
{
    private readonly SourceChildren _smallSourceChildren = new();
    private SourceChildren? _sourceChildren;
    private WriteFrame? _child;
    private SourceNode _sourceNode;
    private int _latestSlot;

    public WriteFrame? Parent { get; } = parent;

    /// <summary>The frame that is reused for each child of this element.</summary>
    public WriteFrame Child => _child ??= new WriteFrame(this);

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    /// <summary>The index of the element's slot in its parent's type.</summary>
    public int Slot { get; private set; }

    /// <summary>The offset of the start tag in the output.</summary>
    public int Start { get; private set; }

    /// <summary>The source element that this element is written from.</summary>
    public SourceReference Source { get; private set; }

    public Reuse Reuse => Source.Reuse;

    /// <summary>The offsets of the source element. They are meaningless if <see cref="Reuse"/> is <see cref="Reuse.None"/>.</summary>
    public ref readonly SourceNode SourceNode => ref _sourceNode;

    /// <summary>The whole text of the file that contains the source element.</summary>
    public ReadOnlySpan<byte> SourceBytes => Source.Text!.Bytes;

    /// <summary>The children of the source element. They are read only for an object.</summary>
    public SourceChildren SourceChildren => _sourceChildren ?? _smallSourceChildren;

    /// <summary>Whether the element reuses source text from another file than the one that is being saved.</summary>
    public bool IsImported { get; private set; }

    /// <summary>Whether the element is part of a new object that has taken over the source text of the one that it replaces.</summary>
    public bool IsInherited { get; private set; }

    /// <summary>Whether errors in the source text are repaired where possible, because they would count as new.</summary>
    public bool MustRepairErrors => (IsImported || IsInherited) && Source.Text!.HasDiagnostics;

    /// <summary>
    /// Whether the namespace prefixes inside the element mean what they did in the source, so that a child's tag can be copied without
    /// resolving its name.
    /// </summary>
    public bool HasSourceScope { get; set; }

    /// <summary>The name that was written in the start tag, or null if the name of the source tag was kept.</summary>
    public byte[]? NewName { get; set; }

    /// <summary>The value that the element's count attribute must have.</summary>
    public int Count { get; set; }

    /// <inheritdoc cref="ElementOccurrence.TypeName"/>
    public string? TypeName { get; set; }

    /// <summary>The xsi:type and xsi:nil of the source tag, or null if it has neither.</summary>
    public SourceXsiAttributes? SourceXsiAttributes { get; set; }

    /// <summary>
    /// Whether the source element was loaded as nil. An xsi:nil on an element that is not nillable was an error, and had no effect.
    /// </summary>
    public bool WasNil => SourceXsiAttributes is { IsNil: true } && (!Source.IsInPlace || Declaration.HasTrait(ElementTraits.Nillable));

    /// <summary>Whether the start tag has been written, up to but not including its closing bracket.</summary>
    public bool HasStartTag { get; set; }

    /// <summary>The offset of the content in the output, or 0 while the start tag has no closing bracket.</summary>
    public int ContentStart { get; set; }

    /// <summary>Whether the content has been written as a simple value, so that no trivia may follow.</summary>
    public bool HasText { get; set; }

    /// <summary>Whether the element is in another position than its source element, and so must be indented again.</summary>
    public bool IsMoved { get; set; }

    /// <summary>Whether the children are written without line breaks and indents, as in mixed content.</summary>
    public bool IsInline { get; set; }

    /// <summary>The length of the line break and indent before the start tag, or 0 if the tag does not begin a line.</summary>
    public int IndentationLength { get; set; }

    /// <summary>Whether a list item is being written, and generated code has not yet handed over its value.</summary>
    public bool AwaitsItem { get; set; }

    /// <summary>The source element of the list item that is being written.</summary>
    public SourceReference ItemSource { get; set; }

    /// <summary>The first error in the order of the children, or else the last warning about it.</summary>
    public Diagnostic? OrderDiagnostic { get; set; }

    /// <summary>
    /// The children written so far, for restoring their source order. It is null unless the source children were out of schema order.
    /// </summary>
    public List<WrittenChild>? WrittenChildren { get; set; }

    /// <summary>Prepares the frame for the next element at its depth.</summary>
    public void Open(in ElementOccurrence occurrence, in SourceReference source, object? instance, WritePass pass)
    {
        Reset(occurrence.Element, occurrence.Ordinal);
        Slot = occurrence.Slot;
        Start = pass.Output.Length;
        Source = source;
        Substitute = occurrence.Substitute;
        TypeName = occurrence.TypeName;
        NewName = null;
        SourceXsiAttributes = null;
        OrderDiagnostic = null;
        WrittenChildren = null;
        ContentStart = 0;
        _latestSlot = 0;
        HasStartTag = false;
        HasText = false;
        IsMoved = false;
        AwaitsItem = false;
        IsImported = source.Reuse == Reuse.Text && source.Text != pass.TargetText;
        IsInherited = source is { Reuse: Reuse.Text, IsOrigin: false } && (instance is IHasOrigin || Parent?.IsInherited == true);
        if (source.Reuse != Reuse.None)
        {
            _sourceNode = pass.SourceNodes[source.NodeIndex];
        }

        _sourceChildren = null;
        _smallSourceChildren.Clear(_sourceNode.ContentStart);
    }

    /// <summary>Fills <see cref="SourceChildren"/>. The frame must already be bound to its object.</summary>
    public void ReadSourceChildren(WritePass pass) =>
        _sourceChildren = pass.Sources.ReadChildren(
            Source.NodeIndex,
            Source.Text!,
            pass.GetNameResolver(Source.Text!),
            Children,
            _smallSourceChildren
        );

    /// <inheritdoc cref="ElementInfo.FindSlot"/>
    public int FindSlot(string member)
    {
        int slot = ElementInfo.FindSlot(Children.Slots, member, _latestSlot);
        _latestSlot = Math.Max(slot, 0);
        return slot;
    }
}
