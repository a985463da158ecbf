using System.Numerics;

namespace AuxCalBinding.Tests.Support;

/// <summary>Small documents and products to test with.</summary>
internal static class Examples
{
    /// <summary>The first azimuth array in Cases/clean.xml, as it is written there.</summary>
    public const string AzimuthValuesXml = "<values count=\"5\">-21.500 -6.250 0.000 -6.125 -22.750</values>";

    public static readonly SaveOptions AllowingErrors = new() { AllowErrors = true };

    public static readonly AuxCalManifest Identity = new()
    {
        Mission = Mission.S1A,
        Validity = new DateTime(2020, 1, 2, 3, 4, 5, DateTimeKind.Utc),
        Generation = new DateTime(2021, 6, 7, 8, 9, 10, DateTimeKind.Utc),
        ConfigurationId = 7,
    };

    public static string CleanText => File.ReadAllText(Case("clean.xml"));

    /// <summary>The path of a file in Cases/.</summary>
    public static string Case(string name) => TestPaths.Tests("Cases", name);

    /// <summary>Loads Cases/clean.xml, a valid file with three small records.</summary>
    public static AuxCalDocument Clean() => AuxCalDocument.Load(Case("clean.xml"));

    public static AuxCalDocument Parse(string xml) => AuxCalDocument.Parse(Encoding.UTF8.GetBytes(xml));

    public static IReadOnlyList<Finding> Check(string xml) => AuxCalChecker.Check(new MemoryStream(Encoding.UTF8.GetBytes(xml)));

    /// <summary>Saves the document to memory.</summary>
    public static byte[] Bytes(this AuxCalDocument document, SaveOptions options = null) =>
        CaptureBytes(stream => document.Save(stream, options));

    public static string Text(this AuxCalDocument document, SaveOptions options = null) => Encoding.UTF8.GetString(document.Bytes(options));

    public static CalibrationParams FirstRecord(this AuxCalDocument document) => document.Calibration.CalibrationParamsList[0];

    public static string[] Rules(this IEnumerable<Finding> findings) => [.. findings.Select(finding => finding.Rule)];

    /// <summary>Replaces the first occurrence, which must exist.</summary>
    public static string ReplaceFirst(this string text, string old, string replacement)
    {
        int at = text.IndexOf(old, StringComparison.Ordinal);
        Assert.True(at >= 0, $"The text has no '{old}'.");
        return text[..at] + replacement + text[(at + old.Length)..];
    }

    /// <summary>A new valid record with three values in each pattern.</summary>
    public static CalibrationParams Record(Swath swath, Polarisation polarisation) =>
        new()
        {
            Swath = swath,
            Polarisation = polarisation,
            ElevationAntennaPattern = new()
            {
                BeamNominalNearRange = 20,
                BeamNominalFarRange = 25.5,
                ElevationAngleIncrement = 0.5,
                Values = [new Complex(1, -0.0), new Complex(2.5e10, 3), new Complex(-4, 5)],
            },
            AzimuthAntennaPattern = new() { AzimuthAngleIncrement = 0.25, Values = [-3, 0, -3.5] },
            AzimuthAntennaElementPattern = new() { AzimuthAngleIncrement = 1, Values = [-1, 0, -1.5] },
            AbsoluteCalibrationConstant = 1,
            NoiseCalibrationFactor = 0.5,
        };

    /// <summary>A copy whose elevation patterns are in dB, as in schema version 2.9.</summary>
    public static AuxiliaryCalibration InDecibels(AuxiliaryCalibration calibration)
    {
        AuxiliaryCalibration copy = calibration.DeepCopy();
        copy.CalibrationParamsList.ForEach(record => record.ElevationAntennaPattern.ValuesDb = record.ElevationAntennaPattern.GetGainsDb());
        return copy;
    }

    /// <summary>Writes Cases/clean.xml as a SAFE product in the folder, and returns its path.</summary>
    public static string Pack(string folder, AuxCalManifest identity = null, bool zip = false) =>
        AuxCalPackage.Write(Clean(), identity ?? Identity, folder, new PackageOptions { Zip = zip });
}
