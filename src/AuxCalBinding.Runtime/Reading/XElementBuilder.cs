using System.Text;
using System.Xml;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>
/// Builds an <see cref="XElement"/> from text that the tokenizer has already found well-formed. Every element in the result gets its
/// origin as an annotation.
/// </summary>
internal sealed class XElementBuilder(LoadedText loaded)
{
    // XElement.Add compares each new attribute with all earlier ones, which takes quadratic time. Only the BCL's own parser can skip
    // that, so a tag with more attributes than this is given to it.
    private const int MaxAttributesAddedSingly = 64;

    private readonly HashSet<string> _usedPrefixes = [];
    private int _position;

    /// <summary>The name of the xsi:type attribute.</summary>
    public static XName XsiTypeName { get; } = XName.Get("type", PrefixScope.InstanceNamespace);

    private ReadOnlySpan<byte> Text => loaded.Bytes;

    /// <summary>Resolves an element or attribute name as it is written in a tag. An attribute without a prefix has no namespace.</summary>
    public static XName ResolveName(ReadOnlySpan<byte> written, PrefixScope prefixes, bool isAttribute)
    {
        string prefix = NamespaceReader.GetPrefix(written);
        string uri = prefix switch
        {
            "xmlns" => PrefixScope.XmlnsNamespace,
            "" when isAttribute => "",
            _ => prefixes.LookupNamespace(prefix) ?? "",
        };
        return XName.Get(Encoding.UTF8.GetString(NamespaceReader.GetLocalName(written)), uri);
    }

    /// <summary>Reads the text, comment, CDATA section or processing instruction at an offset.</summary>
    public static XNode ReadLeaf(ReadOnlySpan<byte> text, int start, out int end)
    {
        end = text[start] == '<' ? MarkupScanner.FindSectionEnd(text, start) : start + text[start..].IndexOf((byte)'<');
        ReadOnlySpan<byte> leaf = text[start..end];
        switch (leaf)
        {
            case [(byte)'<', (byte)'!', (byte)'-', ..]:
                return new XComment(DecodeLiteral(leaf["<!--".Length..^"-->".Length]));
            case [(byte)'<', (byte)'!', ..]:
                return new XCData(DecodeLiteral(leaf["<![CDATA[".Length..^"]]>".Length]));
            case [(byte)'<', ..]:
                ReadOnlySpan<byte> instruction = leaf["<?".Length..^"?>".Length];
                int nameEnd = XmlChars.FindNameEnd(instruction, 0);
                return new XProcessingInstruction(
                    DecodeLiteral(instruction[..nameEnd]),
                    DecodeLiteral(instruction[XmlChars.SkipSpaces(instruction, nameEnd)..])
                );
            default:
                return new XText(Encoding.UTF8.GetString(DecodedText.Decode(leaf, isText: true)));
        }
    }

    /// <summary>Builds the element that starts at a byte offset.</summary>
    public XElement Build(int start)
    {
        _position = start;
        Stack<XElement> open = [];
        while (true)
        {
            if (ReadNode(open) is not { } node)
            {
                continue;
            }

            if (open.Count == 0)
            {
                return DeclareInheritedPrefixes((XElement)node, start);
            }

            open.Peek().Add(node);
        }
    }

    // Decodes text that has no entity references, and normalises its line ends as XML requires.
    private static string DecodeLiteral(ReadOnlySpan<byte> text) =>
        Encoding.UTF8.GetString(text).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    // Reads one piece of markup, and returns the node that it completes. A start tag completes none, unless it is an empty-element tag.
    private XNode? ReadNode(Stack<XElement> open)
    {
        if (Text[_position] != '<' || MarkupScanner.IsSection(Text, _position))
        {
            XNode leaf = ReadLeaf(Text, _position, out _position);
            RecordPrefixesIn(leaf is XText text ? text.Value : "");
            return leaf;
        }

        if (Text[_position + 1] == '/')
        {
            _position = MarkupScanner.FindTagEnd(Text, _position);

            // Adding an empty string makes the XElement remember that it has an end tag.
            open.Peek().Add("");
            return open.Pop();
        }

        open.Push(ReadStartTag());
        bool isEmptyTag = Text[_position - 2] == '/';
        return isEmptyTag ? open.Pop() : null;
    }

    private XElement ReadStartTag()
    {
        int start = _position;
        PrefixScope prefixes = loaded.PrefixesAt(start + 1);
        int nameEnd = XmlChars.FindNameEnd(Text, start + 1);
        _usedPrefixes.Add(NamespaceReader.GetPrefix(Text[(start + 1)..nameEnd]));
        List<XAttribute> attributes = [];
        for (_position = nameEnd; AttributeSpan.TryRead(Text, _position, out AttributeSpan span); _position = span.End)
        {
            XName attributeName = ResolveName(span.Name(Text), prefixes, isAttribute: true);
            var attribute = new XAttribute(attributeName, Encoding.UTF8.GetString(span.Value(Text)));
            attributes.Add(attribute);
            RecordPrefixesIn($"{Encoding.UTF8.GetString(span.Name(Text))} {attribute.Value}");
            if (attribute.Name == XsiTypeName)
            {
                _usedPrefixes.Add(PrefixScope.SplitName(attribute.Value.Trim()).Prefix);
            }
        }

        XName name = ResolveName(Text[(start + 1)..nameEnd], prefixes, isAttribute: false);
        XElement? element = attributes.Count > MaxAttributesAddedSingly ? TryParseTag(Text[start.._position], prefixes) : null;
        element ??= new XElement(name, attributes);
        element.AddAnnotation(new TextOrigin(loaded, start));
        _position = MarkupScanner.FindTagEnd(Text, _position);
        return element;
    }

    private static XElement? TryParseTag(ReadOnlySpan<byte> unclosedTag, PrefixScope prefixes)
    {
        try
        {
            var scope = new XmlNamespaceManager(new NameTable());
            foreach (string prefix in prefixes.GetPrefixesInScope().Where(prefix => prefix != "xml"))
            {
                scope.AddNamespace(prefix, prefixes.LookupNamespace(prefix)!);
            }

            using var text = new StringReader(Encoding.UTF8.GetString(unclosedTag) + "/>");
            using var reader = XmlReader.Create(text, null, new XmlParserContext(null, scope, null, XmlSpace.None));
            return XElement.Load(reader);
        }
        catch (XmlException)
        {
            // XmlReader has extra rules, for example on the value of xml:space. The caller then adds the attributes one by one.
            return null;
        }
    }

    private void RecordPrefixesIn(string text) => _usedPrefixes.UnionWith(PrefixScope.FindPossiblePrefixes(text));

    // The element must keep its meaning outside its document, so it declares the prefixes of its ancestors that it uses.
    private XElement DeclareInheritedPrefixes(XElement element, int start)
    {
        PrefixScope outer = loaded.PrefixesAt(start);
        PrefixScope inner = loaded.PrefixesAt(start + 1);
        foreach (string prefix in _usedPrefixes)
        {
            if (prefix != "xml" && outer.LookupNamespace(prefix) is { Length: > 0 } uri && (inner == outer || !inner.Declares(prefix)))
            {
                element.Add(new XAttribute(prefix.Length == 0 ? "xmlns" : XNamespace.Xmlns + prefix, uri));
            }
        }

        return element;
    }
}
