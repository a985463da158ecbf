using System.Globalization;
using System.Numerics;

namespace AuxCalBinding.Tests.RoundTrip;

/// <summary>Lists the properties of a model for a snapshot. Each number has the fewest digits that identify its bits.</summary>
internal static class TypedValues
{
    public static string Describe(AuxCalDocument document)
    {
        IEnumerable<string> findings = document.Findings.Select(finding => $"Finding: {finding}\n");
        return $"SchemaVersion: {document.SchemaVersion}\n{string.Concat(findings)}{Describe(document.Calibration)}";
    }

    public static string Describe(AuxiliaryCalibration calibration) =>
        string.Join('\n', calibration.CalibrationParamsList.SelectMany(Lines));

    private static string[] Lines(CalibrationParams record)
    {
        ElevationAntennaPattern elevation = record.ElevationAntennaPattern;
        AzimuthAntennaPattern azimuth = record.AzimuthAntennaPattern;
        AzimuthAntennaElementPattern element = record.AzimuthAntennaElementPattern;
        return
        [
            $"Swath: {record.Swath}",
            $"Polarisation: {record.Polarisation}",
            "ElevationAntennaPattern:",
            Line("  BeamNominalNearRange", Format(elevation.BeamNominalNearRange), elevation.BeamNominalNearRangeUnits),
            Line("  BeamNominalFarRange", Format(elevation.BeamNominalFarRange), elevation.BeamNominalFarRangeUnits),
            Line("  ElevationAngleIncrement", Format(elevation.ElevationAngleIncrement), elevation.ElevationAngleIncrementUnits),
            elevation.ValuesDb is null
                ? Line("  Values", Format(elevation.Values), elevation.ValuesUnits)
                : Line("  ValuesDb", Format(elevation.ValuesDb), elevation.ValuesUnits),
            "AzimuthAntennaPattern:",
            Line("  AzimuthAngleIncrement", Format(azimuth.AzimuthAngleIncrement), azimuth.AzimuthAngleIncrementUnits),
            Line("  Values", Format(azimuth.Values), azimuth.ValuesUnits),
            "AzimuthAntennaElementPattern:",
            Line("  AzimuthAngleIncrement", Format(element.AzimuthAngleIncrement), element.AzimuthAngleIncrementUnits),
            Line("  Values", Format(element.Values), element.ValuesUnits),
            Line("AbsoluteCalibrationConstant", Format(record.AbsoluteCalibrationConstant), record.AbsoluteCalibrationConstantUnits),
            Line("NoiseCalibrationFactor", Format(record.NoiseCalibrationFactor), record.NoiseCalibrationFactorUnits),
        ];
    }

    private static string Line(string name, string value, string units) =>
        units is null ? $"{name}: {value}" : $"{name}: {value} (units: {units})";

    private static string Format(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    private static string Format(double[] values) => $"[{string.Join(", ", values.Select(Format))}]";

    private static string Format(Complex[] values) =>
        $"[{string.Join(", ", values.Select(value => $"({Format(value.Real)}, {Format(value.Imaginary)})"))}]";
}
