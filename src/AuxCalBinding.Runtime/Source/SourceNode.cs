namespace AuxCalBinding.Runtime;

[Flags]
internal enum NodeTraits : byte
{
    None = 0,

    /// <summary>Something in the element has a finding.</summary>
    Faulty = 1,

    /// <summary>Something in the element has a fatal finding.</summary>
    Unreadable = 2,

    /// <summary>Its children are not in schema order.</summary>
    OutOfOrder = 4,

    /// <summary>It has xsi:nil="true", and may have it.</summary>
    Nil = 8,

    /// <summary>A plain value in it has an xsi:type that its property cannot show.</summary>
    Narrowed = 16,
}

/// <summary>Where one bound element lies in the source text.</summary>
internal struct SourceNode
{
    public ElementInfo Element;

    /// <summary>The object that was read from it; null for a plain value.</summary>
    public object? Instance;

    public int Start;
    public int ContentStart;
    public int ContentEnd;
    public int End;

    /// <summary>The index of the first node that is not inside this one. Its first child, if any, follows it directly.</summary>
    public int Next;

    /// <summary>The values or children that it really had, whatever its count attribute said.</summary>
    public int Count;

    public NodeTraits Traits;

    public readonly bool IsEmptyTag => ContentStart == End;

    /// <summary>The offset of the start tag's closing "&gt;" or "/&gt;".</summary>
    public readonly int TagClose => ContentStart - (IsEmptyTag ? 2 : 1);

    public readonly bool Is(NodeTraits trait) => (Traits & trait) != 0;
}
