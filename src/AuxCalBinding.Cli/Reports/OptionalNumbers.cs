using System.Text.Json;

namespace AuxCalBinding.Cli;

internal static class OptionalNumbers
{
    /// <summary>Writes null for a figure that does not apply, so that every object of a kind has the same keys.</summary>
    public static void WriteOptional(this Utf8JsonWriter json, string key, double? value)
    {
        if (value is { } number)
        {
            json.WriteReal(key, number);
        }
        else
        {
            json.WriteNull(key);
        }
    }
}
