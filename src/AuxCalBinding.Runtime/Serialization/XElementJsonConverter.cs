using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Xml;
using System.Xml.Linq;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: converts an <see cref="XElement"/> to and from a JSON string of XML.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class XElementJsonConverter : JsonConverter<XElement>
{
    /// <inheritdoc/>
    public override XElement Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        XNameJsonConverter.ParseOrThrow(reader.GetString(), text => XElement.Load(XmlReader.Create(new StringReader(text))));

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, XElement value, JsonSerializerOptions options)
    {
        var text = new StringBuilder();
        var settings = new XmlWriterSettings { OmitXmlDeclaration = true, NewLineHandling = NewLineHandling.Entitize };
        using (var xml = XmlWriter.Create(text, settings))
        {
            value.WriteTo(xml);
        }

        writer.WriteStringValue(text.ToString());
    }
}
