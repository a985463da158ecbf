using AuxCalBinding.Runtime.Adapters;
using AuxCalBinding.Runtime.Validation;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>The reader's state for an open element.</summary>
internal sealed class ReadFrame(ReadFrame? parent) : ElementFrame(parent)
{
    private ReadFrame? _child;

    /// <summary>The frame of the parent element. It is null at the root.</summary>
    public ReadFrame? Parent { get; } = parent;

    /// <summary>The frame that is reused for each child of this element.</summary>
    public ReadFrame Child => _child ??= new ReadFrame(this);

    /// <summary>The byte offset of the start tag.</summary>
    public int Start { get; private set; }

    public int ContentStart { get; private set; }

    public int ContentEnd { get; set; }

    /// <summary>
    /// What the start tag changes about the declared type. It is null for an ordinary element, which its type describes in full.
    /// </summary>
    public ElementOverrides? Overrides { get; set; }

    /// <summary>Whether white space counts as content. It does in mixed content, and in an element that must be empty.</summary>
    public bool IsWhiteSpaceSignificant { get; set; }

    /// <summary>The children that the schema does not know. It is null until there is one.</summary>
    public UnknownElementBuffer? UnknownElements { get; set; }

    /// <summary>In a lenient load, after the content has ended: the next slot to check for a missing required element.</summary>
    public int NextMissingSlot { get; set; }

    /// <summary>Whether this frame stands for a required element that the file lacks. A lenient load reads a placeholder for it.</summary>
    public bool IsMissing { get; set; }

    /// <summary>The value of the element's count attribute, if it has one.</summary>
    public DeclaredCount? Count { get; set; }

    /// <summary>Whether the end of the element's content has been reached.</summary>
    public bool IsClosed { get; set; }

    /// <summary>The number of fatal errors that were logged before the start tag.</summary>
    public int FatalCountAtStart { get; private set; }

    /// <summary>Prepares the frame for the next element at its depth.</summary>
    public void Open(ElementInfo element, int ordinal, int start, int contentStart, int fatalCountBefore)
    {
        Reset(element, ordinal);
        Start = start;
        ContentStart = contentStart;
        FatalCountAtStart = fatalCountBefore;
        NextMissingSlot = 0;
        Overrides = null;
        UnknownElements = null;
        Count = null;
        IsClosed = false;
        IsMissing = false;
    }
}
