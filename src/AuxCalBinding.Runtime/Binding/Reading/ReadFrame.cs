using System.Xml.Linq;

namespace AuxCalBinding.Runtime;

/// <summary>What the reader knows of an open element.</summary>
internal sealed class ReadFrame(ReadFrame? parent) : ElementFrame(parent)
{
    private ReadFrame? _child;
    private int[] _occurrences = [];

    public ReadFrame? Parent { get; } = parent;

    public ReadFrame Child => _child ??= new ReadFrame(this);

    public int Node { get; private set; }

    /// <summary>The attributes that its type declares.</summary>
    public AttributeInfo[] Attributes { get; set; } = [];

    /// <summary>Null for an element that its type says everything about.</summary>
    public Particulars? Particulars { get; set; }

    public Span<int> Occurrences => _occurrences.AsSpan(0, Children.Length);

    /// <summary>Null for a plain sequence.</summary>
    public ContentModel? Model { get; private set; }

    /// <summary>Where the children so far have led in the model, or null once they have broken it.</summary>
    public MatchState? State { get; set; }

    /// <summary>The furthest child in schema order that was met so far.</summary>
    public int Furthest { get; set; }

    /// <summary>Whether white space counts as content: where there may be text, and where there may be nothing at all.</summary>
    public bool SeesSpaces { get; private set; }

    /// <summary>The child that a valid file most likely has next, and that cannot be a fault there; or -1.</summary>
    public int Expected =>
        Model is not null ? -1
        : _occurrences[Furthest] == 0 || Children[Furthest].Repeats ? Furthest
        : Furthest + 1 < Children.Length ? Furthest + 1
        : -1;

    /// <summary>Unknown children, held back until it is clear whether they are misspellings of missing ones.</summary>
    public List<(string Name, int Offset)> Strangers { get; } = [];

    public int StrangerCount { get; set; }

    public DeclaredCount? Count { get; set; }

    public bool IsClosed { get; set; }

    /// <summary>The log's totals before the start tag.</summary>
    public (int All, int Fatal) FaultsBefore { get; private set; }

    public void Open(ElementInfo element, int node, int ordinal, (int, int) faultsBefore)
    {
        (Element, Declaration, Attributes, Node, Ordinal, FaultsBefore) = (
            element,
            element,
            element.Attributes,
            node,
            ordinal,
            faultsBefore
        );
        (Instance, Particulars, Count, IsClosed, IsNil) = (null, null, null, false, false);
    }

    public void Bind(object instance, AttributeInfo[] attributes, ElementInfo[] children, ContentModel? model)
    {
        (Instance, Attributes, Children, Furthest, StrangerCount) = (instance, attributes, children, 0, 0);
        (Model, State) = (model, model?.Start);
        SeesSpaces = IsNil || (model is null ? children.Length == 0 : IsMixed);
        if (_occurrences.Length < children.Length)
        {
            _occurrences = new int[children.Length];
        }

        Occurrences.Clear();
        Strangers.Clear();
    }

    /// <summary>Finds a child by name, or gives -1. The search starts where a valid file would be.</summary>
    public int IndexOf(string prefix, ReadOnlySpan<byte> local)
    {
        for (int step = 0, index = Furthest; step < Children.Length; step++, index = index + 1 == Children.Length ? 0 : index + 1)
        {
            if (local.SequenceEqual(Children[index].Utf8Local) && prefix == Children[index].Prefix)
            {
                return index;
            }
        }

        return -1;
    }
}

/// <summary>What a start tag, or the element's declaration, adds to the element's type.</summary>
internal sealed class Particulars
{
    /// <summary>The element that fills a wildcard or stands in for a head.</summary>
    public GlobalElement? Global { get; set; }

    /// <summary>The type that an xsi:type rightly names, unless that is the declared one.</summary>
    public NamedType? Type { get; set; }

    /// <summary>For a value whose xsi:type has no class that could hold it: the type that its text must also have.</summary>
    public ILexicalType? Narrower { get; set; }

    /// <summary>The attributes, once they have been checked against that type.</summary>
    public List<XAttribute>? NarrowerAttributes { get; set; }

    public IdentityNode? Identity { get; set; }
}
