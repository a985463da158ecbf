using System.Text.Json;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;

namespace AuxCalBinding.Formats;

/// <summary>Writes indented JSON with each array of values on one line.</summary>
internal static class JsonCalibrationWriter
{
    /// <summary>Added to a key, it gives the key of its units attribute.</summary>
    public const string UnitsSuffix = "Units";

    public static void Write(AuxCalDocument document, ByteBuffer text)
    {
        using (var json = new Utf8JsonWriter(text, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteString(Elements.SchemaVersion, document.SchemaVersion);
            json.WriteStartArray(Elements.List);
            document.Calibration.CalibrationParamsList.ForEach(record => WriteRecord(json, record));
            json.WriteEndArray();
            json.WriteEndObject();
        }

        text.Append((byte)'\n');
    }

    private static void WriteRecord(Utf8JsonWriter json, CalibrationParams record)
    {
        json.WriteStartObject();
        json.WriteString(Elements.Swath, record.Swath.ToString());
        json.WriteString(Elements.Polarisation, record.Polarisation.ToString());
        foreach (PatternField field in PatternField.All)
        {
            json.WriteStartObject(field.Element);
            WriteScalars(json, record, field);
            WriteValues(json, field.Of(record)!);
            json.WriteEndObject();
        }

        WriteScalars(json, record, null);
        json.WriteEndObject();
    }

    private static void WriteScalars(Utf8JsonWriter json, CalibrationParams record, PatternField? pattern)
    {
        foreach (ScalarField field in ScalarField.InOrder.Where(field => field.Pattern == pattern))
        {
            using var number = new ByteBuffer();
            AppendNumber(field.GetValue(record), number);
            WriteWithUnits(json, field.Element, number, field.GetUnits(record));
        }
    }

    private static void WriteValues(Utf8JsonWriter json, AntennaPattern pattern)
    {
        using var array = new ByteBuffer();
        bool inPairs = pattern.Decibels is null;
        array.Append((byte)'[');
        for (int index = 0; index < pattern.Numbers.Length; index++)
        {
            array.Append(index > 0 ? ", "u8 : ""u8);
            array.Append(inPairs && index % 2 == 0 ? "["u8 : ""u8);
            AppendNumber(pattern.Numbers[index], array);
            array.Append(inPairs && index % 2 == 1 ? "]"u8 : ""u8);
        }

        array.Append((byte)']');
        WriteWithUnits(json, Elements.Values, array, pattern.UnitsOfValues);
    }

    private static void WriteWithUnits(Utf8JsonWriter json, string key, ByteBuffer value, string? units)
    {
        json.WritePropertyName(key);
        json.WriteRawValue(value.Written, skipInputValidation: true);
        if (units is not null)
        {
            json.WriteString(key + UnitsSuffix, units);
        }
    }

    private static void AppendNumber(double value, ByteBuffer text)
    {
        if (!double.IsFinite(value))
        {
            text.Append($"\"{Wording.Number(value)}\"");
            return;
        }

        // Python reads -0 as an integer, and so loses the sign.
        RealFormatter.Write(value, text);
        text.Append(value == 0 && double.IsNegative(value) ? ".0"u8 : ""u8);
    }
}
