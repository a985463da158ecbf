using System.Text.Json;

namespace AuxCalBinding.Runtime.Diagnostics;

/// <summary>
/// Reads the properties of a JSON object for a hand-written converter. It takes C# member names, and honours the naming policy and the
/// case sensitivity of the serializer's options.
/// </summary>
internal readonly struct JsonObjectReader(JsonElement source, JsonSerializerOptions options)
{
    /// <summary>Returns the JSON property name for a C# member name.</summary>
    public static string GetPropertyName(string member, JsonSerializerOptions options) =>
        options.PropertyNamingPolicy?.ConvertName(member) ?? member;

    /// <summary>Reads a number, or one of the strings that JsonSerializer uses for NaN and the infinities.</summary>
    public static double ReadDouble(JsonElement value) =>
        value.ValueKind != JsonValueKind.String
            ? value.GetDouble()
            : value.GetString() switch
            {
                "NaN" => double.NaN,
                "Infinity" => double.PositiveInfinity,
                "-Infinity" => double.NegativeInfinity,
                var other => throw new JsonException($"Found {MessageText.Quote(other!)}, expected a number."),
            };

    /// <summary>Returns the value of a property, or null if the property is absent or null.</summary>
    public JsonElement? GetOptional(string member)
    {
        string name = GetPropertyName(member, options);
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

    public JsonElement GetRequired(string member) =>
        GetOptional(member) ?? throw new JsonException($"The required property '{GetPropertyName(member, options)}' is missing.");

    public double GetDouble(string member) => ReadDouble(GetRequired(member));

    public string? GetString(string member) => GetOptional(member)?.GetString();
}
