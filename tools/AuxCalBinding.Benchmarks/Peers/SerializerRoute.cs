using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Xml;
using System.Xml.Serialization;

namespace AuxCalBinding.Benchmarks.Peers;

/// <summary>
/// The usual route in .NET, in its fastest ordinary form: XmlSerializer with the arrays as strings, which are split as spans for
/// double.Parse, and made by a StringBuilder. Reading uses nothing of ours.
/// </summary>
internal static class SerializerRoute
{
    private static readonly XmlSerializer Serializer = new(typeof(PlainCalibration));

    public static List<double[]> Read(byte[] xml) => Read(new MemoryStream(xml));

    /// <summary>Gives the numbers in runs, in the order of the file.</summary>
    public static List<double[]> Read(Stream xml)
    {
        using var reader = XmlReader.Create(xml);
        List<double[]> runs = [];
        foreach (PlainRecord record in ((PlainCalibration)Serializer.Deserialize(reader)!).List.Records)
        {
            runs.AddRange(
                [record.Elevation.Near, record.Elevation.Far, record.Elevation.Increment],
                Parse(record.Elevation.Values),
                [record.Azimuth.Increment],
                Parse(record.Azimuth.Values),
                [record.Element.Increment],
                Parse(record.Element.Values),
                [record.Constant, record.Noise]
            );
        }

        return runs;
    }

    public static void Write(AuxiliaryCalibration calibration, Stream stream)
    {
        var list = new PlainList
        {
            Count = calibration.CalibrationParamsList.Count,
            Records = calibration.CalibrationParamsList.ConvertAll(Plain),
        };
        using var writer = XmlWriter.Create(stream, new XmlWriterSettings { Indent = true });
        Serializer.Serialize(
            writer,
            new PlainCalibration { SchemaVersion = calibration.SchemaVersion == "2.9" ? null : calibration.SchemaVersion, List = list }
        );
    }

    // Published files have one space between numbers.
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

    private static PlainValues Join(ReadOnlySpan<double> numbers, int count)
    {
        var text = new StringBuilder(12 * numbers.Length);
        foreach (double number in numbers)
        {
            text.Append(NumberFormatInfo.InvariantInfo, $"{number} ");
        }

        return new PlainValues { Count = count, Text = text.ToString(0, Math.Max(text.Length - 1, 0)) };
    }

    private static PlainRecord Plain(CalibrationParams record)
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
                Values = Join(numbers, elevation.Length),
            },
            Azimuth = new()
            {
                Increment = record.AzimuthAntennaPattern.AzimuthAngleIncrement,
                Values = Join(record.AzimuthAntennaPattern.Values, record.AzimuthAntennaPattern.Length),
            },
            Element = new()
            {
                Increment = record.AzimuthAntennaElementPattern.AzimuthAngleIncrement,
                Values = Join(record.AzimuthAntennaElementPattern.Values, record.AzimuthAntennaElementPattern.Length),
            },
            Constant = record.AbsoluteCalibrationConstant,
            Noise = record.NoiseCalibrationFactor,
        };
    }
}
