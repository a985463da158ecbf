using System.Text;
using System.Xml;

namespace AuxCalBinding.Runtime.Serialization;

/// <summary>
/// Carries one element between XmlSerializer's reader or writer and our text, with every character as it is. Where the namespace is
/// inherited, elements that have none in our text have that of the outer element in the serializer's.
/// </summary>
internal static class XmlCopier
{
    /// <summary>Gives the element that the reader is on as a document, and moves past it.</summary>
    public static byte[] Capture(XmlReader reader, bool inheritsNamespace)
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
    public static void Replay(byte[] document, XmlWriter writer, bool inheritsNamespace)
    {
        using var reader = XmlReader.Create(new MemoryStream(document));
        reader.MoveToContent();
        Copy(reader, writer, uri => inheritsNamespace && uri.Length == 0 ? null : uri, withOuterTags: false);
    }

    private static void Copy(XmlReader reader, XmlWriter writer, Func<string, string?> namespaceOf, bool withOuterTags)
    {
        int depth = reader.Depth;
        for (bool isDone = false; !isDone; isDone |= !reader.Read())
        {
            bool hasTags = withOuterTags || reader.Depth > depth;
            bool isEmpty = reader.NodeType == XmlNodeType.Element && reader.IsEmptyElement;
            isDone = reader.Depth == depth && (isEmpty || reader.NodeType == XmlNodeType.EndElement);
            if (reader.NodeType == XmlNodeType.Element)
            {
                if (hasTags)
                {
                    string? uri = namespaceOf(reader.NamespaceURI);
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
        }
    }

    // The writer declares the default namespace itself, where an element needs it.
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

    // A value such as that of xsi:type may use a prefix from further out.
    private static void CopyOuterPrefixes(XmlReader reader, XmlWriter writer)
    {
        IDictionary<string, string>? inScope = (reader as IXmlNamespaceResolver)?.GetNamespacesInScope(XmlNamespaceScope.ExcludeXml);
        foreach (
            (string prefix, string uri) in inScope?.Where(pair => pair.Key != "" && reader.GetAttribute("xmlns:" + pair.Key) is null) ?? []
        )
        {
            writer.WriteAttributeString("xmlns", prefix, null, uri);
        }
    }

    // Some writers leave line ends and tabs as they are, and the next reader would then normalise them.
    private static void WriteText(XmlWriter writer, ReadOnlySpan<char> text, string fragile)
    {
        for (int index; (index = text.IndexOfAny(fragile)) >= 0; text = text[(index + 1)..])
        {
            writer.WriteString(text[..index].ToString());
            writer.WriteCharEntity(text[index]);
        }

        writer.WriteString(text.ToString());
    }
}
