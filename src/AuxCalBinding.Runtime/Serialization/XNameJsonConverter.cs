using System.Text.Json;
using System.Text.Json.Serialization;
using System.Xml;
using System.Xml.Linq;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: converts a qualified name to and from the JSON string <c>{uri}name</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class XNameJsonConverter : JsonConverter<XName>
{
    /// <inheritdoc/>
    public override XName Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        ParseOrThrow(reader.GetString(), XName.Get);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, XName value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());

    /// <summary>Parses a string as XML of some kind, and reports a failure as a <see cref="JsonException"/>.</summary>
    internal static T ParseOrThrow<T>(string? text, Func<string, T> parse)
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
