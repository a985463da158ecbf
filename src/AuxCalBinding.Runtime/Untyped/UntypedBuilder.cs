using System.Text;
using System.Xml.Linq;

namespace AuxCalBinding.Runtime;

/// <summary>Makes an <see cref="XElement"/> from text that the tokenizer has found well-formed, and notes how each node was written.</summary>
internal sealed class UntypedBuilder(SourceText source, NamespaceScope? namespaces)
{
    private readonly HashSet<string> _usedPrefixes = [];
    private int _position;

    private ReadOnlySpan<byte> Text => source.Utf8.Span;

    public static XName NameOf(ReadOnlySpan<byte> written, Prefixes? prefixes, bool isAttribute)
    {
        string prefix = NamespaceScope.PrefixIn(written);
        string uri =
            prefix == "xmlns" ? Prefixes.XmlnsNamespace
            : isAttribute && prefix.Length == 0 ? ""
            : prefixes?.UriOf(prefix) ?? "";
        return XName.Get(Encoding.UTF8.GetString(NamespaceScope.LocalIn(written)), uri);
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
        int start = _position;
        switch (Text[start..])
        {
            case [(byte)'<', (byte)'/', ..]:
                ReadUpTo(0, ">"u8);
                open.Peek().Annotation<ElementOrigin>()!.EndTag = start.._position;

                // This marks it as having an end tag.
                open.Peek().Add("");
                return open.Pop();
            case [(byte)'<', (byte)'!', (byte)'-', ..]:
                return WithOrigin(new XComment(Literal(ReadUpTo("<!--".Length, "-->"u8))), start);
            case [(byte)'<', (byte)'!', ..]:
                return WithOrigin(new XCData(Literal(ReadUpTo("<![CDATA[".Length, "]]>"u8))), start);
            case [(byte)'<', (byte)'?', ..]:
                ReadOnlySpan<byte> instruction = ReadUpTo("<?".Length, "?>"u8);
                int nameEnd = XmlChars.NameEnd(instruction, 0);
                string data = Literal(instruction[XmlChars.SkipSpaces(instruction, nameEnd)..]);
                return WithOrigin(new XProcessingInstruction(Literal(instruction[..nameEnd]), data), start);
            case [(byte)'<', ..]:
                open.Push(ReadStartTag());
                bool isEmpty = Text[_position] == '/';
                _position += isEmpty ? 2 : 1;
                return isEmpty ? open.Pop() : null;
            default:
                _position += Text[start..].IndexOf((byte)'<');
                string text = Encoding.UTF8.GetString(new DecodedText(Text[start.._position], LineEnds.ToLineFeed).Text);
                NotePrefixesIn(text);
                return WithOrigin(new XText(text), start);
        }
    }

    private XElement ReadStartTag()
    {
        Prefixes? prefixes = namespaces?.At(_position + 1);
        Range name = (_position + 1)..XmlChars.NameEnd(Text, _position + 1);
        var element = new XElement(NameOf(Text[name], prefixes, isAttribute: false));
        _usedPrefixes.Add(NamespaceScope.PrefixIn(Text[name]));
        List<AttributeOrigin> attributes = [];
        for (_position = name.End.Value; AttributeSpan.TryRead(Text, _position, out AttributeSpan span); _position = span.End)
        {
            var attribute = new XAttribute(NameOf(span.Name(Text), prefixes, isAttribute: true), Encoding.UTF8.GetString(span.Value(Text)));
            element.Add(attribute);
            attributes.Add(new AttributeOrigin(span, attribute.Name, attribute.Value));
            NotePrefixesIn($"{Encoding.UTF8.GetString(span.Name(Text))} {attribute.Value}");
            if (attribute.Name == UntypedWriter.InstanceType)
            {
                _usedPrefixes.Add(Prefixes.Split(attribute.Value.Trim()).Prefix);
            }
        }

        Range padding = _position..XmlChars.SkipSpaces(Text, _position);
        _position = padding.End.Value;
        element.AddAnnotation(new ElementOrigin(source, element.Name, name, attributes, padding));
        return element;
    }

    private ReadOnlySpan<byte> ReadUpTo(int skipped, ReadOnlySpan<byte> end)
    {
        ReadOnlySpan<byte> rest = Text[(_position + skipped)..];
        rest = rest[..rest.IndexOf(end)];
        _position += skipped + rest.Length + end.Length;
        return rest;
    }

    private XNode WithOrigin(XNode node, int start)
    {
        node.AddAnnotation(new NodeOrigin(source, start.._position, UntypedWriter.ValueOf(node)));
        return node;
    }

    // A value may be a qualified name, so any name before a colon counts.
    private void NotePrefixesIn(ReadOnlySpan<char> text)
    {
        for (int colon; (colon = text.IndexOf(':')) >= 0; text = text[(colon + 1)..])
        {
            int start = colon;
            while (start > 0 && CharacterClasses.IsNamePart(text[start - 1]))
            {
                start--;
            }

            _ = start < colon && _usedPrefixes.Add(text[start..colon].ToString());
        }
    }

    // The element must mean the same on its own, so it declares what it uses of the prefixes around it.
    private XElement WithInheritedPrefixes(XElement element, int start)
    {
        Prefixes? outer = namespaces?.At(start);
        foreach (string prefix in _usedPrefixes.Where(prefix => prefix != "xml" && !string.IsNullOrEmpty(outer?.UriOf(prefix))))
        {
            XName name = prefix.Length == 0 ? "xmlns" : XNamespace.Xmlns + prefix;
            element.Add(element.Attribute(name) is null ? new XAttribute(name, outer!.UriOf(prefix)!) : null);
        }

        return element;
    }
}
