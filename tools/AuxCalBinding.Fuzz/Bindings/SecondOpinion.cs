using System.Globalization;
using System.Xml;
using System.Xml.Schema;

namespace AuxCalBinding.Fuzz.Bindings;

/// <summary>What System.Xml makes of a file: its first error, if any, and its names and typed values in their order.</summary>
internal sealed record Reading(XmlQualifiedName? Root, string? Error, IReadOnlyList<string> Values);

/// <summary>Reads files with System.Xml's validator, which shares no code with ours.</summary>
internal sealed class SecondOpinion(XmlSchemaSet schemas)
{
    public Reading Read(byte[] xml)
    {
        XmlQualifiedName? root = null;
        string? error = null;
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
                    error ??= root is null && reader.SchemaInfo?.SchemaElement is null ? "The root is not declared." : null;
                    root ??= new XmlQualifiedName(reader.LocalName, reader.NamespaceURI);
                    open.Peek().EndText(reader);
                    open.Push(new OpenElement(StartTag(reader), reader.SchemaInfo?.SchemaType));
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
            return new Reading(root, failure.Message, []);
        }

        return new Reading(root, error, [.. open.Peek().Parts.SelectMany(part => part)]);
    }

    private static string StartTag(XmlReader reader)
    {
        SortedSet<string> attributes = new(StringComparer.Ordinal);
        while (reader.MoveToNextAttribute())
        {
            if (reader.NamespaceURI is not (XmlSchema.InstanceNamespace or "http://www.w3.org/2000/xmlns/"))
            {
                attributes.Add(
                    $"{{{reader.NamespaceURI}}}{reader.LocalName}={Canonical(reader.SchemaInfo?.SchemaType?.Datatype, reader.Value, reader)}"
                );
            }
        }

        reader.MoveToElement();
        return $"<{{{reader.NamespaceURI}}}{reader.LocalName} {string.Join(' ', attributes)}{(reader.SchemaInfo?.IsNil == true ? " nil" : "")}>";
    }

    private static string Canonical(XmlSchemaDatatype? type, string text, XmlReader scope)
    {
        try
        {
            return Spell(type?.ParseValue(text, new NameTable(), (IXmlNamespaceResolver)scope) ?? text);
        }
        catch (XmlSchemaException)
        {
            return text;
        }
    }

    // Sentinel-1 holds arrays of numbers in strings, so words that are numbers are compared as numbers. System.Xml collapses white
    // space alone to one space rather than to nothing.
    private static string Spell(object value) =>
        value switch
        {
            Array items => string.Join(' ', items.Cast<object>().Select(Spell)),
            DateTime time => (time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time).ToString("O", CultureInfo.InvariantCulture),
            decimal number => number.ToString("G29", CultureInfo.InvariantCulture),
            " " => "",
            string text
                when text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is [_, ..] words
                    && words.All(word => NumberIn(word) is not null) => string.Join(' ', words.Select(word => Spell(NumberIn(word)!))),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    private static double? NumberIn(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    private sealed class OpenElement(string tag, XmlSchemaType? type)
    {
        public string Text { get; set; } = "";

        public List<List<string>> Parts { get; } = [];

        public void EndText(XmlReader scope)
        {
            bool isContent = type is null or XmlSchemaComplexType { ContentType: XmlSchemaContentType.Mixed } && tag.Length > 0;
            if (type?.Datatype is not null || (isContent && Text.Length > 0))
            {
                Parts.Add([type?.Datatype is { } simple ? Canonical(simple, Text, scope) : Text]);
            }

            Text = "";
        }

        // The children of xs:all have no order, so a new file may have another.
        public List<string> Close(XmlReader scope)
        {
            EndText(scope);
            bool isAll = type is XmlSchemaComplexType { ContentTypeParticle: XmlSchemaAll };
            IEnumerable<List<string>> parts = isAll ? Parts.OrderBy(part => part[0], StringComparer.Ordinal) : Parts;
            return [tag, .. parts.SelectMany(part => part), "</>"];
        }
    }
}
