using AuxCalBinding.Runtime.Adapters;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Validation;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>What the reader knows of an open element.</summary>
internal sealed class ReadFrame(ElementFrame? outer) : ElementFrame(outer)
{
    private ReadFrame? _child;

    /// <summary>Null at the element where reading began.</summary>
    public ReadFrame? Parent { get; } = outer as ReadFrame;

    public ReadFrame Child => _child ??= new ReadFrame(this);

    public int Start { get; private set; }

    public int ContentStart { get; private set; }

    public int ContentEnd { get; set; }

    /// <summary>Null for an element that its type says everything about.</summary>
    public Particulars? Particulars { get; set; }

    /// <summary>Whether white space counts as content: where there may be text, and where there may be nothing at all.</summary>
    public bool SeesSpaces { get; set; }

    /// <summary>Null until it has an unknown child.</summary>
    public Strangers? Strangers { get; set; }

    /// <summary>After a lenient load of its content: the next row that may lack its required element.</summary>
    public int NextMissing { get; set; }

    /// <summary>Whether it only stands for a required element that a lenient load has missed.</summary>
    public bool IsMissing { get; set; }

    public DeclaredCount? Count { get; set; }

    public bool IsClosed { get; set; }

    /// <summary>How many faults were fatal before the start tag.</summary>
    public int FatalBefore { get; private set; }

    public void Open(ElementInfo element, int ordinal, int start, int contentStart, int fatalBefore)
    {
        Reset(element, ordinal);
        (Start, ContentStart, FatalBefore, NextMissing) = (start, contentStart, fatalBefore, 0);
        (Particulars, Strangers, Count, IsClosed, IsMissing) = (null, null, null, false, false);
    }
}

/// <summary>What a start tag, or the element's declaration, adds to the element's type.</summary>
internal sealed class Particulars
{
    /// <summary>The element that fills a wildcard or stands in for a head.</summary>
    public GlobalElement? Global { get; set; }

    /// <summary>The type that an xsi:type rightly names, unless that is the declared one.</summary>
    public NamedType? Type { get; set; }

    /// <inheritdoc cref="InstanceRules.NarrowerOf"/>
    public ILexicalType? Narrower { get; set; }

    /// <summary>Whether the attributes have been checked against that type, in place of the declared one.</summary>
    public bool HasCheckedAttributes { get; set; }
}
