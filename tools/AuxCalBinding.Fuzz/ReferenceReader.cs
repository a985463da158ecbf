using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace AuxCalBinding.Fuzz;

/// <summary>
/// Lists the bit patterns of all numbers of an AUX_CAL file in schema order, either from a model or from XML. The XML is read with
/// the BCL alone, so comparing the two lists checks the library against an independent reader.
/// </summary>
internal static class ReferenceReader
{
    private static readonly string[][] FieldPaths =
    [
        ["elevationAntennaPattern", "beamNominalNearRange"],
        ["elevationAntennaPattern", "beamNominalFarRange"],
        ["elevationAntennaPattern", "elevationAngleIncrement"],
        ["elevationAntennaPattern", "values"],
        ["azimuthAntennaPattern", "azimuthAngleIncrement"],
        ["azimuthAntennaPattern", "values"],
        ["azimuthAntennaElementPattern", "azimuthAngleIncrement"],
        ["azimuthAntennaElementPattern", "values"],
        ["absoluteCalibrationConstant"],
        ["noiseCalibrationFactor"],
    ];

    public static long[] GetNumberBits(AuxiliaryCalibration calibration) =>
        [.. calibration.CalibrationParamsList.SelectMany(GetNumbers).Select(ToBits)];

    /// <summary>Reads the numbers with the BCL. Returns null if the BCL does not accept the file as XML.</summary>
    public static long[]? TryReadNumberBits(byte[] xml)
    {
        XElement root;
        try
        {
            root = XDocument.Load(new MemoryStream(xml), LoadOptions.PreserveWhitespace).Root!;
        }
        catch (XmlException)
        {
            return null;
        }

        return
        [
            .. GetChildren(GetChildren(root, "calibrationParamsList").Single(), "calibrationParams")
                .SelectMany(record => FieldPaths.Select(path => GetDescendant(record, path)))
                .SelectMany(element => element.Value.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries))
                .Select(ParseNumber)
                .Select(ToBits),
        ];
    }

    private static double[] GetNumbers(CalibrationParams record)
    {
        ElevationAntennaPattern elevation = record.ElevationAntennaPattern;
        return
        [
            elevation.BeamNominalNearRange,
            elevation.BeamNominalFarRange,
            elevation.ElevationAngleIncrement,
            .. elevation.ValuesDb ?? elevation.Values.SelectMany(value => (double[])[value.Real, value.Imaginary]),
            record.AzimuthAntennaPattern.AzimuthAngleIncrement,
            .. record.AzimuthAntennaPattern.Values,
            record.AzimuthAntennaElementPattern.AzimuthAngleIncrement,
            .. record.AzimuthAntennaElementPattern.Values,
            record.AbsoluteCalibrationConstant,
            record.NoiseCalibrationFactor,
        ];
    }

    // XML Schema writes infinity as INF, which double.Parse does not accept.
    private static double ParseNumber(string word)
    {
        string text = word.EndsWith("inf", StringComparison.OrdinalIgnoreCase) ? word + "inity" : word;
        return double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    private static XElement GetDescendant(XElement start, string[] path) =>
        path.Aggregate(start, (parent, name) => GetChildren(parent, name).Single());

    private static IEnumerable<XElement> GetChildren(XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name && child.Name.Namespace == child.GetDefaultNamespace());

    // All NaNs get the same bits, since text cannot carry a NaN's sign or payload.
    private static long ToBits(double value) => BitConverter.DoubleToInt64Bits(double.IsNaN(value) ? double.NaN : value);
}
