using System.Runtime.CompilerServices;
using System.Text;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Reading;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Writes an <see cref="XElement"/>. Whatever was loaded and has not changed keeps its text.</summary>
internal sealed class UntypedWriter(ByteBuffer output, NamespaceWriter namespaces, Outline outline, byte quote, Action<Fault> report)
{
    private bool _hasStopped;

    public static string ValueOf(XNode node) =>
        node switch
        {
            XText text => text.Value,
            XComment comment => comment.Value,
            XProcessingInstruction instruction => $"{instruction.Target} {instruction.Data}".TrimEnd(' '),
            _ => "",
        };

    /// <param name="element">The XML.</param>
    /// <param name="name">Its name here, which need not be its own.</param>
    /// <param name="inPlace">The text that stood in its place, which serves if it has none of its own.</param>
    /// <param name="onName">Gets the name as it is written, while its prefixes are in force.</param>
    public void Write(XElement element, XName name, TextOrigin inPlace, Action<byte[]> onName)
    {
        int nodes = outline.Count;
        Write(element, name, Recall(TextOrigin.OfElement(element) is { Text: not null } own ? own : inPlace), isInParent: false, onName);
        outline.Count = nodes;
    }

    private static string PrefixDeclaredBy(XName declaration) => declaration.Namespace == XNamespace.None ? "" : declaration.LocalName;

    // Indenting adds white space, which is only safe where the element has nothing else for text.
    private static bool MayIndent(XElement element, OldElement? old) =>
        old is { IsIndented: true }
        && element.Nodes().All(node => node is not XText text || (text is not XCData && string.IsNullOrWhiteSpace(text.Value)))
        && (string?)element.AncestorsAndSelf().Attributes(XNamespace.Xml + "space").FirstOrDefault() != "preserve";

    private OldElement? Recall(TextOrigin origin) =>
        origin.Loaded is { } text && outline.Read(text.Bytes, origin.Start) is var node && !outline[node].IsText
            ? new OldElement(text, outline, node)
            : null;

    private void Write(XElement element, XName name, OldElement? old, bool isInParent, Action<byte[]>? onName = null)
    {
        if (_hasStopped || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            Stop();
            return;
        }

        namespaces.Open();
        ReadOnlySpan<byte> text = old is null ? [] : old.Loaded.Bytes;
        HashSet<XName> declarations = DeclarePrefixes(element, name, old);
        if (old is not null && !isInParent)
        {
            BringPrefixes(element, old);
        }

        bool keepsName = old?.Name == name && namespaces.TryBind(NamespaceScope.PrefixIn(old.Node.Name(text)), name.NamespaceName);
        byte[] tagName = keepsName
            ? [.. old!.Node.Name(text)]
            : Encoding.UTF8.GetBytes(namespaces.ElementName(name.NamespaceName, name.LocalName));
        output.Append((byte)'<');
        output.Append(tagName);
        namespaces.EndName();
        onName?.Invoke(tagName);
        WriteAttributes(element, old, declarations);
        output.Append(old is null ? [] : text[old.Padding]);
        if (element.FirstNode is null && (old?.Node.IsEmptyTag ?? element.IsEmpty))
        {
            output.Append("/>"u8);
        }
        else
        {
            output.Append((byte)'>');
            WriteContent(element, old);
            output.Append(
                keepsName && !old!.Node.IsEmptyTag ? text[old.Node.ContentEnd..old.Node.End] : [.. "</"u8, .. tagName, (byte)'>']
            );
        }

        namespaces.Close();
    }

    private void Stop()
    {
        if (!_hasStopped)
        {
            report(new Fault(XmlRules.Limit, "elements are nested deeper than this thread's stack allows") { IsFatal = true });
        }

        _hasStopped = true;
    }

