using System.Text.Json;
using System.Text.Json.Serialization;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: converts an array whose items need a converter.</summary>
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
