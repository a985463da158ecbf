using System.Text;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Source;

/// <summary>
/// Reads source elements for one save, and reads each large one only once. Thousands of copies or new siblings can refer to one source
/// element, and reading it again for each of them would take quadratic time.
/// </summary>
internal sealed class SourceCache(SourceNodeTable nodes)
{
    /// <summary>The length in bytes up to which text is simply read again.</summary>
    public const int MaxSmallLength = 1024;

    private readonly Dictionary<TextOrigin, int> _nodes = [];
    private readonly Dictionary<TextOrigin, string[]> _prefixes = [];
    private readonly Dictionary<TextOrigin, int> _wordCounts = [];
    private readonly Dictionary<TextOrigin, int> _stringLengths = [];
    private readonly Dictionary<TextOrigin, bool> _hasComments = [];
    private readonly Dictionary<TextOrigin, List<AttributeSpan>?> _xsiAttributes = [];
    private readonly Dictionary<(int Node, ElementInfo[] Slots), SourceChildren> _children = [];

    /// <summary>Returns the node index of the element at an offset. Its descendants follow it in the node table.</summary>
    public int ReadElement(LoadedText text, int start)
    {
        if (_nodes.TryGetValue(new TextOrigin(text, start), out int node))
        {
            return node;
        }

        node = nodes.Read(text.Bytes, start);
        if (IsLarge(nodes[node]))
        {
            _nodes[new TextOrigin(text, start)] = node;
            nodes.Keep();
        }

        return node;
    }

    /// <summary>Returns the children of an element, grouped by the properties of its type.</summary>
    /// <param name="node">The element's node index.</param>
    /// <param name="text">The text that contains the element.</param>
    /// <param name="names">Resolves the names in that text.</param>
    /// <param name="type">Supplies the slots and the content model of the element's type.</param>
    /// <param name="scratch">The instance that is filled and returned if the element is small.</param>
    public SourceChildren ReadChildren(int node, LoadedText text, NameResolver names, ChildSequence type, SourceChildren scratch)
    {
        if (!IsLarge(nodes[node]))
        {
            scratch.Read(nodes, node, text, names, type);
            return scratch;
        }

        if (!_children.TryGetValue((node, type.Slots), out SourceChildren? children))
        {
            children = new SourceChildren();
            children.Read(nodes, node, text, names, type);
            _children[(node, type.Slots)] = children;
            nodes.Keep();
        }

        return children;
    }

    /// <summary>Lazily enumerates the namespace prefixes that the names and values in an element may use.</summary>
    public IEnumerable<string> FindPrefixes(LoadedText text, SourceNode element)
    {
        var origin = new TextOrigin(text, element.Start);
        if (!_prefixes.TryGetValue(origin, out string[]? prefixes))
        {
            prefixes = [.. PrefixScope.FindPossiblePrefixes(Encoding.UTF8.GetString(element.GetOuterXml(text.Bytes))).Distinct()];
            if (IsLarge(element))
            {
                _prefixes[origin] = prefixes;
            }
        }

        foreach (string prefix in prefixes)
        {
            yield return prefix;
        }
    }

    /// <summary>Returns the xsi:type and xsi:nil attributes of an element's start tag, or null if it has neither.</summary>
    public List<AttributeSpan>? FindXsiAttributes(LoadedText text, in SourceNode element)
    {
        if (element.TagClose - element.Start <= MaxSmallLength)
        {
            return ReadXsiAttributes(text, element);
        }

        var origin = new TextOrigin(text, element.Start);
        if (!_xsiAttributes.TryGetValue(origin, out List<AttributeSpan>? attributes))
        {
            attributes = ReadXsiAttributes(text, element);
            _xsiAttributes[origin] = attributes;
        }

        return attributes;
    }

    /// <summary>Whether a large text has too many words to be a list of the given length, which saves parsing it.</summary>
    /// <param name="origin">The place of the text.</param>
    /// <param name="content">The content of an element, or the value of an attribute.</param>
    /// <param name="isDecoded">Whether the references and markup in the content have already been resolved.</param>
    /// <param name="itemCount">The length of the list, or -1 for a value that is no list.</param>
    public bool HasTooManyWords(TextOrigin origin, ReadOnlySpan<byte> content, bool isDecoded, int itemCount)
    {
        if (content.Length <= MaxSmallLength || itemCount < 0)
        {
            return false;
        }

        if (!_wordCounts.TryGetValue(origin, out int wordCount))
        {
            wordCount = WordEnumerator.Count(isDecoded ? content : DecodedText.Decode(content, isText: false));
            _wordCounts[origin] = wordCount;
        }

        // A complex number is one item but takes two words.
        return wordCount > 2L * itemCount;
    }

    /// <summary>Whether a large attribute value is longer than a string even without its extra white space, and so differs from it.</summary>
    public bool IsLongerThan(TextOrigin origin, ReadOnlySpan<byte> content, string value)
    {
        if (content.Length <= MaxSmallLength)
        {
            return false;
        }

        if (!_stringLengths.TryGetValue(origin, out int length))
        {
            length = StringType.Collapse(Encoding.UTF8.GetString(content)).Length;
            _stringLengths[origin] = length;
        }

        return length > value.Length;
    }

    /// <summary>Whether an element contains a comment or a processing instruction.</summary>
    public bool HasCommentOrInstruction(LoadedText text, in SourceNode element)
    {
        var origin = new TextOrigin(text, element.Start);
        if (!_hasComments.TryGetValue(origin, out bool hasComment))
        {
            hasComment = MarkupScanner.HasCommentOrInstruction(element.GetOuterXml(text.Bytes));
            if (IsLarge(element))
            {
                _hasComments[origin] = hasComment;
            }
        }

        return hasComment;
    }

    private static List<AttributeSpan>? ReadXsiAttributes(LoadedText loaded, in SourceNode node)
    {
        List<AttributeSpan>? found = null;
        ReadOnlySpan<byte> text = loaded.Bytes;
        PrefixScope scope = loaded.PrefixesAt(node.Start + 1);
        for (int position = node.NameEnd; AttributeSpan.TryRead(text, position, out AttributeSpan attribute); position = attribute.End)
        {
            ReadOnlySpan<byte> name = attribute.Name(text);
            bool isTypeOrNil = name.EndsWith(":type"u8) || name.EndsWith(":nil"u8);
            if (isTypeOrNil && scope.LookupNamespace(NamespaceReader.GetPrefix(name)) == PrefixScope.InstanceNamespace)
            {
                found ??= [];
                found.Add(attribute);
            }
        }

        return found;
    }

    private static bool IsLarge(in SourceNode node) => node.End - node.Start > MaxSmallLength;
}