    // Gives the declarations that keep their place in the tag. The others are written only where they change something.
    private HashSet<XName> DeclarePrefixes(XElement element, XName name, OldElement? old)
    {
        HashSet<XName> inPlace = [];
        HashSet<XName> original = [.. old?.Attributes.Select(attribute => attribute.Name) ?? []];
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
                namespaces.TryBind(prefix, Legal(declaration.Value));
            }
        }

        // The type, or a value of it, may be a name without a prefix, which must mean what it did where the element comes from.
        if (element.Attribute(UntypedBuilder.InstanceType)?.Value is { } type && (old is not null || !type.Contains(':')))
        {
            bool keepsOld = old is not null && element.Attribute("xmlns") is null;
            string uri = keepsOld ? old!.Loaded.PrefixesAt(old.Node.Start + 1).Default : element.GetDefaultNamespace().NamespaceName;
            namespaces.TryBind("", name.Namespace == XNamespace.None ? "" : uri);
        }

        return inPlace;
    }

    // Its values may be qualified names, whose prefixes were declared around it where it comes from.
    private void BringPrefixes(XElement element, OldElement old)
    {
        Prefixes outer = old.Loaded.PrefixesAt(old.Node.Start);
        foreach (string prefix in outer.InForce().Where(prefix => prefix.Length > 0 && namespaces.UriOf(prefix) != outer.UriOf(prefix)))
        {
            bool isUsed = old.Node.Whole(old.Loaded.Bytes).IndexOf(Encoding.UTF8.GetBytes(prefix + ":")) >= 0;
            if (isUsed && element.Attribute(XNamespace.Xmlns + prefix) is null)
            {
                namespaces.TryBind(prefix, outer.UriOf(prefix)!);
            }
        }
    }

    private void WriteAttributes(XElement element, OldElement? old, HashSet<XName> declarations)
    {
        OrderedDictionary<XName, string?> values = new(
            element
                .Attributes()
                .Where(attribute => !attribute.IsNamespaceDeclaration || declarations.Contains(attribute.Name))
                .Select(attribute => KeyValuePair.Create(attribute.Name, (string?)attribute.Value))
        );
        foreach ((AttributeSpan span, XName name) in old?.Attributes ?? [])
        {
            ReadOnlySpan<byte> text = old!.Loaded.Bytes;
            bool isQualified = name.Namespace != XNamespace.None && name.Namespace != XNamespace.Xmlns;
            if (
                values.GetValueOrDefault(name) is { } value
                && (!isQualified || namespaces.TryBind(NamespaceScope.PrefixIn(span.Name(text)), name.NamespaceName))
            )
            {
                values[name] = null;
                bool isSame = old.HasValue(span, value);
                output.Append(text[span.Start..(isSame ? span.ValueEnd : span.ValueStart)]);
                XmlEscaper.Write(isSame ? [] : Encoding.UTF8.GetBytes(Legal(value)), output, text[span.ValueEnd]);
                output.Append(text[span.ValueEnd]);
            }
        }

        foreach ((XName name, string? value) in values.Where(pair => pair.Value is not null))
        {
            XmlEscaper.WriteAttribute(
                namespaces.AttributeName(name.NamespaceName, name.LocalName),
                Encoding.UTF8.GetBytes(Legal(value!)),
                output,
                quote
            );
        }
    }

    private void WriteContent(XElement element, OldElement? old)
    {
        bool indents = old is not null && element.Elements().Count() > old.InOrder.Count && MayIndent(element, old);
        byte[] closing = [];
        int index = 0;
        foreach (XNode node in element.Nodes())
        {
            if (node is not XElement child)
            {
                closing = [];
                WriteLeaf(node, old);
                continue;
            }

            if (indents && !output.Written.EndsWith(old!.ChildLead))
            {
                // The white space that led up to the end tag still does.
                int lead = SourceLayout.LeadBefore(output.Written, output.Length).Length;
                closing = lead > 0 ? output.Cut(output.Length - lead) : closing;
                output.Append(old.ChildLead);
            }

            OldElement? own = RecallChild(child, old, index++);
            Write(child, child.Name, own, isInParent: own?.Loaded == old?.Loaded && old?.Children.ContainsKey(own!.Node.Start) == true);
        }

        output.Append(closing);
    }

    // A plain copy of an element has no origins, so its children are taken for the old ones in their places.
    private OldElement? RecallChild(XElement child, OldElement? parent, int index)
    {
        TextOrigin own = TextOrigin.OfElement(child);
        if (own.Text is not null)
        {
            return own.Text == parent?.Loaded && parent.Children.TryGetValue(own.Start, out int node)
                ? new OldElement(parent.Loaded, outline, node)
                : Recall(own);
        }

        bool isCopy = parent is not null && TextOrigin.OfElement(child.Parent!).Text is null && index < parent.InOrder.Count;
        return isCopy ? new OldElement(parent!.Loaded, outline, parent.InOrder[index]) : null;
    }

    private void WriteLeaf(XNode node, OldElement? old)
    {
        // Old text could spell "]]>" or one line end together with a new neighbour.
        bool mayJoin = node is XText and not XCData && output.Written is [.., (byte)']' or (byte)'\r'];
        if (old is not null && old.TryTake(node, out ReadOnlySpan<byte> written) && !mayJoin)
        {
            output.Append(written);
            return;
        }

        string value = Legal(ValueOf(node));
        switch (node)
        {
            case XCData:
                output.Append("<![CDATA["u8);
                output.Append(value);
                XmlEscaper.EscapeInSectionFrom(output.Length - Encoding.UTF8.GetByteCount(value), output);
                output.Append("]]>"u8);
                break;
            case XText:
                output.Append(value.StartsWith('\n') && output.Written.EndsWith((byte)'\r') ? "\n"u8 : []);
                XmlEscaper.Write(Encoding.UTF8.GetBytes(value), output);
                break;
            case XComment:
                output.Append($"<!--{Without("--", value + "-")}->");
                break;
            case XProcessingInstruction:
                output.Append($"<?{Without("?>", value)}?>");
                break;
        }
    }

    // Markup has no escapes.
    private string Without(string forbidden, string text)
    {
        if (text.Contains(forbidden, StringComparison.Ordinal))
        {
            string cause = $"{Wording.Quote(text)} cannot be written, since XML does not allow '{forbidden}' there";
            report(new Fault(XmlRules.InvalidValue, cause) { IsFatal = true });
        }

        return text;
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
