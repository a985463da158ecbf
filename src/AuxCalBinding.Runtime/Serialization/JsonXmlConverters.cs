using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Xml;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: a qualified name as the string <c>{uri}name</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class XNameJsonConverter : JsonConverter<XName>
{
    /// <inheritdoc/>
    public override XName Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Parse(reader.GetString(), XName.Get);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, XName value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());

    internal static T Parse<T>(string? text, Func<string, T> parse)
    {
        try
        {
            return parse(text!);
        }
        catch (Exception malformed) when (malformed is XmlException or ArgumentException)
        {
            throw new JsonException(malformed.Message, malformed);
        }
    }
}

/// <summary>For generated code: an attribute as an object with its name and its value.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class XAttributeJsonConverter : JsonConverter<XAttribute>
{
    /// <inheritdoc/>
    public override XAttribute Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var members = new JsonMembers(JsonElement.ParseValue(ref reader), options);
        XName name = XNameJsonConverter.Parse(members.Text(nameof(XAttribute.Name)), XName.Get);
        return new XAttribute(name, members.Required(nameof(XAttribute.Value)).GetString()!);
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, XAttribute value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        writer.WriteMember(nameof(value.Name), options).WriteStringValue(value.Name.ToString());
        writer.WriteMember(nameof(value.Value), options).WriteStringValue(value.Value);
        writer.WriteEndObject();
    }
}

/// <summary>For generated code: an untyped element as a string of XML.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class XElementJsonConverter : JsonConverter<XElement>
{
    /// <inheritdoc/>
    public override XElement Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        XNameJsonConverter.Parse(reader.GetString(), text => XElement.Load(XmlReader.Create(new StringReader(text))));

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, XElement value, JsonSerializerOptions options)
    {
        var text = new StringBuilder();
        using (
            var xml = XmlWriter.Create(
                text,
                new XmlWriterSettings { OmitXmlDeclaration = true, NewLineHandling = NewLineHandling.Entitize }
            )
        )
        {
            value.WriteTo(xml);
        }

        writer.WriteStringValue(text.ToString());
    }
}
