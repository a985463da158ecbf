using System.Text;
using System.Xml;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Reading;

/// <summary>Makes an <see cref="XElement"/> from text that the tokenizer has found well-formed. Each element in it gets its origin.</summary>
internal sealed class UntypedBuilder(LoadedText loaded)
{
    // XElement.Add compares a new attribute with all before it, and only the BCL's own parser can skip that.
    private const int MostAttributesAdded = 64;

    private readonly HashSet<string> _usedPrefixes = [];
    private int _position;

    /// <summary>The name of the xsi:type attribute.</summary>
    public static XName InstanceType { get; } = XName.Get("type", Prefixes.InstanceNamespace);

    private ReadOnlySpan<byte> Text => loaded.Bytes;

    public static XName NameOf(ReadOnlySpan<byte> written, Prefixes prefixes, bool isAttribute)
    {
        string prefix = NamespaceScope.PrefixIn(written);
        string uri =
            prefix == "xmlns" ? Prefixes.XmlnsNamespace
            : isAttribute && prefix.Length == 0 ? ""
            : prefixes.UriOf(prefix) ?? "";
        return XName.Get(Encoding.UTF8.GetString(NamespaceScope.LocalIn(written)), uri);
    }

    /// <summary>Reads the text, comment, CDATA section or instruction at an offset.</summary>
    public static XNode ReadLeaf(ReadOnlySpan<byte> text, int start, out int end)
    {
        end = text[start] == '<' ? Markup.SectionEnd(text, start) : start + text[start..].IndexOf((byte)'<');
        ReadOnlySpan<byte> leaf = text[start..end];
        switch (leaf)
        {
            case [(byte)'<', (byte)'!', (byte)'-', ..]:
                return new XComment(Literal(leaf["<!--".Length..^"-->".Length]));
            case [(byte)'<', (byte)'!', ..]:
                return new XCData(Literal(leaf["<![CDATA[".Length..^"]]>".Length]));
            case [(byte)'<', ..]:
                ReadOnlySpan<byte> instruction = leaf["<?".Length..^"?>".Length];
                int nameEnd = XmlChars.NameEnd(instruction, 0);
                return new XProcessingInstruction(
                    Literal(instruction[..nameEnd]),
                    Literal(instruction[XmlChars.SkipSpaces(instruction, nameEnd)..])
                );
            default:
                return new XText(Encoding.UTF8.GetString(DecodedText.Of(leaf, isText: true)));
        }
    }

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
                return WithInheritedPrefixes((XElement)node, start);
            }

            open.Peek().Add(node);
        }
    }

    private static string Literal(ReadOnlySpan<byte> text) =>
        Encoding.UTF8.GetString(text).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    // Gives a node once it is whole.
    private XNode? ReadNode(Stack<XElement> open)
    {
        if (Text[_position] != '<' || Markup.IsSection(Text, _position))
        {
            XNode leaf = ReadLeaf(Text, _position, out _position);
            NotePrefixesIn(leaf is XText text ? text.Value : "");
            return leaf;
        }

        if (Text[_position + 1] == '/')
        {
            _position = Markup.TagEnd(Text, _position);

            // This marks it as having an end tag.
            open.Peek().Add("");
            return open.Pop();
        }

        open.Push(ReadStartTag());
        return Text[_position - 2] == '/' ? open.Pop() : null;
    }

    private XElement ReadStartTag()
    {
        (int start, Prefixes prefixes) = (_position, loaded.PrefixesAt(_position + 1));
        int nameEnd = XmlChars.NameEnd(Text, start + 1);
        _usedPrefixes.Add(NamespaceScope.PrefixIn(Text[(start + 1)..nameEnd]));
        List<XAttribute> attributes = [];
        for (_position = nameEnd; AttributeSpan.TryRead(Text, _position, out AttributeSpan span); _position = span.End)
        {
            var attribute = new XAttribute(NameOf(span.Name(Text), prefixes, isAttribute: true), Encoding.UTF8.GetString(span.Value(Text)));
            attributes.Add(attribute);
            NotePrefixesIn($"{Encoding.UTF8.GetString(span.Name(Text))} {attribute.Value}");
            if (attribute.Name == InstanceType)
            {
                _usedPrefixes.Add(Prefixes.Split(attribute.Value.Trim()).Prefix);
            }
        }

        XName name = NameOf(Text[(start + 1)..nameEnd], prefixes, isAttribute: false);
        XElement element = (attributes.Count > MostAttributesAdded ? TryParseTag(Text[start.._position], prefixes) : null)
            ?? new XElement(name, attributes);
        element.AddAnnotation(new TextOrigin(loaded, start));
        _position = Markup.TagEnd(Text, _position);
        return element;
    }

    private static XElement? TryParseTag(ReadOnlySpan<byte> unclosed, Prefixes prefixes)
    {
        try
        {
            var scope = new XmlNamespaceManager(new NameTable());
            foreach (string prefix in prefixes.InForce().Where(prefix => prefix != "xml"))
            {
                scope.AddNamespace(prefix, prefixes.UriOf(prefix)!);
            }

            using var text = new StringReader(Encoding.UTF8.GetString(unclosed) + "/>");
            using var reader = XmlReader.Create(text, null, new XmlParserContext(null, scope, null, XmlSpace.None));
            return XElement.Load(reader);
        }
        catch (XmlException)
        {
            // It has rules of its own for xml:space, for one.
            return null;
        }
    }

    private void NotePrefixesIn(string text) => _usedPrefixes.UnionWith(Prefixes.MentionedIn(text));

    // The element must mean the same on its own, so it declares what it uses of the prefixes around it.
    private XElement WithInheritedPrefixes(XElement element, int start)
    {
        (Prefixes outer, Prefixes inner) = (loaded.PrefixesAt(start), loaded.PrefixesAt(start + 1));
        foreach (string prefix in _usedPrefixes)
        {
            if (prefix != "xml" && outer.UriOf(prefix) is { Length: > 0 } uri && (inner == outer || !inner.Declares(prefix)))
            {
                element.Add(new XAttribute(prefix.Length == 0 ? "xmlns" : XNamespace.Xmlns + prefix, uri));
            }
        }

        return element;
    }
}
