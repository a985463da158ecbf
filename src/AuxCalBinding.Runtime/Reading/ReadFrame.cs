namespace AuxCalBinding.Runtime;

/// <summary>What the reader knows of an open element. One frame serves every element at its depth in turn.</summary>
internal sealed class ReadFrame(ReadFrame? parent)
{
    private ReadFrame? _child;
    private int[] _occurrences = [];

    public ReadFrame? Parent { get; } = parent;

    public ReadFrame Child => _child ??= new ReadFrame(this);

    public ElementInfo Element { get; private set; } = null!;

    public int Node { get; private set; }

    public int Ordinal { get; private set; }

    public object? Instance { get; private set; }

    public ElementInfo[] Children { get; private set; } = [];

    public Span<int> Occurrences => _occurrences.AsSpan(0, Children.Length);

    /// <summary>The furthest child in schema order that was met so far.</summary>
    public int Furthest { get; set; }

    /// <summary>The child that a valid file most likely has next, and that cannot be a fault there; or -1.</summary>
    public int Expected =>
        Children.Length == 0 ? -1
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

    public Place? Place => Parent is null ? null : new Place(Parent.Place, Element.Name, Element.Repeats ? Ordinal : 0, Instance);

    public void Open(ElementInfo element, int node, int ordinal, (int, int) faultsBefore)
    {
        (Element, Node, Ordinal, FaultsBefore) = (element, node, ordinal, faultsBefore);
        (Instance, Children, Furthest, StrangerCount, Count, IsClosed) = (null, [], 0, 0, null, false);
        Strangers.Clear();
    }

    public void Bind(object instance, ElementInfo[] children)
    {
        (Instance, Children) = (instance, children);
        if (_occurrences.Length < children.Length)
        {
            _occurrences = new int[children.Length];
        }

        Occurrences.Clear();
    }

    /// <summary>Finds a child by name, or gives -1. The search starts where a valid file would be.</summary>
    public int IndexOf(ReadOnlySpan<byte> name)
    {
        for (int step = 0, index = Furthest; step < Children.Length; step++, index = index + 1 == Children.Length ? 0 : index + 1)
        {
            if (name.SequenceEqual(Children[index].Utf8Name))
            {
                return index;
            }
        }

        return -1;
    }
}
