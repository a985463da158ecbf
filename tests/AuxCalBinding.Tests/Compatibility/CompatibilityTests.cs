namespace AuxCalBinding.Tests.Compatibility;

/// <summary>Compatibility/ has a folder for each release, with files that it wrote from Cases/units.xml. They are never rewritten.</summary>
public class CompatibilityTests
{
    public static TheoryData<string> Releases =>
        [
            .. Directory
                .GetDirectories(TestPaths.Tests("Compatibility"))
                .Select(Path.GetFileName)
                .Where(name => Version.TryParse(name, out _)),
        ];

    [Theory]
    [MemberData(nameof(Releases))]
    public void Files_that_a_release_wrote_load_with_all_their_values(string release)
    {
        string folder = TestPaths.Tests("Compatibility", release);
        AuxCalDocument[] packages = [.. Directory.GetFileSystemEntries(folder, "*.SAFE*").Select(path => AuxCalDocument.Load(path))];
        Assert.Equal(3, packages.Length);
        Assert.All(packages, package => Assert.Equal(Examples.Identity with { ChangeDescription = "a < b & é" }, package.Manifest));
        Assert.All(
            [.. packages, AuxCalDocument.Load(Path.Join(folder, "2.10.xml")), AuxCalJson.Load(Path.Join(folder, "2.10.json"))],
            document =>
            {
                Assert.Empty(document.Findings);
                Assert.Equal(GetNumberBits(Examples.Clean().Calibration), GetNumberBits(document.Calibration));
                Assert.Equal("dB", document.FirstRecord().AzimuthAntennaPattern.ValuesUnits);
            }
        );
        Assert.All([AuxCalDocument.Load(Path.Join(folder, "2.9.xml")), AuxCalJson.Load(Path.Join(folder, "2.9.json"))], document =>
        {
            Assert.Empty(document.Findings);
            Assert.Equal([-20.5, 0, -21], document.FirstRecord().ElevationAntennaPattern.ValuesDb);
        });
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void A_table_that_a_release_wrote_gives_its_values_back(string release)
    {
        var table = PatternTable.Load(TestPaths.Tests("Compatibility", release, "2.10.csv"));
        AuxiliaryCalibration calibration = Examples.Clean().Calibration;
        foreach (CalibrationParams record in calibration.CalibrationParamsList)
        {
            foreach (PatternKind kind in Enum.GetValues<PatternKind>())
            {
                record.GetPattern(kind).AddGainDb(1);
                table.ApplyTo(record, kind);
            }
        }

        Assert.Equal(GetNumberBits(Examples.Clean().Calibration), GetNumberBits(calibration));
    }
}
