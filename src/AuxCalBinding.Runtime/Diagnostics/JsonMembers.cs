using System.Text.Json;

namespace AuxCalBinding.Runtime.Diagnostics;

/// <summary>The members of a JSON object, for a hand-written converter. Names follow the serializer's options.</summary>
internal readonly struct JsonMembers(JsonElement source, JsonSerializerOptions options)
{
    public static string NameOf(string member, JsonSerializerOptions options) =>
        options.PropertyNamingPolicy?.ConvertName(member) ?? member;

    /// <summary>Reads a number, or the string that JsonSerializer has for one that is not finite.</summary>
    public static double RealOf(JsonElement value) =>
        value.ValueKind != JsonValueKind.String
            ? value.GetDouble()
            : value.GetString() switch
            {
                "NaN" => double.NaN,
                "Infinity" => double.PositiveInfinity,
                "-Infinity" => double.NegativeInfinity,
                var other => throw new JsonException($"Found {Wording.Quote(other!)}, expected a number."),
            };

    /// <summary>Gives null for a member that is absent or null.</summary>
    public JsonElement? Optional(string member)
    {
        string name = NameOf(member, options);
        StringComparison comparison = options.PropertyNameCaseInsensitive ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        foreach (JsonProperty property in source.EnumerateObject())
        {
            if (property.Value.ValueKind != JsonValueKind.Null && property.Name.Equals(name, comparison))
            {
                return property.Value;
            }
        }

        return null;
    }

    public JsonElement Required(string member) =>
        Optional(member) ?? throw new JsonException($"The required property '{NameOf(member, options)}' is missing.");

    public double Number(string member) => RealOf(Required(member));

    public string? Text(string member) => Optional(member)?.GetString();
}

/// <summary>Writes what <see cref="JsonMembers"/> reads.</summary>
internal static class JsonMemberWriting
{
    public static Utf8JsonWriter WriteMember(this Utf8JsonWriter writer, string member, JsonSerializerOptions options)
    {
        writer.WritePropertyName(JsonMembers.NameOf(member, options));
        return writer;
    }

    public static void WriteReal(this Utf8JsonWriter writer, double value)
    {
        if (double.IsFinite(value))
        {
            writer.WriteNumberValue(value);
        }
        else
        {
            writer.WriteStringValue(Wording.Number(value));
        }
    }
}
