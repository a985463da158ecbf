using System.Text.Json;

namespace AuxCalBinding.Runtime.Diagnostics;

/// <summary>Writes JSON properties for a hand-written converter, in the form that <see cref="JsonObjectReader"/> reads.</summary>
internal static class JsonWriterExtensions
{
    /// <summary>Writes the property name for a C# member, and returns the writer so that the value can follow.</summary>
    public static Utf8JsonWriter WriteMemberName(this Utf8JsonWriter writer, string member, JsonSerializerOptions options)
    {
        writer.WritePropertyName(JsonObjectReader.GetPropertyName(member, options));
        return writer;
    }

    /// <summary>Writes a number. JSON has no numbers for NaN and the infinities, so they are written as strings.</summary>
    public static void WriteDouble(this Utf8JsonWriter writer, double value)
    {
        if (double.IsFinite(value))
        {
            writer.WriteNumberValue(value);
        }
        else
        {
            writer.WriteStringValue(MessageText.FormatNumber(value));
        }
    }
}
