using System.Globalization;
using System.Xml;
using System.Xml.Schema;

namespace AuxCalBinding.Fuzz.Bindings;

/// <summary>The result of reading a file with System.Xml.</summary>
/// <param name="Root">The name of the root element, or null if none was read.</param>
/// <param name="Error">The first error, or null if the file is valid.</param>
/// <param name="Values">The tags and values in document order, in a canonical form that does not depend on their spelling.</param>
internal sealed record SystemXmlResult(XmlQualifiedName? Root, string? Error, IReadOnlyList<string> Values);

/// <summary>
/// Reads and validates files with System.Xml, as an independent reference that shares no code with this project's reader.
/// </summary>
internal sealed class SystemXmlReader(XmlSchemaSet schemas)
{
    public SystemXmlResult Read(byte[] xml)
    {
        XmlQualifiedName? root = null;
        string? error = null;

        // The bottom of the stack stands for the document, and collects the root element.
        Stack<OpenElement> open = new([new OpenElement("", null)]);
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            ValidationType = ValidationType.Schema,
            Schemas = schemas,
        };
        settings.ValidationEventHandler += (_, problem) => error ??= problem.Message;
        try
        {
            using var reader = XmlReader.Create(new MemoryStream(xml), settings);
            while (reader.Read())
            {
                if (reader.NodeType == XmlNodeType.Element)
                {
                    if (root is null && reader.SchemaInfo?.SchemaElement is null)
                    {
                        error ??= "The root is not declared.";
                    }

                    root ??= new XmlQualifiedName(reader.LocalName, reader.NamespaceURI);
                    open.Peek().FlushText(reader);
                    open.Push(new OpenElement(FormatStartTag(reader), reader.SchemaInfo?.SchemaType));
                }
                else if (
                    reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace
                )
                {
                    open.Peek().Text += reader.Value;
                }

                if (reader.NodeType == XmlNodeType.EndElement || reader is { NodeType: XmlNodeType.Element, IsEmptyElement: true })
                {
                    OpenElement closed = open.Pop();
                    open.Peek().Parts.Add(closed.Close(reader));
                }
            }
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            return new SystemXmlResult(root, failure.Message, []);
        }

        return new SystemXmlResult(root, error, [.. open.Peek().Parts.SelectMany(part => part)]);
    }

    private static string FormatStartTag(XmlReader reader)
    {
        SortedSet<string> attributes = new(StringComparer.Ordinal);
        while (reader.MoveToNextAttribute())
        {
            if (reader.NamespaceURI is not (XmlSchema.InstanceNamespace or "http://www.w3.org/2000/xmlns/"))
            {
                string value = ToCanonicalText(reader.SchemaInfo?.SchemaType?.Datatype, reader.Value, reader);
                attributes.Add($"{{{reader.NamespaceURI}}}{reader.LocalName}={value}");
            }
        }

        reader.MoveToElement();
        string nil = reader.SchemaInfo?.IsNil == true ? " nil" : "";
        return $"<{{{reader.NamespaceURI}}}{reader.LocalName} {string.Join(' ', attributes)}{nil}>";
    }

    private static string ToCanonicalText(XmlSchemaDatatype? type, string text, XmlReader scope)
    {
        try
        {
            return FormatValue(type?.ParseValue(text, new NameTable(), (IXmlNamespaceResolver)scope) ?? text);
        }
        catch (XmlSchemaException)
        {
            return text;
        }
    }

    private static string FormatValue(object value) =>
        value switch
        {
            Array items => string.Join(' ', items.Cast<object>().Select(FormatValue)),
            DateTime time => (time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time).ToString("O", CultureInfo.InvariantCulture),
            decimal number => number.ToString("G29", CultureInfo.InvariantCulture),

            // System.Xml collapses a text of only white space to one space, rather than to nothing.
            " " => "",
            string text => FormatIfNumbers(text),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    // Sentinel-1 schemas declare arrays of numbers as strings, so a string of numbers is compared by its values.
    private static string FormatIfNumbers(string text)
    {
        double?[] numbers = Array.ConvertAll(text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), TryParseNumber);
        bool isAllNumbers = numbers.Length > 0 && numbers.All(number => number is not null);
        return isAllNumbers ? FormatValue(numbers) : text;
    }

    private static double? TryParseNumber(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    /// <summary>An element whose end tag has not been read yet, with the canonical form of its children and text so far.</summary>
    private sealed class OpenElement(string tag, XmlSchemaType? type)
    {
        public string Text { get; set; } = "";

        public List<List<string>> Parts { get; } = [];

        public void FlushText(XmlReader scope)
        {
            bool isDocument = tag.Length == 0;
            bool allowsText = !isDocument && type is null or XmlSchemaComplexType { ContentType: XmlSchemaContentType.Mixed };
            if (type?.Datatype is { } simpleType)
            {
                Parts.Add([ToCanonicalText(simpleType, Text, scope)]);
            }
            else if (allowsText && Text.Length > 0)
            {
                Parts.Add([Text]);
            }

            Text = "";
        }

        // The children of xs:all have no order, so they are sorted: a new file may have them in another order.
        public List<string> Close(XmlReader scope)
        {
            FlushText(scope);
            bool isAll = type is XmlSchemaComplexType { ContentTypeParticle: XmlSchemaAll };
            IEnumerable<List<string>> parts = isAll ? Parts.OrderBy(part => part[0], StringComparer.Ordinal) : Parts;
            return [tag, .. parts.SelectMany(part => part), "</>"];
        }
    }
}
