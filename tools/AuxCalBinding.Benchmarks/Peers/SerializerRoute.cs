using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Xml;
using System.Xml.Serialization;

namespace AuxCalBinding.Benchmarks.Peers;

/// <summary>
/// The usual way to read and write AUX_CAL in .NET, in its fastest ordinary form, for comparison with the library. XmlSerializer
/// handles the arrays as strings, which are split as spans for double.Parse and built with a StringBuilder. Reading uses no code of the
/// library.
/// </summary>
internal static class SerializerRoute
{
    private static readonly XmlSerializer Serializer = new(typeof(PlainCalibration));

    public static List<double[]> Read(byte[] xml) => Read(new MemoryStream(xml));

    /// <summary>Reads a file, and gives all its numbers in order, as a list of arrays.</summary>
    public static List<double[]> Read(Stream xml)
    {
        using var reader = XmlReader.Create(xml);
        List<double[]> arrays = [];
        foreach (PlainRecord record in ((PlainCalibration)Serializer.Deserialize(reader)!).List.Records)
        {
            arrays.AddRange(
                [record.Elevation.Near, record.Elevation.Far, record.Elevation.Increment],
                Parse(record.Elevation.Values),
                [record.Azimuth.Increment],
                Parse(record.Azimuth.Values),
                [record.Element.Increment],
                Parse(record.Element.Values),
                [record.Constant, record.Noise]
            );
        }

        return arrays;
    }

    public static void Write(AuxiliaryCalibration calibration, Stream stream)
    {
        var list = new PlainList
        {
            Count = calibration.CalibrationParamsList.Count,
            Records = calibration.CalibrationParamsList.ConvertAll(ToPlainRecord),
        };
        using var writer = XmlWriter.Create(stream, new XmlWriterSettings { Indent = true });
        string? schemaVersion = calibration.SchemaVersion == "2.9" ? null : calibration.SchemaVersion;
        Serializer.Serialize(writer, new PlainCalibration { SchemaVersion = schemaVersion, List = list });
    }

    // Splitting on single spaces is enough, because published files have exactly one between numbers.
    private static double[] Parse(PlainValues values)
    {
        ReadOnlySpan<char> text = values.Text.AsSpan().Trim();
        double[] numbers = new double[text.Count(' ') + 1];
        int count = 0;
        foreach (Range word in text.Split(' '))
        {
            numbers[count++] = double.Parse(text[word], NumberStyles.Float, NumberFormatInfo.InvariantInfo);
        }

        return numbers;
    }

    private static PlainValues FormatValues(ReadOnlySpan<double> numbers, int count)
    {
        var text = new StringBuilder(12 * numbers.Length);
        foreach (double number in numbers)
        {
            text.Append(NumberFormatInfo.InvariantInfo, $"{number} ");
        }

        return new PlainValues { Count = count, Text = text.ToString(0, Math.Max(text.Length - 1, 0)) };
    }

    private static PlainRecord ToPlainRecord(CalibrationParams record)
    {
        ElevationAntennaPattern elevation = record.ElevationAntennaPattern;
        ReadOnlySpan<double> numbers = elevation.ValuesDb ?? MemoryMarshal.Cast<Complex, double>(elevation.Values.AsSpan());
        return new PlainRecord
        {
            Swath = record.Swath.ToString(),
            Polarisation = record.Polarisation.ToString(),
            Elevation = new()
            {
                Near = elevation.BeamNominalNearRange,
                Far = elevation.BeamNominalFarRange,
                Increment = elevation.ElevationAngleIncrement,
                Values = FormatValues(numbers, elevation.Length),
            },
            Azimuth = new()
            {
                Increment = record.AzimuthAntennaPattern.AzimuthAngleIncrement,
                Values = FormatValues(record.AzimuthAntennaPattern.Values, record.AzimuthAntennaPattern.Length),
            },
            Element = new()
            {
                Increment = record.AzimuthAntennaElementPattern.AzimuthAngleIncrement,
                Values = FormatValues(record.AzimuthAntennaElementPattern.Values, record.AzimuthAntennaElementPattern.Length),
            },
            Constant = record.AbsoluteCalibrationConstant,
            Noise = record.NoiseCalibrationFactor,
        };
    }
}
