using System.Text;
using System.Xml;

namespace AuxCalBinding.Runtime.Serialization;

/// <summary>
/// Copies one element between the XmlReader or XmlWriter of XmlSerializer and this library's UTF-8 text, without changing any
/// character of its values.
/// </summary>
/// <remarks>
/// With <c>inheritsNamespace</c>, elements that have no namespace in this library's text are in the namespace of the outer element on
/// the serializer's side.
/// </remarks>
internal static class XmlCopier
{
    /// <summary>Returns the element that the reader is on as a UTF-8 document, and moves the reader past it.</summary>
    public static byte[] ReadElement(XmlReader reader, bool inheritsNamespace)
    {
        var text = new MemoryStream();
        var settings = new XmlWriterSettings
        {
            Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            NewLineHandling = NewLineHandling.Entitize,
            OmitXmlDeclaration = true,
        };
        using (var writer = XmlWriter.Create(text, settings))
        {
            string inherited = inheritsNamespace ? reader.NamespaceURI : "";
            Copy(reader, writer, uri => uri == inherited ? "" : uri, withOuterTags: true);
        }

        return text.ToArray();
    }

    /// <summary>Writes the attributes and the content of a document's root into the element that the writer has opened.</summary>
    public static void WriteRootContent(byte[] document, XmlWriter writer, bool inheritsNamespace)
    {
        using var reader = XmlReader.Create(new MemoryStream(document));
        reader.MoveToContent();
        Copy(reader, writer, uri => inheritsNamespace && uri.Length == 0 ? null : uri, withOuterTags: false);
    }

    private static void Copy(XmlReader reader, XmlWriter writer, Func<string, string?> mapNamespace, bool withOuterTags)
    {
        int depth = reader.Depth;
        bool isDone = false;
        while (!isDone)
        {
            bool hasTags = withOuterTags || reader.Depth > depth;
            bool isEmpty = reader.NodeType == XmlNodeType.Element && reader.IsEmptyElement;
            isDone = reader.Depth == depth && (isEmpty || reader.NodeType == XmlNodeType.EndElement);
            if (reader.NodeType == XmlNodeType.Element)
            {
                if (hasTags)
                {
                    string? uri = mapNamespace(reader.NamespaceURI);
                    writer.WriteStartElement(string.IsNullOrEmpty(uri) ? null : reader.Prefix, reader.LocalName, uri);
                }

                CopyAttributes(reader, writer);
                if (withOuterTags && reader.Depth == depth)
                {
                    CopyOuterPrefixes(reader, writer);
                }
            }
            else if (
                reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace
            )
            {
                WriteText(writer, reader.Value, "\r");
            }

            if (hasTags && (isEmpty || reader.NodeType == XmlNodeType.EndElement))
            {
                writer.WriteEndElement();
            }

            // The reader also moves past the last node, which is where XmlSerializer expects it.
            if (!reader.Read())
            {
                return;
            }
        }
    }

    // A declaration of the default namespace is not copied, because the writer adds one wherever an element needs it.
    private static void CopyAttributes(XmlReader reader, XmlWriter writer)
    {
        while (reader.MoveToNextAttribute())
        {
            if (reader.Name != "xmlns")
            {
                writer.WriteStartAttribute(reader.Prefix, reader.LocalName, reader.NamespaceURI);
                WriteText(writer, reader.Value, "\r\n\t");
                writer.WriteEndAttribute();
            }
        }

        reader.MoveToElement();
    }

    // A value, such as that of xsi:type, may use a prefix that is declared outside the element.
    private static void CopyOuterPrefixes(XmlReader reader, XmlWriter writer)
    {
        IDictionary<string, string>? inScope = (reader as IXmlNamespaceResolver)?.GetNamespacesInScope(XmlNamespaceScope.ExcludeXml);
        foreach ((string prefix, string uri) in inScope?.AsEnumerable() ?? [])
        {
            bool isDeclaredOutside = prefix != "" && reader.GetAttribute("xmlns:" + prefix) is null;
            if (isDeclaredOutside)
            {
                writer.WriteAttributeString("xmlns", prefix, null, uri);
            }
        }
    }

    // Some writers do not escape line ends and tabs, and the next reader would then normalize them.
    private static void WriteText(XmlWriter writer, ReadOnlySpan<char> text, string charactersToEscape)
    {
        for (int index = text.IndexOfAny(charactersToEscape); index >= 0; index = text.IndexOfAny(charactersToEscape))
        {
            writer.WriteString(text[..index].ToString());
            writer.WriteCharEntity(text[index]);
            text = text[(index + 1)..];
        }

        writer.WriteString(text.ToString());
    }
}
