using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: converts a list whose items need a converter. A converter on a property must convert the property's whole type,
/// so that of an item cannot be put there directly.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ListJsonConverter<T, TConverter> : JsonConverter<List<T>>
    where TConverter : JsonConverter<T>, new()
{
    private static readonly TConverter ItemConverter = new();

    /// <inheritdoc/>
    public override List<T> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        ReadItems(ref reader, options);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, List<T> value, JsonSerializerOptions options) =>
        WriteItems(writer, CollectionsMarshal.AsSpan(value), options);

    internal static List<T> ReadItems(ref Utf8JsonReader reader, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
        {
            throw new JsonException("Expected an array.");
        }

        List<T> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            bool isNull = reader.TokenType == JsonTokenType.Null && default(T) is null;
            items.Add(isNull ? default! : ItemConverter.Read(ref reader, typeof(T), options)!);
        }

        return items;
    }

    internal static void WriteItems(Utf8JsonWriter writer, ReadOnlySpan<T> items, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        foreach (T item in items)
        {
            if (item is null)
            {
                writer.WriteNullValue();
            }
            else
            {
                ItemConverter.Write(writer, item, options);
            }
        }

        writer.WriteEndArray();
    }
}
