using System.Text.Json;
using System.Text.Json.Serialization;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: converts an optional value that needs a converter.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NullableJsonConverter<T, TConverter> : JsonConverter<T?>
    where T : struct
    where TConverter : JsonConverter<T>, new()
{
    private static readonly TConverter ValueConverter = new();

    /// <inheritdoc/>
    public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        ValueConverter.Read(ref reader, typeof(T), options);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, T? value, JsonSerializerOptions options) =>
        ValueConverter.Write(writer, value!.Value, options);
}
