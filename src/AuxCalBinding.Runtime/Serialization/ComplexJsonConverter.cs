using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>
/// For generated code: converts a complex number to and from a JSON object. Without it, JsonSerializer would read every complex number
/// back as zero.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ComplexJsonConverter : JsonConverter<Complex>
{
    /// <inheritdoc/>
    public override Complex Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        return Read(document.RootElement, options);
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Complex value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        writer.WriteMemberName(nameof(value.Real), options).WriteDouble(value.Real);
        writer.WriteMemberName(nameof(value.Imaginary), options).WriteDouble(value.Imaginary);
        writer.WriteEndObject();
    }

    internal static Complex Read(JsonElement source, JsonSerializerOptions options)
    {
        var members = new JsonObjectReader(source, options);
        return new Complex(members.GetDouble(nameof(Complex.Real)), members.GetDouble(nameof(Complex.Imaginary)));
    }
}
