using System.Text.Json;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Reports;

/// <summary>Writes the kinds of value that the JSON reports of several commands have in common.</summary>
internal static class JsonReportExtensions
{
    /// <summary>Writes a number. NaN and the infinities are written as strings, because JSON has no numbers for them.</summary>
    public static void WriteReal(this Utf8JsonWriter json, string key, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumber(key, value);
        }
        else
        {
            json.WriteString(key, MessageText.FormatNumber(value));
        }
    }

    /// <summary>Writes a number, or null if it does not apply, so that all objects of one kind have the same keys.</summary>
    public static void WriteRealOrNull(this Utf8JsonWriter json, string key, double? value)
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

    /// <summary>
    /// Writes an array with one object for each item. <paramref name="writeMembers"/> writes the properties of one object.
    /// </summary>
    public static void WriteObjectArray<T>(this Utf8JsonWriter json, string key, IEnumerable<T> items, Action<T> writeMembers)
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

    public static void WriteSwathAndPolarisation(this Utf8JsonWriter json, Swath swath, Polarisation polarisation)
    {
        json.WriteString("swath", swath.ToString());
        json.WriteString("polarisation", polarisation.ToString());
    }
}
