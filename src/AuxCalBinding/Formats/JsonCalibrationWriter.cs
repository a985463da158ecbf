using System.Text.Json;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;

namespace AuxCalBinding.Formats;

/// <summary>Writes the JSON form of a calibration. The output is indented, but each array of values stays on one line.</summary>
internal static class JsonCalibrationWriter
{
    /// <summary>The key of a units attribute is the key of its element with this suffix, as in <c>valuesUnits</c>.</summary>
    public const string UnitsSuffix = "Units";

    public static void Write(AuxCalDocument document, ByteBuffer text)
    {
        using (var json = new Utf8JsonWriter(text, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteString(ElementNames.SchemaVersion, document.SchemaVersion);
            json.WriteStartArray(ElementNames.RecordList);
            document.Calibration.CalibrationParamsList.ForEach(record => WriteRecord(json, record));
            json.WriteEndArray();
            json.WriteEndObject();
        }

        text.Append((byte)'\n');
    }

    private static void WriteRecord(Utf8JsonWriter json, CalibrationParams record)
    {
        json.WriteStartObject();
        json.WriteString(ElementNames.Swath, record.Swath.ToString());
        json.WriteString(ElementNames.Polarisation, record.Polarisation.ToString());
        foreach (PatternField field in PatternField.All)
        {
            json.WriteStartObject(field.ElementName);
            WriteScalars(json, record, field);
            WriteValues(json, field.GetPattern(record)!);
            json.WriteEndObject();
        }

        WriteScalars(json, record, pattern: null);
        json.WriteEndObject();
    }

    private static void WriteScalars(Utf8JsonWriter json, CalibrationParams record, PatternField? pattern)
    {
        foreach (ScalarField field in ScalarField.InFileOrder.Where(field => field.Pattern == pattern))
        {
            using var number = new ByteBuffer();
            AppendNumber(field.GetValue(record), number);
            WriteWithUnits(json, field.ElementName, number, field.GetUnits(record));
        }
    }

    private static void WriteValues(Utf8JsonWriter json, AntennaPattern pattern)
    {
        using var array = new ByteBuffer();
        ReadOnlySpan<double> numbers = pattern.StoredNumbers;
        bool isComplex = pattern.StoredDecibels is null;
        int numbersPerValue = isComplex ? 2 : 1;
        array.Append((byte)'[');
        for (int index = 0; index < numbers.Length; index += numbersPerValue)
        {
            if (index > 0)
            {
                array.Append(", "u8);
            }

            if (isComplex)
            {
                AppendPair(numbers[index], numbers[index + 1], array);
            }
            else
            {
                AppendNumber(numbers[index], array);
            }
        }

        array.Append((byte)']');
        WriteWithUnits(json, ElementNames.Values, array, pattern.UnitsOfValues);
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

    private static void AppendPair(double real, double imaginary, ByteBuffer text)
    {
        text.Append((byte)'[');
        AppendNumber(real, text);
        text.Append(", "u8);
        AppendNumber(imaginary, text);
        text.Append((byte)']');
    }

    private static void AppendNumber(double value, ByteBuffer text)
    {
        if (!double.IsFinite(value))
        {
            text.Append($"\"{MessageText.FormatNumber(value)}\"");
            return;
        }

        RealFormatter.Write(value, text);

        // Python reads -0 as an integer, and so loses the sign. It keeps the sign of -0.0.
        if (value == 0 && double.IsNegative(value))
        {
            text.Append(".0"u8);
        }
    }
}
