using System.Text;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Reading;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>The text that an <see cref="XElement"/> was loaded from, read again so that what has not changed can be copied.</summary>
internal sealed class OldElement
{
    private readonly Dictionary<(Type Kind, string Value), Queue<Range>> _leaves = [];

    public OldElement(LoadedText loaded, Outline outline, int node)
    {
        (Loaded, Node) = (loaded, outline[node]);
        ReadOnlySpan<byte> text = loaded.Bytes;
        Prefixes scope = loaded.PrefixesAt(Node.Start + 1);
        Name = UntypedBuilder.NameOf(Node.Name(text), scope, isAttribute: false);
        int position = Node.NameEnd;
        for (; AttributeSpan.TryRead(text, position, out AttributeSpan attribute); position = attribute.End)
        {
            Attributes.Add((attribute, UntypedBuilder.NameOf(attribute.Name(text), scope, isAttribute: true)));
        }

        Padding = position..Node.TagClose;
        position = Node.ContentStart;
        for (int child = node + 1; child < Node.Next; child = outline[child].Next)
        {
            ReadLeaves(text, position, outline[child].Start);
            Children[outline[child].Start] = child;
            InOrder.Add(child);
            position = outline[child].End;
            IsIndented &= SourceLayout.BreaksLine(SourceLayout.LeadBefore(text, outline[child].Start));
        }

        ReadLeaves(text, position, Node.ContentEnd);
        IsIndented &= InOrder.Count > 0;
        ChildLead = IsIndented ? SourceLayout.LeadBefore(text, outline[InOrder[^1]].Start).ToArray() : [];
    }

    public LoadedText Loaded { get; }

    public Node Node { get; }

    public XName Name { get; }

    /// <summary>Its attributes and declarations.</summary>
    public List<(AttributeSpan Span, XName Name)> Attributes { get; } = [];

    /// <summary>The white space before the start tag's closing bracket.</summary>
    public Range Padding { get; }

    /// <summary>The nodes of its child elements, by their offsets.</summary>
    public Dictionary<int, int> Children { get; } = [];

    public List<int> InOrder { get; } = [];

    /// <summary>Whether each child element has a line of its own.</summary>
    public bool IsIndented { get; } = true;

    /// <summary>The line break and indent of those lines.</summary>
    public byte[] ChildLead { get; }

    /// <summary>Finds how a text, a comment or an instruction of this value was written. Each is given out once.</summary>
    public bool TryTake(XNode leaf, out ReadOnlySpan<byte> written)
    {
        Range found = default;
        bool has =
            _leaves.TryGetValue((leaf.GetType(), UntypedWriter.ValueOf(leaf)), out Queue<Range>? equal) && equal.TryDequeue(out found);
        written = Loaded.Bytes[found];
        return has;
    }

    public bool HasValue(in AttributeSpan attribute, string value) => Encoding.UTF8.GetString(attribute.Value(Loaded.Bytes)) == value;

    private void ReadLeaves(ReadOnlySpan<byte> text, int start, int end)
    {
        while (start < end)
        {
            XNode leaf = UntypedBuilder.ReadLeaf(text, start, out int next);
            (Type, string) key = (leaf.GetType(), UntypedWriter.ValueOf(leaf));
            _leaves.TryAdd(key, []);
            _leaves[key].Enqueue(start..next);
            start = next;
        }
    }
}
