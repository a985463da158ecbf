using System.ComponentModel;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding;

/// <summary>
/// Lets JsonSerializer write and read an <see cref="ElevationAntennaPattern"/> of either version. It writes Values for version 2.10 and
/// ValuesDb for 2.9. The converter is public only because source-generated serializers must be able to create it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ElevationAntennaPatternJsonConverter : JsonConverter<ElevationAntennaPattern>
{
    private static readonly ArrayJsonConverter<Complex, ComplexJsonConverter> ComplexArrayConverter = new();

    /// <inheritdoc/>
    public override ElevationAntennaPattern Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        var members = new JsonObjectReader(document.RootElement, options);
        JsonElement? gains = members.GetOptional(nameof(ElevationAntennaPattern.ValuesDb));
        JsonElement? pairs = members.GetOptional(nameof(ElevationAntennaPattern.Values));
        bool hasBoth = gains?.GetArrayLength() > 0 && pairs?.GetArrayLength() > 0;
        if (hasBoth || (gains is null && pairs is null))
        {
            throw new JsonException("An elevation pattern must have either Values or ValuesDb.");
        }

        return new ElevationAntennaPattern
        {
            BeamNominalNearRange = members.GetDouble(nameof(ElevationAntennaPattern.BeamNominalNearRange)),
            BeamNominalNearRangeUnits = members.GetString(nameof(ElevationAntennaPattern.BeamNominalNearRangeUnits)),
            BeamNominalFarRange = members.GetDouble(nameof(ElevationAntennaPattern.BeamNominalFarRange)),
            BeamNominalFarRangeUnits = members.GetString(nameof(ElevationAntennaPattern.BeamNominalFarRangeUnits)),
            ElevationAngleIncrement = members.GetDouble(nameof(ElevationAntennaPattern.ElevationAngleIncrement)),
            ElevationAngleIncrementUnits = members.GetString(nameof(ElevationAntennaPattern.ElevationAngleIncrementUnits)),
            Values = pairs?.EnumerateArray().Select(pair => ComplexJsonConverter.Read(pair, options)).ToArray() ?? [],
            ValuesDb = gains?.EnumerateArray().Select(JsonObjectReader.ReadDouble).ToArray(),
            ValuesUnits = members.GetString(nameof(ElevationAntennaPattern.ValuesUnits)),
        };
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, ElevationAntennaPattern value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        WriteAngle(nameof(value.BeamNominalNearRange), value.BeamNominalNearRange, value.BeamNominalNearRangeUnits);
        WriteAngle(nameof(value.BeamNominalFarRange), value.BeamNominalFarRange, value.BeamNominalFarRangeUnits);
        WriteAngle(nameof(value.ElevationAngleIncrement), value.ElevationAngleIncrement, value.ElevationAngleIncrementUnits);
        if (value.ValuesDb is { } gains)
        {
            writer.WriteMemberName(nameof(value.ValuesDb), options).WriteStartArray();
            Array.ForEach(gains, writer.WriteDouble);
            writer.WriteEndArray();
        }
        else
        {
            ComplexArrayConverter.Write(writer.WriteMemberName(nameof(value.Values), options), value.Values, options);
        }

        writer.WriteMemberName(nameof(value.ValuesUnits), options).WriteStringValue(value.ValuesUnits);
        writer.WriteEndObject();

        void WriteAngle(string member, double angle, string? units)
        {
            writer.WriteMemberName(member, options).WriteDouble(angle);
            writer.WriteMemberName(member + "Units", options).WriteStringValue(units);
        }
    }
}
