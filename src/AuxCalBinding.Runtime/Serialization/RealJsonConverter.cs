using System.Text.Json;
using System.Text.Json.Serialization;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: converts a double that may be NaN or infinite, where it is nested too deeply in collections for
/// JsonNumberHandling to apply.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RealJsonConverter : JsonConverter<double>
{
    /// <inheritdoc/>
    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.Number ? reader.GetDouble() : JsonObjectReader.ReadDouble(JsonElement.ParseValue(ref reader));

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) => writer.WriteDouble(value);
}
