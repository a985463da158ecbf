using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace AuxCalBinding.Runtime.CompilerServices;

// A converter on a property must take the property's whole type, so these carry an item's converter through its containers.

/// <summary>For generated code: a list whose items need a converter.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ListJsonConverter<T, TConverter> : JsonConverter<List<T>>
    where TConverter : JsonConverter<T>, new()
{
    private static readonly TConverter Items = new();

    /// <inheritdoc/>
    public override List<T> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        ReadItems(ref reader, options);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, List<T> value, JsonSerializerOptions options) =>
        WriteItems(writer, CollectionsMarshal.AsSpan(value), options);

    internal static List<T> ReadItems(ref Utf8JsonReader reader, JsonSerializerOptions options)
    {
        List<T> items = reader.TokenType == JsonTokenType.StartArray ? [] : throw new JsonException("Expected an array.");
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(
                reader.TokenType == JsonTokenType.Null && default(T) is null ? default! : Items.Read(ref reader, typeof(T), options)!
            );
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
                Items.Write(writer, item, options);
            }
        }

        writer.WriteEndArray();
    }
}

/// <summary>For generated code: an array whose items need a converter.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ArrayJsonConverter<T, TConverter> : JsonConverter<T[]>
    where TConverter : JsonConverter<T>, new()
{
    /// <inheritdoc/>
    public override T[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        [.. ListJsonConverter<T, TConverter>.ReadItems(ref reader, options)];

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, T[] value, JsonSerializerOptions options) =>
        ListJsonConverter<T, TConverter>.WriteItems(writer, value, options);
}

/// <summary>For generated code: an optional value that needs a converter.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NullableJsonConverter<T, TConverter> : JsonConverter<T?>
    where T : struct
    where TConverter : JsonConverter<T>, new()
{
    private static readonly TConverter Value = new();

    /// <inheritdoc/>
    public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Value.Read(ref reader, typeof(T), options);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, T? value, JsonSerializerOptions options) =>
        Value.Write(writer, value!.Value, options);
}
