using System.Runtime.InteropServices;
using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Xml;

/// <summary>An element of a <see cref="SourceTree"/>. Offsets count the bytes of the UTF-8 text.</summary>
/// <remarks>The tokenizer must be at the element's start tag.</remarks>
internal sealed class SourceElement(SourceTree tree, SourceElement? parent, string name, XmlTokenizer tokenizer)
{
    private readonly AttributeSpan[] _attributes = CollectionsMarshal.AsSpan(tokenizer.Attributes).ToArray();

    /// <summary>The parent element, or null for the root.</summary>
    public SourceElement? Parent => parent;

    /// <summary>The child elements that the tree's filter has kept.</summary>
    public List<SourceElement> Children { get; } = [];

    /// <summary>The name as it is written, with any prefix.</summary>
    public string Name { get; } = name;

    public string LocalName { get; } = GetLocalName(name);

    /// <summary>The offset of the start tag.</summary>
    public int Start { get; } = tokenizer.Start;

    /// <summary>The offset at which another attribute would be inserted.</summary>
    public int AttributesEnd { get; } =
        tokenizer.Attributes.Count > 0 ? tokenizer.Attributes[^1].End : tokenizer.Start + 1 + tokenizer.Name.Length;

    /// <summary>The offset just past the start tag.</summary>
    public int ContentStart { get; } = tokenizer.End;

    /// <summary>The offset of the end tag.</summary>
    public int ContentEnd { get; private set; }

    /// <summary>The offset just past the end tag.</summary>
    public int End { get; private set; }

    /// <summary>Whether the element is written as <c>&lt;name/&gt;</c>.</summary>
    public bool IsEmptyTag => End == ContentStart;

    /// <summary>The bytes between the tags, as they are written.</summary>
    public ReadOnlySpan<byte> RawContent => Source[ContentStart..ContentEnd];

    /// <summary>The decoded text content, or an empty string if <see cref="Children"/> is not empty.</summary>
    public string Text => Children.Count > 0 ? "" : Encoding.UTF8.GetString(DecodedText.Decode(RawContent, isText: true));

    public IEnumerable<SourceAttribute> Attributes => _attributes.Select(Decode);

    private ReadOnlySpan<byte> Source => tree.Source.Utf8.Span;

    /// <summary>The first child with the given name. The caller must know that it exists.</summary>
    public SourceElement this[string childName] => Children.First(child => child.Name == childName);

    public static string GetLocalName(string name) => name[(name.IndexOf(':') + 1)..];

    /// <summary>Lists the descendants with a local name, breadth first. Prefixes are ignored, because they vary between files.</summary>
    public IEnumerable<SourceElement> Descendants(string localName)
    {
        Queue<SourceElement> pending = new(Children);
        while (pending.TryDequeue(out SourceElement? element))
        {
            element.Children.ForEach(pending.Enqueue);
            if (element.LocalName == localName)
            {
                yield return element;
            }
        }
    }

    /// <summary>Returns the least deeply nested descendant with a local name, or null.</summary>
    public SourceElement? FindDescendant(string localName) => Descendants(localName).FirstOrDefault();

    /// <summary>Returns the attribute with the given name, which must be ASCII, or null.</summary>
    public SourceAttribute? FindAttribute(string attributeName)
    {
        foreach (AttributeSpan attribute in _attributes)
        {
            if (Ascii.Equals(attribute.Name(Source), attributeName))
            {
                return Decode(attribute);
            }
        }

        return null;
    }

    /// <summary>Returns the value of the attribute with the given name, which must be ASCII, or null.</summary>
    public string? GetAttributeValue(string attributeName) => FindAttribute(attributeName)?.Value;

    /// <summary>
    /// Lists the text and all the child elements, even those that the tree's filter left out. They are read from the text again on
    /// each call, so that they take no memory.
    /// </summary>
    public IEnumerable<ContentNode> ReadContent()
    {
        var tokens = new XmlTokenizer(tree.Source.Utf8, Start, PrefixScope.Empty, new DiagnosticLog());
        tokens.Next();
        for (XmlToken token = tokens.Next(); token is XmlToken.Text or XmlToken.StartTag; token = tokens.Next())
        {
            int start = tokens.Start;
            bool hasChildElements = token == XmlToken.StartTag && SkipToEndTag(tokens);
            yield return new ContentNode(start..tokens.End, token == XmlToken.Text, hasChildElements);
        }
    }

    /// <summary>Creates a finding with the line and column of the element's start tag.</summary>
    public Finding CreateFinding(string rule, string message, Severity severity = Severity.Error)
    {
        (int line, int column) = tree.GetPosition(this);
        return new Finding(rule, severity, message)
        {
            Path = tree.Path,
            Line = line,
            Column = column,
        };
    }

    /// <summary>Records the position of the end tag, which the tokenizer must be at. The tree calls this while it parses.</summary>
    public void SetEndTag(XmlTokenizer tokenizer)
    {
        ContentEnd = tokenizer.Start;
        End = tokenizer.End;
    }

    /// <summary>Moves from a start tag to its end tag, and returns whether there was any element between them.</summary>
    private static bool SkipToEndTag(XmlTokenizer tokens)
    {
        bool hasElements = false;
        for (XmlToken token = tokens.Next(); token is XmlToken.Text or XmlToken.StartTag; token = tokens.Next())
        {
            if (token == XmlToken.StartTag)
            {
                hasElements = true;
                tokens.SkipElement();
            }
        }

        return hasElements;
    }

    private SourceAttribute Decode(AttributeSpan span) =>
        new(Encoding.UTF8.GetString(span.Name(Source)), Encoding.UTF8.GetString(span.Value(Source)), span);
}
