using AuxCalBinding.Tests.Library.Features.Images;

namespace AuxCalBinding.ReleaseTests;

/// <summary>Runs the programs in samples/, which are built with the tests.</summary>
public sealed class SampleTests : IDisposable
{
    // Each sample is built into the same relative folder as these tests, such as bin/Debug/net10.0.
    private static readonly string OutputFolder = Path.GetRelativePath(
        TestPaths.Repository("tests", "AuxCalBinding.ReleaseTests"),
        AppContext.BaseDirectory
    );

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_tour_shows_two_changed_numbers() => Assert.Equal(2, Run("Tour").Exits(0).Output.Split(" -> ").Length - 1);

    [Fact]
    public void The_embedded_sample_is_what_its_program_makes()
    {
        var made = AuxCalDocument.Load(Run("MakeSample", _folder.Root).Exits(0).Output.TrimEnd());
        Assert.Equal(AuxCalSample.Load().Manifest, made.Manifest);

        // The last digit of a sine may differ between systems.
        Assert.False(CalibrationDifference.Between(AuxCalSample.Load().Calibration, made.Calibration, toleranceDb: 0.01).HasDifferences);
    }

    [Fact]
    public void A_correction_is_published_and_passes_the_gate()
    {
        string original = AuxCalPackage.Write(AuxCalSample.Load(), Examples.Identity, _folder.Root);
        string corrected = Run("PublishCorrection", original, _folder.Root).Exits(0).Output.TrimEnd();
        Assert.Equal("IW2 VV elevation gain raised by 0.10 dB.", AuxCalManifest.Load(corrected).ChangeDescription);
        Assert.Contains("accepted", Run("ComplianceGate", _folder.Root).Exits(0).Output);
        Assert.Contains("even-count", Run("ComplianceGate", _folder.Root, Examples.Case("even-count.xml")).Exits(1).Output);
    }

    [Fact]
    public void The_gain_for_an_image_is_read()
    {
        AuxCalPackage.Write(new AuxCalDocument(SyntheticAntenna.CreateCalibration()), Examples.Identity, _folder["products"]);
        string[] lines = Run("GainForImage", _folder["products"], new SyntheticImage().Write(_folder), "iw1", "vv")
            .Exits(0)
            .Output.Split('\n');
        string[] cells = lines[1].TrimEnd().Split(',');
        Assert.Equal(("26.500", cells[1]), (cells[0], cells[2]));
    }

    [Fact]
    public void A_schema_of_our_own_is_bound() => Assert.Contains(">38.40 38.55 38.50<", Run("OwnSchema").Exits(0).Output);

    private static ProcessResult Run(string sample, params string[] args) =>
        ProcessResult.OfProgram(["dotnet", TestPaths.Repository("samples", sample, OutputFolder, sample + ".dll"), .. args]);
}
