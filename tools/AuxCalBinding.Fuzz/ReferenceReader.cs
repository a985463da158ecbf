using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace AuxCalBinding.Fuzz;

/// <summary>Gives the bits of every number in schema order, from a model or, with the BCL alone, from XML.</summary>
internal static class ReferenceReader
{
    private static readonly string[][] Fields =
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

    public static long[] BitsOf(AuxiliaryCalibration calibration) =>
        [
            .. calibration
                .CalibrationParamsList.SelectMany(record =>
                    (double[])
                        [
                            record.ElevationAntennaPattern.BeamNominalNearRange,
                            record.ElevationAntennaPattern.BeamNominalFarRange,
                            record.ElevationAntennaPattern.ElevationAngleIncrement,
                            .. record.ElevationAntennaPattern.ValuesDb
                                ?? record.ElevationAntennaPattern.Values.SelectMany(value => (double[])[value.Real, value.Imaginary]),
                            record.AzimuthAntennaPattern.AzimuthAngleIncrement,
                            .. record.AzimuthAntennaPattern.Values,
                            record.AzimuthAntennaElementPattern.AzimuthAngleIncrement,
                            .. record.AzimuthAntennaElementPattern.Values,
                            record.AbsoluteCalibrationConstant,
                            record.NoiseCalibrationFactor,
                        ]
                )
                .Select(Bits),
        ];

    /// <summary>Gives null if the BCL does not take the file for XML.</summary>
    public static long[]? TryRead(byte[] xml)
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
            .. Children(Children(root, "calibrationParamsList").Single(), "calibrationParams")
                .SelectMany(record => Fields.Select(steps => steps.Aggregate(record, (parent, name) => Children(parent, name).Single())))
                .SelectMany(element => element.Value.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries))
                .Select(word =>
                    Bits(
                        double.Parse(
                            word.EndsWith("inf", StringComparison.OrdinalIgnoreCase) ? word + "inity" : word,
                            NumberStyles.Float,
                            CultureInfo.InvariantCulture
                        )
                    )
                ),
        ];
    }

    private static IEnumerable<XElement> Children(XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name && child.Name.Namespace == child.GetDefaultNamespace());

    // Text cannot carry a NaN's sign or payload.
    private static long Bits(double value) => BitConverter.DoubleToInt64Bits(double.IsNaN(value) ? double.NaN : value);
}
