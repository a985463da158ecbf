namespace AuxCalBinding.Runtime.Source;

/// <summary>Where an element, or a run of text in mixed content, lies in a loaded text.</summary>
internal struct Node
{
    public const int None = -1;

    public int Start;
    public int NameEnd;
    public int ContentStart;
    public int ContentEnd;
    public int End;

    /// <summary>The first node that is not inside this one. Its first child, if any, follows it directly.</summary>
    public int Next;

    // The rest is known once its parent's children have been sorted into rows.

    public int Row;

    /// <summary>The next sibling that the same property holds.</summary>
    public int NextInRun;

    /// <summary>Where what leads up to it begins: white space, comments and unknown content.</summary>
    public int LeadStart;

    /// <summary>Where any comments after it on its last line end.</summary>
    public int TrailEnd;

    public readonly bool IsText => NameEnd == Start;

    public readonly bool IsEmptyTag => ContentStart == End;

    /// <summary>The offset of the start tag's closing "&gt;" or "/&gt;".</summary>
    public readonly int TagClose => ContentStart - (IsEmptyTag ? 2 : 1);

    public readonly bool HasBareTag => NameEnd == TagClose;

    public readonly ReadOnlySpan<byte> Name(ReadOnlySpan<byte> text) => text[(Start + 1)..NameEnd];

    public readonly ReadOnlySpan<byte> Content(ReadOnlySpan<byte> text) => text[ContentStart..ContentEnd];

    public readonly ReadOnlySpan<byte> Whole(ReadOnlySpan<byte> text) => text[Start..End];
}
