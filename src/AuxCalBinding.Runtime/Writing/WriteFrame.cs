using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Validation;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// An element that is open in the output: its source element, and how much of it has been written. Only its own methods change it.
/// </summary>
internal sealed class WriteFrame : ElementFrame
{
    private readonly WritePass _pass;
    private readonly SourceChildren _smallSourceChildren = new();
    private SourceChildren? _sourceChildren;
    private WriteFrame? _child;
    private SourceNode _sourceNode;
    private string? _requiredTypeName;
    private int _latestSlot;

    public WriteFrame(WritePass pass, WriteFrame? parent)
        : base(parent)
    {
        _pass = pass;
        Parent = parent;
        Depth = parent is null ? 0 : parent.Depth + 1;
        Layout = new ElementLayout(pass, this);
        Order = new ChildOrder(pass, this);
    }

    public WriteFrame? Parent { get; }

    public ElementLayout Layout { get; }

    public ChildOrder Order { get; }

    /// <summary>The frame that is reused for each child of this element.</summary>
    public WriteFrame Child => _child ??= new WriteFrame(_pass, this);

    public int Depth { get; }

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

    /// <summary>Whether the element is written at the position in the file that it was loaded from.</summary>
    public bool IsInOriginalPosition => Reuse == Reuse.Text && Source.IsInPlace && !IsImported && !IsInherited;

    /// <summary>Whether errors in the source text are repaired where possible, because they would count as new.</summary>
    public bool MustRepairErrors => (IsImported || IsInherited) && Source.Text!.HasDiagnostics;

    /// <summary>
    /// Whether the namespace prefixes inside the element mean what they did in the source, so that a child's tag can be copied without
    /// resolving its name.
    /// </summary>
    public bool HasSourceScope { get; private set; }

    /// <summary>The name that was written in the start tag, or null if the name of the source tag was kept.</summary>
    public byte[]? NewName { get; private set; }

    /// <summary>The value that the element's count attribute must have.</summary>
    public int Count { get; private set; }

    /// <inheritdoc cref="ElementOccurrence.TypeName"/>
    public string? TypeName => _requiredTypeName ?? SourceXsiAttributes?.KeptTypeName;

    /// <summary>The xsi:type and xsi:nil of the source tag, or null if it has neither.</summary>
    public SourceXsiAttributes? SourceXsiAttributes { get; private set; }

    /// <summary>
    /// Whether the source element was loaded as nil. An xsi:nil on an element that is not nillable was an error, and had no effect.
    /// </summary>
    public bool WasNil => SourceXsiAttributes is { IsNil: true } && (!Source.IsInPlace || Declaration.HasTrait(ElementTraits.Nillable));

    /// <summary>Whether the start tag has been written, up to but not including its closing bracket.</summary>
    public bool HasStartTag { get; private set; }

    /// <summary>Whether the start tag has its closing bracket.</summary>
    public bool HasContent { get; private set; }

    /// <summary>Whether the content has been written as a simple value, so that no trivia may follow.</summary>
    public bool HasText { get; private set; }

    /// <summary>Prepares the frame for the next element at its depth.</summary>
    public void Open(in ElementOccurrence occurrence, in SourceReference source, object? instance, int count)
    {
        Reset(occurrence.Element, occurrence.Ordinal);
        Slot = occurrence.Slot;
        Start = _pass.Output.Length;
        Source = source;
        Substitute = occurrence.Substitute;
        _requiredTypeName = occurrence.TypeName;
        Count = count;
        NewName = null;
        HasSourceScope = false;
        HasContent = false;
        _latestSlot = 0;
        HasStartTag = false;
        HasText = false;
        Layout.Reset();
        IsImported = source.Reuse == Reuse.Text && source.Text != _pass.TargetText;
        IsInherited = source is { Reuse: Reuse.Text, IsOrigin: false } && (instance is IHasOrigin || Parent?.IsInherited == true);
        if (source.Reuse != Reuse.None)
        {
            _sourceNode = _pass.SourceNodes[source.NodeIndex];
        }

        SourceXsiAttributes = Reuse is Reuse.Text or Reuse.ExactValues ? SourceXsiAttributes.Find(_pass, source.Text!, _sourceNode) : null;
        _sourceChildren = null;
        _smallSourceChildren.Clear(_sourceNode.ContentStart);
    }

    /// <summary>Fills <see cref="SourceChildren"/>. The frame must already be bound to its object.</summary>
    public void ReadSourceChildren() =>
        _sourceChildren = _pass.Sources.ReadChildren(
            Source.NodeIndex,
            Source.Text!,
            _pass.GetNameResolver(Source.Text!),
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

    /// <summary>Makes the element ignore the xsi:type and xsi:nil of its source tag.</summary>
    public void DropSourceXsiAttributes() => SourceXsiAttributes = null;

    /// <summary>Records that the start tag is being written. The arguments set the properties of the same names.</summary>
    public void BeginStartTag(byte[]? newName, bool hasSourceScope)
    {
        HasStartTag = true;
        NewName = newName;
        HasSourceScope = hasSourceScope;
    }

    /// <summary>Writes the closing bracket of the start tag, unless that has been done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginContent()
    {
        if (!HasContent)
        {
            _pass.Output.Append((byte)'>');
            HasContent = true;
        }
    }

    /// <summary>Begins content that consists of a simple value.</summary>
    public void BeginText()
    {
        BeginContent();
        HasText = true;
    }
}
