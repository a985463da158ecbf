using AuxCalBinding.Tests.Library.Features.Images;

namespace AuxCalBinding.Tests.Cli;

/// <summary>Tests <c>auxcal info</c> on Level-1 products, and how it tells them from AUX_CAL products.</summary>
public sealed class ImageInfoTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public Task Text_and_JSON_output_match_snapshot()
    {
        string image = new SyntheticImage { ProcessorVersion = "003.10" }.Write(_folder);
        return Verify(CommandTranscript.Record(_folder, ["info", image], ["info", image, "--json"]));
    }

    [Fact]
    public void Folder_manifest_zip_and_pipe_give_the_same_output()
    {
        string image = new SyntheticImage().Write(_folder);
        string manifest = Path.Join(image, "manifest.safe");
        byte[] zip = Archives.Zip(Archives.FilesOf(image));
        ProcessResult[] others =
        [
            ProcessResult.OfAuxcal("info", manifest),
            ProcessResult.OfAuxcal("info", _folder.Write("image.zip", zip)),
            ProcessResult.OfAuxcal(zip, ["info", "-"]),
        ];
        Assert.All(others, other => Assert.Equal(ProcessResult.OfAuxcal("info", image).Exits(0), other));
    }

    [Fact]
    public void A_manifest_without_annotations_gives_everything_but_the_roll()
    {
        string image = new SyntheticImage().Write(_folder);
        string fullOutput = ProcessResult.OfAuxcal("info", image).Exits(0).Output;
        Directory.Delete(Path.Join(image, "annotation"), recursive: true);
        string expected =
            fullOutput[..fullOutput.IndexOf("Roll of", StringComparison.Ordinal)] + "Roll              Unknown without the annotations\n";
        Assert.Equal(new ProcessResult(0, expected, ""), ProcessResult.OfAuxcal("info", image));
        Assert.Equal(
            new ProcessResult(0, expected, ""),
            ProcessResult.OfAuxcal(File.ReadAllBytes(Path.Join(image, "manifest.safe")), ["info", "-"])
        );
    }

    [Fact]
    public void A_malformed_annotation_gives_a_warning_and_no_roll()
    {
        string image = new SyntheticImage().Write(_folder, "<roll>30</roll>", "<roll>thirty</roll>");
        ProcessResult outcome = ProcessResult.OfAuxcal("info", image, "--json").Exits(0);
        Assert.Contains("\"rolls\": []", outcome.Output);
        Assert.Matches("the roll is unknown.*thirty", outcome.Error);
    }

    [Fact]
    public void Roll_computed_from_the_orbit_is_marked_as_computed() =>
        Assert.Matches(
            "Roll of IW1 .*computed",
            ProcessResult.OfAuxcal("info", SyntheticImage.FromEarlyProcessor("GRDH").Write(_folder)).Exits(0).Output
        );

    [Fact]
    public void Invalid_image_manifest_is_reported_as_invalid_manifest() =>
        Assert.Contains(
            "invalid-manifest",
            ProcessResult.OfAuxcal("info", new SyntheticImage().Write(_folder, ">A<", ">Z<")).Exits(1).Error
        );

    [Fact]
    public void Product_with_a_truncated_manifest_is_still_described()
    {
        string product = Examples.Pack(_folder.Root);
        File.WriteAllText(Path.Join(product, "manifest.safe"), "<XFDU");
        ProcessResult outcome = ProcessResult.OfAuxcal("info", product);
        Assert.Contains("2.10", outcome.Output);
        Assert.Contains("manifest.safe", outcome.Output + outcome.Error);
    }
}
