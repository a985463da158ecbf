using System.Text.Json;
using System.Text.Json.Serialization;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: converts an attribute to and from a JSON object with its name and its value.</summary>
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
