using System.Text;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Reading;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// The source element that an <see cref="XElement"/> was loaded from. It is read again on saving, so that unchanged parts can be copied.
/// </summary>
internal sealed class UntypedSourceElement
{
    // The source ranges of the text, comments and processing instructions among the children, by their kind and value.
    private readonly Dictionary<(Type Kind, string Value), List<Range>> _leaves = [];

    // For each entry of _leaves, how many of its ranges have been taken.
    private Dictionary<List<Range>, int>? _takenCounts;

    public UntypedSourceElement(LoadedText loaded, SourceNodeTable sourceNodes, int node)
    {
        Loaded = loaded;
        Node = sourceNodes[node];
        ReadOnlySpan<byte> text = loaded.Bytes;
        PrefixScope scope = loaded.PrefixesAt(Node.Start + 1);
        Name = XElementBuilder.ResolveName(Node.GetName(text), scope, isAttribute: false);
        int position = Node.NameEnd;
        while (AttributeSpan.TryRead(text, position, out AttributeSpan attribute))
        {
            Attributes.Add((attribute, XElementBuilder.ResolveName(attribute.Name(text), scope, isAttribute: true)));
            position = attribute.End;
        }

        Padding = position..Node.TagClose;
        position = Node.ContentStart;
        for (int child = node + 1; child < Node.NextOutside; child = sourceNodes[child].NextOutside)
        {
            ReadLeaves(text, position, sourceNodes[child].Start);
            ChildrenByOffset[sourceNodes[child].Start] = child;
            ChildrenInOrder.Add(child);
            position = sourceNodes[child].End;
            IsIndented &= SourceLayout.StartsWithLineBreak(SourceLayout.FindIndentation(text, sourceNodes[child].Start));
        }

        ReadLeaves(text, position, Node.ContentEnd);
        IsIndented &= ChildrenInOrder.Count > 0;
        ChildIndentation = IsIndented ? SourceLayout.FindIndentation(text, sourceNodes[ChildrenInOrder[^1]].Start).ToArray() : [];
    }

    public LoadedText Loaded { get; }

    public SourceNode Node { get; }

    public XName Name { get; }

    /// <summary>The attributes and namespace declarations of the start tag.</summary>
    public List<(AttributeSpan Span, XName Name)> Attributes { get; } = [];

    /// <summary>The white space before the start tag's closing bracket.</summary>
    public Range Padding { get; }

    /// <summary>The node index of each child element, by its offset in the source text.</summary>
    public Dictionary<int, int> ChildrenByOffset { get; } = [];

    /// <summary>The node indexes of the child elements, in document order.</summary>
    public List<int> ChildrenInOrder { get; } = [];

    /// <summary>Whether each child element has a line of its own.</summary>
    public bool IsIndented { get; } = true;

    /// <summary>The line break and indent before the last child element, if <see cref="IsIndented"/> is true.</summary>
    public byte[] ChildIndentation { get; }

    /// <summary>The namespace prefixes that the names and values in the element may use.</summary>
    public string[] PossiblePrefixes =>
        field ??= [.. PrefixScope.FindPossiblePrefixes(Encoding.UTF8.GetString(Node.GetOuterXml(Loaded.Bytes))).Distinct()];

    /// <summary>
    /// Finds the source text of a text node, comment or processing instruction with the same value. Each is returned only once.
    /// </summary>
    public bool TryTake(XNode leaf, out ReadOnlySpan<byte> written)
    {
        written = [];
        if (!_leaves.TryGetValue((leaf.GetType(), XElementWriter.GetContent(leaf)), out List<Range>? ranges))
        {
            return false;
        }

        _takenCounts ??= [];
        int takenCount = _takenCounts.GetValueOrDefault(ranges);
        if (takenCount == ranges.Count)
        {
            return false;
        }

        _takenCounts[ranges] = takenCount + 1;
        written = Loaded.Bytes[ranges[takenCount]];
        return true;
    }

    /// <summary>Undoes every <see cref="TryTake"/>, so that another element can be written from this one.</summary>
    public void ReturnTakenLeaves() => _takenCounts = null;

    public bool HasValue(in AttributeSpan attribute, string value) => Encoding.UTF8.GetString(attribute.Value(Loaded.Bytes)) == value;

    private void ReadLeaves(ReadOnlySpan<byte> text, int start, int end)
    {
        while (start < end)
        {
            XNode leaf = XElementBuilder.ReadLeaf(text, start, out int next);
            (Type, string) key = (leaf.GetType(), XElementWriter.GetContent(leaf));
            _leaves.TryAdd(key, []);
            _leaves[key].Add(start..next);
            start = next;
        }
    }
}
