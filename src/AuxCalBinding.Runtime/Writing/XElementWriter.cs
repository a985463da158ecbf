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

/// <summary>
/// Writes an <see cref="XElement"/>. The parts that were loaded and have not changed keep their source text. The parts that were made
/// from a new document take the prefixes and the indent of the output.
/// </summary>
internal sealed class XElementWriter(
    ByteBuffer output,
    NamespaceWriter namespaces,
    SourceNodeTable sourceNodes,
    SourceLayout layout,
    Action<Diagnostic> report
)
{
    // The large source elements that have been read. Many copies of an object may each replace or keep a part of one, so it is cached
    // when it is read for the second time. Until then its entry is null.
    private readonly Dictionary<TextOrigin, UntypedSourceElement?> _largeSources = [];
    private bool _hasStopped;

    // The source element that the outermost XElement replaces, if it has an origin elsewhere.
    private UntypedSourceElement? _replaced;

    /// <summary>Returns the prefix that an xmlns attribute of this name declares.</summary>
    public static string PrefixDeclaredBy(XName declaration) => declaration.Namespace == XNamespace.None ? "" : declaration.LocalName;

    /// <summary>Returns the content of a text node, comment or processing instruction, without its delimiters.</summary>
    public static string GetContent(XNode node) =>
        node switch
        {
            XText text => text.Value,
            XComment comment => comment.Value,
            XProcessingInstruction instruction => $"{instruction.Target} {instruction.Data}".TrimEnd(' '),
            _ => "",
        };

    /// <summary>Writes an element with all its content.</summary>
    /// <param name="element">The XML.</param>
    /// <param name="name">The name to write, which need not be the element's own.</param>
    /// <param name="inPlace">The source element that was in this position. It is used if the element has no origin of its own.</param>
    /// <param name="onName">Is called with the name as it is written, while the element's namespace prefixes are in scope.</param>
    public void Write(XElement element, XName name, TextOrigin inPlace, Action<byte[]> onName)
    {
        _hasStopped = false;
        int nodeCount = sourceNodes.Count;
        TextOrigin origin = TextOrigin.OfElement(element);
        UntypedSourceElement? source = ReadSource(origin.Text is null ? inPlace : origin);
        _replaced = origin.Text is null || origin.Text == inPlace.Text ? null : ReadSource(inPlace);
        Write(element, name, source, isInSourceParent: false, onName);
        sourceNodes.Count = nodeCount;
    }

    // Indenting adds white space, which is safe only if the element has no text other than white space.
    private static bool MayIndent(XElement element, UntypedSourceElement? source) =>
        source is { IsIndented: true }
        && element.Nodes().All(node => node is not XText text || (text is not XCData && string.IsNullOrWhiteSpace(text.Value)))
        && (string?)element.AncestorsAndSelf().Attributes(XNamespace.Xml + "space").FirstOrDefault() != "preserve";

    private UntypedSourceElement? ReadSource(TextOrigin origin)
    {
        if (origin.Loaded is not { } text)
        {
            return null;
        }

        bool wasRead = _largeSources.TryGetValue(origin, out UntypedSourceElement? source);
        if (source is not null)
        {
            source.ReturnTakenLeaves();
            return source;
        }

        int node = sourceNodes.Read(text.Bytes, origin.Start);
        source = sourceNodes[node].IsText ? null : new UntypedSourceElement(text, sourceNodes, node);
        if (wasRead)
        {
            sourceNodes.Keep();
            _largeSources[origin] = source;
        }
        else if (sourceNodes[node].End - origin.Start > SourceCache.MaxSmallLength)
        {
            _largeSources[origin] = null;
        }

        return source;
    }

    private void Write(XElement element, XName name, UntypedSourceElement? source, bool isInSourceParent, Action<byte[]>? onName = null)
    {
        if (_hasStopped || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            ReportTooDeep();
            return;
        }

        NewXElementInfo? newElement = element.Annotation<NewXElementInfo>();
        source = newElement is null ? source : null;
        int start = output.Length;
        namespaces.OpenElement();
        ReadOnlySpan<byte> text = source is null ? [] : source.Loaded.Bytes;
        HashSet<XName> declarations = newElement is null ? DeclarePrefixes(element, name, source) : [];
        newElement?.DeclarePrefixes(element, name, namespaces);
        if (source is not null && !isInSourceParent)
        {
            DeclareInheritedPrefixes(element, source);
        }

        bool keepsName =
            source?.Name == name && namespaces.TryBind(NamespaceReader.GetPrefix(source.Node.GetName(text)), name.NamespaceName);
        byte[] tagName = keepsName
            ? [.. source!.Node.GetName(text)]
            : Encoding.UTF8.GetBytes(namespaces.GetElementName(name.NamespaceName, name.LocalName));
        output.Append((byte)'<');
        output.Append(tagName);
        namespaces.EndName();
        onName?.Invoke(tagName);
        WriteAttributes(element, source, declarations);
        output.Append(source is null ? [] : text[source.Padding]);
        if (element.FirstNode is null && (source?.Node.IsEmptyTag ?? element.IsEmpty))
        {
            output.Append("/>"u8);
        }
        else
        {
            output.Append((byte)'>');
            if (newElement is null)
            {
                WriteContent(element, source);
            }
            else
            {
                WriteNewContent(element, newElement, start);
            }

            if (keepsName && !source!.Node.IsEmptyTag)
            {
                output.Append(text[source.Node.ContentEnd..source.Node.End]);
            }
            else
            {
                output.AppendEndTag(tagName);
            }
        }

        namespaces.CloseElement();
    }

    private void ReportTooDeep()
    {
        if (!_hasStopped)
        {
            report(new Diagnostic(XmlRules.Limit, "elements are nested deeper than this thread's stack allows") { IsFatal = true });
        }

        _hasStopped = true;
    }

    // Returns the namespace declarations that the source tag had too, which keep their position in it. Any other is written only if it
    // changes what a prefix means.
    private HashSet<XName> DeclarePrefixes(XElement element, XName name, UntypedSourceElement? source)
    {
        HashSet<XName> inPlace = [];
        HashSet<XName> sourceNames = [.. source?.Attributes.Select(attribute => attribute.Name) ?? []];
        foreach (XAttribute declaration in element.Attributes().Where(attribute => attribute.IsNamespaceDeclaration))
        {
            string prefix = PrefixDeclaredBy(declaration.Name);
            if (prefix.Length == 0 && name.Namespace == XNamespace.None && declaration.Value.Length > 0)
            {
                continue;
            }

            if (sourceNames.Contains(declaration.Name) && !IsMadeRedundant(declaration, source!))
            {
                inPlace.Add(declaration.Name);
                namespaces.RecordDeclaration(prefix, declaration.Value);
            }
            else
            {
                namespaces.TryBind(prefix, CheckCharacters(declaration.Value));
            }
        }

        // The xsi:type, or a value of that type, may be a name without a prefix. It must keep the default namespace that it had in the
        // source.
        if (element.Attribute(XElementBuilder.XsiTypeName)?.Value is { } type && (source is not null || !type.Contains(':')))
        {
            bool keepsSourceDefault = source is not null && element.Attribute("xmlns") is null;
            string uri = keepsSourceDefault
                ? source!.Loaded.PrefixesAt(source.Node.Start + 1).DefaultNamespace
                : element.GetDefaultNamespace().NamespaceName;
            namespaces.TryBind("", name.Namespace == XNamespace.None ? "" : uri);
        }

        return inPlace;
    }

    // The root of a document declares every prefix that it uses. Inside another file, it need not repeat those that are in scope there.
    private bool IsMadeRedundant(XAttribute declaration, UntypedSourceElement source) =>
        source.Loaded.PrefixesAt(source.Node.Start) == PrefixScope.Empty
        && declaration.Value is not ("" or PrefixScope.XmlNamespace)
        && namespaces.LookupNamespace(PrefixDeclaredBy(declaration.Name)) == declaration.Value
        && _replaced?.Attributes.Exists(attribute => attribute.Name == declaration.Name) != true;

    // The element's values may be qualified names whose prefixes were declared on its ancestors in the source file.
    private void DeclareInheritedPrefixes(XElement element, UntypedSourceElement source)
    {
        PrefixScope outer = source.Loaded.PrefixesAt(source.Node.Start);
        foreach (string prefix in source.PossiblePrefixes)
        {
            if (
                outer.LookupNamespace(prefix) is { } uri
                && namespaces.LookupNamespace(prefix) != uri
                && element.Attribute(XNamespace.Xmlns + prefix) is null
            )
            {
                namespaces.TryBind(prefix, uri);
            }
        }
    }

    private void WriteAttributes(XElement element, UntypedSourceElement? source, HashSet<XName> declarations)
    {
        NewXElementInfo? newElement = element.Annotation<NewXElementInfo>();
        OrderedDictionary<XName, string?> values = new(
            element
                .Attributes()
                .Where(attribute => !attribute.IsNamespaceDeclaration || declarations.Contains(attribute.Name))
                .Select(attribute =>
                    KeyValuePair.Create(attribute.Name, (string?)(newElement?.Respell(attribute, namespaces) ?? attribute.Value))
                )
        );
        foreach ((AttributeSpan span, XName name) in source?.Attributes ?? [])
        {
            ReadOnlySpan<byte> text = source!.Loaded.Bytes;
            bool isQualified = name.Namespace != XNamespace.None && name.Namespace != XNamespace.Xmlns;
            if (values.GetValueOrDefault(name) is not { } value)
            {
                continue;
            }

            // If the source prefix cannot be bound here, the attribute is written anew below.
            if (isQualified && !namespaces.TryBind(NamespaceReader.GetPrefix(span.Name(text)), name.NamespaceName))
            {
                continue;
            }

            values[name] = null;
            byte sourceQuote = text[span.ValueEnd];
            if (source.HasValue(span, value))
            {
                output.Append(text[span.Start..span.ValueEnd]);
            }
            else
            {
                output.Append(text[span.Start..span.ValueStart]);
                XmlEscaper.Write(Encoding.UTF8.GetBytes(CheckCharacters(value)), output, sourceQuote);
            }

            output.Append(sourceQuote);
        }

        foreach ((XName name, string? value) in values.Where(pair => pair.Value is not null))
        {
            XmlEscaper.WriteAttribute(
                namespaces.GetAttributeName(name.NamespaceName, name.LocalName),
                Encoding.UTF8.GetBytes(CheckCharacters(value!)),
                output,
                layout.Quote
            );
        }
    }

    private void WriteContent(XElement element, UntypedSourceElement? source)
    {
        bool indents = source is not null && element.Elements().Count() > source.ChildrenInOrder.Count && MayIndent(element, source);
        byte[] closingIndentation = [];
        int index = 0;
        foreach (XNode node in element.Nodes())
        {
            if (node is not XElement child)
            {
                closingIndentation = [];
                WriteLeaf(node, source);
                continue;
            }

            if (indents && !output.Written.EndsWith(source!.ChildIndentation))
            {
                // The white space that was before the end tag is cut out here, and written again after the new child.
                int length = SourceLayout.FindIndentation(output.Written, output.Length).Length;
                if (length > 0)
                {
                    closingIndentation = output.RemoveFrom(output.Length - length);
                }

                output.Append(source.ChildIndentation);
            }

            UntypedSourceElement? childSource = ReadSourceOfChild(child, source, index);
            bool isInSourceParent =
                childSource?.Loaded == source?.Loaded && source?.ChildrenByOffset.ContainsKey(childSource!.Node.Start) == true;
            Write(child, child.Name, childSource, isInSourceParent);
            index++;
        }

        output.Append(closingIndentation);
    }

    private void WriteNewContent(XElement element, NewXElementInfo info, int elementStart)
    {
        bool replacesIndentation = info.HasOnlyIndentation(element);
        byte[] indentation = elementStart == 0 ? layout.LineEnd : [.. SourceLayout.FindIndentation(output.Written, elementStart)];
        bool indents = replacesIndentation && SourceLayout.StartsWithLineBreak(indentation);
        foreach (XNode node in element.Nodes().Where(node => !replacesIndentation || node is not XText))
        {
            if (indents)
            {
                output.Append(indentation);
                output.Append(layout.CanIndent(indentation.Length) ? layout.Indent : []);
            }

            if (node is XElement child)
            {
                Write(child, child.Name, ReadSource(TextOrigin.OfElement(child)), isInSourceParent: false);
            }
            else
            {
                WriteLeaf(node is XText text ? info.Respell(text, namespaces) : node, source: null);
            }
        }

        output.Append(indents ? indentation : []);
    }

    // A copy made with the XElement constructor has no origins, so its children are matched with the source children by position.
    private UntypedSourceElement? ReadSourceOfChild(XElement child, UntypedSourceElement? parent, int index)
    {
        TextOrigin origin = TextOrigin.OfElement(child);
        if (origin.Text is not null)
        {
            return origin.Text == parent?.Loaded && parent.ChildrenByOffset.TryGetValue(origin.Start, out int node)
                ? new UntypedSourceElement(parent.Loaded, sourceNodes, node)
                : ReadSource(origin);
        }

        bool isCopy = parent is not null && TextOrigin.OfElement(child.Parent!).Text is null && index < parent.ChildrenInOrder.Count;
        return isCopy ? new UntypedSourceElement(parent!.Loaded, sourceNodes, parent.ChildrenInOrder[index]) : null;
    }

    private void WriteLeaf(XNode node, UntypedSourceElement? source)
    {
        // Copied text could form "]]>", or a single CR LF line end, together with the text that now precedes it.
        bool mayJoin = node is XText and not XCData && output.Written is [.., (byte)']' or (byte)'\r'];
        if (source is not null && source.TryTake(node, out ReadOnlySpan<byte> written) && !mayJoin)
        {
            output.Append(written);
            return;
        }

        string value = CheckCharacters(GetContent(node));
        switch (node)
        {
            case XCData:
                output.Append("<![CDATA["u8);
                output.Append(value);
                XmlEscaper.EscapeInCDataFrom(output.Length - Encoding.UTF8.GetByteCount(value), output);
                output.Append("]]>"u8);
                break;
            case XText:
                // An LF directly after a CR would be read back as part of the same line end, so another LF is put before it.
                if (value.StartsWith('\n') && output.Written.EndsWith((byte)'\r'))
                {
                    output.Append("\n"u8);
                }

                XmlEscaper.Write(Encoding.UTF8.GetBytes(value), output);
                break;
            case XComment:
                // A comment may not end in a hyphen either, so the first hyphen of its closing delimiter is checked with it.
                output.Append($"<!--{CheckAbsent("--", value + "-")}->");
                break;
            case XProcessingInstruction:
                output.Append($"<?{CheckAbsent("?>", value)}?>");
                break;
        }
    }

    // Reports a sequence that a comment or processing instruction cannot contain, since XML has no escapes there. Returns the text.
    private string CheckAbsent(string forbidden, string text)
    {
        if (text.Contains(forbidden, StringComparison.Ordinal))
        {
            string cause = $"{MessageText.Quote(text)} cannot be written, since XML does not allow '{forbidden}' there";
            report(new Diagnostic(XmlRules.InvalidValue, cause) { IsFatal = true });
        }

        return text;
    }

    // Reports a character that XML does not allow. Returns the text.
    private string CheckCharacters(string text)
    {
        if (StringType.ValidateCharacters(text) is { } diagnostic)
        {
            report(diagnostic);
        }

        return text;
    }
}
