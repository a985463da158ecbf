namespace AuxCalBinding.Runtime;

/// <summary>A document's text, and where each element and object came from. Node 0 is the root.</summary>
internal sealed class SourceMap(SourceText source, SourceNode[] nodes, Dictionary<object, int>? items = null)
{
    public const int None = -1;

    private readonly Lazy<Dictionary<object, int>> _nodeByInstance = new(() => IndexInstances(nodes, items));

    public SourceText Source { get; } = source;

    /// <summary>True only if every number in an element was written in digits and fits a double.</summary>
    public bool IsAllFinite { get; init; }

    /// <summary>Null if no tag uses a prefix or declares a namespace.</summary>
    public NamespaceScope? Namespaces { get; init; }

    public ReadOnlySpan<byte> Text => Source.Utf8.Span;

    public ref readonly SourceNode this[int node] => ref nodes[node];

    public int NodeOf(object? instance) => instance is null ? None : _nodeByInstance.Value.GetValueOrDefault(instance, None);

    public int FirstChild(int parent) => parent != None && nodes[parent].Next > parent + 1 ? parent + 1 : None;

    public int NextSibling(int parent, int child) => nodes[child].Next < nodes[parent].Next ? nodes[child].Next : None;

    public int Child(int parent, string name)
    {
        int child = FirstChild(parent);
        while (child != None && nodes[child].Element.Name != name)
        {
            child = NextSibling(parent, child);
        }

        return child;
    }

    /// <summary>An element's name as it is written.</summary>
    public ReadOnlyMemory<byte> NameOf(int node) => Source.Utf8[(nodes[node].Start + 1)..XmlChars.NameEnd(Text, nodes[node].Start + 1)];

    public ReadOnlySpan<byte> Content(int node) => Text[nodes[node].ContentStart..nodes[node].ContentEnd];

    /// <summary>The offset of the word with the given index in an element's text.</summary>
    public int OffsetOfWord(int node, int index)
    {
        DecodedText? decoded = DecodedText.IfNeeded(Content(node), isText: false);
        foreach (Range word in new Words(decoded is null ? Content(node) : decoded.Text))
        {
            if (index-- == 0)
            {
                return nodes[node].ContentStart + (decoded?.ToSource(word.Start.Value) ?? word.Start.Value);
            }
        }

        return nodes[node].Start;
    }

    private static Dictionary<object, int> IndexInstances(SourceNode[] nodes, Dictionary<object, int>? items)
    {
        Dictionary<object, int> index = items ?? new(nodes.Count(node => node.Instance is not null), ReferenceEqualityComparer.Instance);
        for (int node = 0; node < nodes.Length; node++)
        {
            if (nodes[node].Instance is { } instance)
            {
                index[instance] = node;
            }
        }

        return index;
    }
}
