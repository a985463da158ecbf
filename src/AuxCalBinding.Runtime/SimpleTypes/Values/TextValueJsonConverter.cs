using System.Text.Json;
using System.Text.Json.Serialization;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// Converts an <see cref="XsdDecimal"/>, <see cref="XsdDateTime"/> or <see cref="XsdDuration"/> to and from a JSON string. The
/// converter is public so that source-generated serializers can use it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TextValueJsonConverter<T> : JsonConverter<T>
    where T : struct, IParsable<T>
{
    /// <inheritdoc/>
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        string? text = reader.GetString();
        if (string.IsNullOrEmpty(text))
        {
            return default;
        }

        if (!T.TryParse(text, null, out T value))
        {
            throw new JsonException($"Found {MessageText.Quote(text)}, expected an {typeof(T).Name}.");
        }

        return value;
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue(value.ToString());
}
