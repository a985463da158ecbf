using System.Runtime.CompilerServices;
using System.Text;
using System.Xml.Linq;

namespace AuxCalBinding.Runtime;

/// <summary>Writes an <see cref="XElement"/> without adding white space. Whatever was loaded and has not changed keeps its text.</summary>
internal sealed class UntypedWriter(SourceLayout layout, ByteBuffer output, NamespaceWriter namespaces, Action<Fault> report)
{
    public static XName InstanceType { get; } = XName.Get("type", Prefixes.InstanceNamespace);

    public static string ValueOf(XNode node) =>
        node switch
        {
            XText text => text.Value,
            XComment comment => comment.Value,
            XProcessingInstruction instruction => $"{instruction.Target} {instruction.Data}".TrimEnd(' '),
            _ => "",
        };

    /// <summary>Writes an element under a name, which need not be its own.</summary>
    public void Write(XElement element, XName name)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            report(new Fault(XmlRules.Limit, "elements are nested deeper than this thread's stack allows") { IsFatal = true });
            return;
        }

        namespaces.Open();
        ElementOrigin? origin =
            element.Annotation<ElementOrigin>() is { } known && known.Name == name && CanCopy(known.Source) ? known : null;
        ReadOnlySpan<byte> source = origin is null ? [] : origin.Source.Utf8.Span;
        HashSet<XName> written = DeclarePrefixes(element, name, origin);
        bool keepsName = origin is not null && namespaces.TryBind(NamespaceScope.PrefixIn(source[origin.TagName]), name.NamespaceName);
        string tagName = keepsName
            ? Encoding.UTF8.GetString(source[origin!.TagName])
            : Markup(namespaces.ElementName(name.NamespaceName, name.LocalName));
        output.Append($"<{tagName}");
        namespaces.EndName();
        WriteAttributes(element, origin, written);
        output.Append(origin is null ? [] : source[origin.Padding]);
        if (element.FirstNode is null && (origin is null ? element.IsEmpty : origin.EndTag is null))
        {
            output.Append("/>"u8);
        }
        else
        {
            output.Append((byte)'>');
            foreach (XNode node in element.Nodes())
            {
                WriteNode(node);
            }

            output.Append(keepsName && origin!.EndTag is { } endTag ? source[endTag] : Encoding.UTF8.GetBytes($"</{tagName}>"));
        }

        namespaces.Close();
    }

    private static string PrefixDeclaredBy(XName declaration) => declaration.Namespace == XNamespace.None ? "" : declaration.LocalName;

    // Gives the declarations that keep their place in the tag. The others are written only where they change something.
    private HashSet<XName> DeclarePrefixes(XElement element, XName name, ElementOrigin? origin)
    {
        HashSet<XName> inPlace = [];
        HashSet<XName> original = [.. origin?.Attributes.Select(attribute => attribute.Name) ?? []];
        foreach (XAttribute declaration in element.Attributes().Where(attribute => attribute.IsNamespaceDeclaration))
        {
            string prefix = PrefixDeclaredBy(declaration.Name);
            if (prefix.Length == 0 && name.Namespace == XNamespace.None && declaration.Value.Length > 0)
            {
                continue;
            }

            if (original.Contains(declaration.Name))
            {
                inPlace.Add(declaration.Name);
                namespaces.Note(prefix, declaration.Value);
            }
            else
            {
                namespaces.TryBind(Markup(prefix), Legal(declaration.Value));
            }
        }

        if (element.Attribute(InstanceType)?.Value.Contains(':') == false)
        {
            namespaces.TryBind("", element.GetDefaultNamespace().NamespaceName);
        }

        return inPlace;
    }

    private void WriteAttributes(XElement element, ElementOrigin? origin, HashSet<XName> declarations)
    {
        OrderedDictionary<XName, string> values = new(
            element
                .Attributes()
                .Where(attribute => !attribute.IsNamespaceDeclaration || declarations.Contains(attribute.Name))
                .Select(attribute => KeyValuePair.Create(attribute.Name, attribute.Value))
        );
        HashSet<XName> done = [];
        foreach ((AttributeSpan span, XName name, string old) in origin?.Attributes ?? [])
        {
            ReadOnlySpan<byte> source = origin!.Source.Utf8.Span;
            bool isQualified = name.Namespace != XNamespace.None && name.Namespace != XNamespace.Xmlns;
            if (
                values.TryGetValue(name, out string? value)
                && (!isQualified || namespaces.TryBind(NamespaceScope.PrefixIn(span.Name(source)), name.NamespaceName))
            )
            {
                done.Add(name);
                output.Append(source[span.Start..(value == old ? span.ValueEnd : span.ValueStart)]);
                XmlEscaper.Write(value == old ? [] : Encoding.UTF8.GetBytes(Legal(value)), output, layout.IsUnicode, source[span.ValueEnd]);
                output.Append(source[span.ValueEnd]);
            }
        }

        foreach ((XName name, string value) in values.Where(pair => !done.Contains(pair.Key)))
        {
            string written = Markup(namespaces.AttributeName(name.NamespaceName, name.LocalName));
            XmlEscaper.WriteAttribute(written, Encoding.UTF8.GetBytes(Legal(value)), output, layout.IsUnicode, layout.Quote);
        }
    }

    private void WriteNode(XNode node)
    {
        string value = ValueOf(node);
        if (node.Annotation<NodeOrigin>() is { } origin && origin.Value == value && CanCopy(origin.Source))
        {
            output.Append(origin.Source.Utf8.Span[origin.Text]);
            return;
        }

        switch (node)
        {
            case XElement element:
                Write(element, element.Name);
                break;
            case XCData when !value.Contains("]]>", StringComparison.Ordinal) && !value.Contains('\r') && CanSpell(value):
                output.Append($"<![CDATA[{Legal(value)}]]>");
                break;
            case XText:
                XmlEscaper.Write(Encoding.UTF8.GetBytes(Legal(value)), output, layout.IsUnicode);
                break;
            case XComment:
                output.Append($"<!--{Markup(value + "-", forbidden: "--")}->");
                break;
            case XProcessingInstruction:
                output.Append($"<?{Markup(value, forbidden: "?>")}?>");
                break;
        }
    }

    private bool CanCopy(SourceText source) => layout.IsUnicode || (source == layout.Map?.Source && !source.IsUnicode);

    private bool CanSpell(string text) => layout.IsUnicode || Ascii.IsValid(text);

    // Markup has no escapes.
    private string Markup(string text, string? forbidden = null)
    {
        if (!CanSpell(text) || (forbidden is not null && text.Contains(forbidden, StringComparison.Ordinal)))
        {
            string cause = CanSpell(text) ? $"XML does not allow '{forbidden}' there" : "the file's encoding may lack its characters";
            report(new Fault(XmlRules.InvalidValue, $"{Wording.Quote(text)} cannot be written, since {cause}") { IsFatal = true });
        }

        return Legal(text);
    }

    private string Legal(string text)
    {
        if (StringType.FindIllegal(text) is { } fault)
        {
            report(fault);
        }

        return text;
    }
}
