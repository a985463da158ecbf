using System.Globalization;
using System.Text.Json;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Reports;

/// <summary>How numbers and times are printed.</summary>
internal static class Format
{
    public static string Rounded(double value, int digits) => value.ToString($"G{digits}", CultureInfo.InvariantCulture);

    public static string Time(DateTime time) => time.ToString("yyyy'-'MM'-'dd'T'HH':'mm':'ss.FFFFFF'Z'", CultureInfo.InvariantCulture);

    /// <summary>Writes a non-finite number as a string, since JSON has none.</summary>
    public static void WriteReal(this Utf8JsonWriter json, string key, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumber(key, value);
        }
        else
        {
            json.WriteString(key, Wording.Number(value));
        }
    }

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

    public static void WriteObjects<T>(this Utf8JsonWriter json, string key, IEnumerable<T> items, Action<T> writeMembers)
    {
        json.WriteStartArray(key);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteIdentity(this Utf8JsonWriter json, Swath swath, Polarisation polarisation)
    {
        json.WriteString("swath", swath.ToString());
        json.WriteString("polarisation", polarisation.ToString());
    }
}
