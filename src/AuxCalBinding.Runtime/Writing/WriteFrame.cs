using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Validation;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>What the writer knows of an open element.</summary>
internal sealed class WriteFrame(WriteFrame? parent) : ElementFrame(parent)
{
    private WriteFrame? _child;
    private Node _old;
    private int _latestRow;

    public WriteFrame? Parent { get; } = parent;

    public WriteFrame Child => _child ??= new WriteFrame(this);

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    /// <summary>Its row's index in its parent's table.</summary>
    public int Row { get; private set; }

    /// <summary>Where it starts in the output.</summary>
    public int Start { get; private set; }

    public Basis Basis { get; private set; }

    public Reuse Reuse => Basis.Reuse;

    /// <summary>The node of the basis, if there is one.</summary>
    public ref readonly Node Old => ref _old;

    public ReadOnlySpan<byte> OldText => Basis.Text!.Bytes;

    /// <summary>Only for an object.</summary>
    public OldChildren OldChildren { get; } = new();

    /// <summary>Whether it reuses text from another file than the one that is being saved.</summary>
    public bool IsGuest { get; private set; }

    /// <summary>Whether errors in its old text must not be copied, since they would be new to this file.</summary>
    public bool Mends => IsGuest && Basis.Text!.HasFaults;

    /// <summary>Whether the prefixes inside it mean just what they did in the loaded file, so that a bare tag can be copied unseen.</summary>
    public bool HasOldScope { get; set; }

    /// <summary>Its name, unless the old start tag has that.</summary>
    public byte[]? NewName { get; set; }

    /// <summary>What its count attribute must say.</summary>
    public int Count { get; set; }

    /// <inheritdoc cref="OutgoingElement.TypeName"/>
    public string? TypeName { get; set; }

    /// <summary>Null unless the old start tag has xsi:type or xsi:nil.</summary>
    public OldInstance? OldInstance { get; set; }

    /// <summary>An xsi:nil where none is allowed was a fault on loading, and made nothing nil.</summary>
    public bool WasNil => OldInstance is { IsNil: true } && (!Basis.IsInPlace || Declaration.Is(ElementTraits.Nillable));

    public bool HasStartTag { get; set; }

    /// <summary>Where its content starts in the output, or 0 while the start tag is not closed.</summary>
    public int ContentStart { get; set; }

    /// <summary>Whether the content was written in full as text.</summary>
    public bool HasText { get; set; }

    /// <summary>Whether it stands elsewhere than its old text did, and so takes the indent of its new place.</summary>
    public bool IsMoved { get; set; }

    /// <summary>Whether its children get no white space, as in mixed content.</summary>
    public bool IsInline { get; set; }

    /// <summary>The length of the line break and indent before its start tag, or 0 if it begins no line.</summary>
    public int LeadLength { get; set; }

    /// <summary>Whether an item of a list waits for its value to be written.</summary>
    public bool AwaitsItem { get; set; }

    /// <summary>The basis of that item.</summary>
    public Basis ItemBasis { get; set; }

    /// <summary>The first fault in the order of its children.</summary>
    public Fault? OrderFault { get; set; }

    /// <summary>Null unless the old children are out of order.</summary>
    public List<WrittenChild>? Written { get; set; }

    public void Open(in OutgoingElement occurrence, in Basis basis, int start, WritePass pass)
    {
        Reset(occurrence.Element, occurrence.Ordinal);
        (Row, Start, Basis, Substitute, TypeName) = (occurrence.Row, start, basis, occurrence.Substitute, occurrence.TypeName);
        (NewName, OldInstance, OrderFault, Written, ContentStart, _latestRow) = (null, null, null, null, 0, 0);
        (HasStartTag, HasText, IsMoved, AwaitsItem) = (false, false, false, false);
        IsGuest = basis.Reuse == Reuse.Text && basis.Text != pass.Host;
        if (basis.Reuse != Reuse.None)
        {
            _old = pass.Outline[basis.Node];
        }

        OldChildren.Clear(_old.ContentStart);
    }

    /// <inheritdoc cref="ElementInfo.FindMember"/>
    public int RowOf(string member)
    {
        int row = ElementInfo.FindMember(Children.Rows, member, _latestRow);
        _latestRow = Math.Max(row, 0);
        return row;
    }
}

/// <summary>A child in the output, and the offset in the old text whose turn it takes.</summary>
internal sealed class WrittenChild(int turn, int start)
{
    public int Turn { get; } = turn;

    public int Start { get; } = start;

    public int End { get; set; }

    /// <summary>Null for what only keeps the comments of a removed child, and where there is no content model to ask.</summary>
    public (int Row, int Symbol, byte[] Name)? Element { get; set; }
}
