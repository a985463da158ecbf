using System.Globalization;
using System.Xml;
using System.Xml.Serialization;

namespace AuxCalBinding.Benchmarks;

/// <summary>The usual route in .NET: XmlSerializer with the arrays as strings, then Split and double.Parse, or Join and "R".</summary>
internal static class SerializerRoute
{
    private static readonly XmlSerializer Serializer = new(typeof(PlainCalibration));

    /// <summary>Gives the numbers in runs, in the order of the file.</summary>
    public static List<double[]> Read(byte[] xml)
    {
        using var reader = XmlReader.Create(new MemoryStream(xml));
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

    private static double[] Parse(PlainValues values) =>
        Array.ConvertAll(
            values.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries),
            word => double.Parse(word, CultureInfo.InvariantCulture)
        );

    private static PlainValues Join(IEnumerable<double> numbers, int count) =>
        new() { Count = count, Text = string.Join(' ', numbers.Select(number => number.ToString("R", CultureInfo.InvariantCulture))) };

    private static PlainRecord Plain(CalibrationParams record)
    {
        ElevationAntennaPattern elevation = record.ElevationAntennaPattern;
        double[] numbers =
            elevation.ValuesDb
            ?? System.Runtime.InteropServices.MemoryMarshal.Cast<System.Numerics.Complex, double>(elevation.Values.AsSpan()).ToArray();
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
