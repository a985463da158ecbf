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
        var members = new JsonObjectReader(JsonElement.ParseValue(ref reader), options);
        XName name = XNameJsonConverter.ParseOrThrow(members.GetString(nameof(XAttribute.Name)), XName.Get);
        return new XAttribute(name, members.GetRequired(nameof(XAttribute.Value)).GetString()!);
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, XAttribute value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        writer.WriteMemberName(nameof(value.Name), options).WriteStringValue(value.Name.ToString());
        writer.WriteMemberName(nameof(value.Value), options).WriteStringValue(value.Value);
        writer.WriteEndObject();
    }
}
