using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: a complex number as an object. Without it, JsonSerializer reads every one back as zero.</summary>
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
        writer.WriteMember(nameof(value.Real), options).WriteReal(value.Real);
        writer.WriteMember(nameof(value.Imaginary), options).WriteReal(value.Imaginary);
        writer.WriteEndObject();
    }

    internal static Complex Read(JsonElement source, JsonSerializerOptions options)
    {
        var members = new JsonMembers(source, options);
        return new Complex(members.Number(nameof(Complex.Real)), members.Number(nameof(Complex.Imaginary)));
    }
}

/// <summary>For generated code: an integer of any size as a JSON number.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class BigIntegerJsonConverter : JsonConverter<BigInteger>
{
    /// <inheritdoc/>
    public override BigInteger Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        string text = document.RootElement.ToString();
        return BigInteger.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out BigInteger value)
            ? value
            : throw new JsonException($"Found {Wording.Quote(text)}, expected a whole number.");
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, BigInteger value, JsonSerializerOptions options) =>
        writer.WriteRawValue(value.ToString(CultureInfo.InvariantCulture));
}

/// <summary>For generated code: a double that may be NaN or infinite, where it lies too deep for JsonNumberHandling.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RealJsonConverter : JsonConverter<double>
{
    /// <inheritdoc/>
    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.Number ? reader.GetDouble() : JsonMembers.RealOf(JsonElement.ParseValue(ref reader));

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) => writer.WriteReal(value);
}
