namespace AuxCalBinding.Runtime.Source;

/// <summary>The byte offsets of an element, or of a piece of text in mixed content, in a loaded text.</summary>
internal struct SourceNode
{
    /// <summary>The node index that stands for no node.</summary>
    public const int None = -1;

    public int Start;
    public int NameEnd;
    public int ContentStart;
    public int ContentEnd;
    public int End;

    /// <summary>
    /// The index of the first node that is not inside this one. The first child, if there is one, has this node's index plus 1.
    /// </summary>
    public int NextOutside;

    // SourceChildren.Read fills in the following fields when it reads the node's parent.

    /// <summary>The index of this node's declaration among the slots of its parent's type.</summary>
    public int Slot;

    /// <summary>The index of the next sibling that the same property holds, or <see cref="None"/>.</summary>
    public int NextInGroup;

    /// <summary>Where the white space, comments and unknown content before this node begin.</summary>
    public int LeadingTriviaStart;

    /// <summary>
    /// Where the comments that follow this node on its last line end. Without such comments, it equals <see cref="End"/>.
    /// </summary>
    public int TrailingTriviaEnd;

    public readonly bool IsText => NameEnd == Start;

    /// <summary>Whether the element is written as one tag, such as <c>&lt;a/&gt;</c>.</summary>
    public readonly bool IsEmptyTag => ContentStart == End;

    /// <summary>The offset of the start tag's closing "&gt;" or "/&gt;".</summary>
    public readonly int TagClose => ContentStart - (IsEmptyTag ? 2 : 1);

    /// <summary>Whether the start tag has nothing after its name: no attribute, no namespace declaration and no white space.</summary>
    public readonly bool HasNameOnlyTag => NameEnd == TagClose;

    public readonly ReadOnlySpan<byte> GetName(ReadOnlySpan<byte> text) => text[(Start + 1)..NameEnd];

    public readonly ReadOnlySpan<byte> GetContent(ReadOnlySpan<byte> text) => text[ContentStart..ContentEnd];

    /// <summary>The whole element, from its start tag to its end tag.</summary>
    public readonly ReadOnlySpan<byte> GetOuterXml(ReadOnlySpan<byte> text) => text[Start..End];
}
