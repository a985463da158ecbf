using AuxCalBinding.Tests.Library.Features.Images;

namespace AuxCalBinding.Tests.Cli;

public sealed class ImageInfoTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public Task Report()
    {
        string image = new SyntheticImage { Version = "003.10" }.Write(_folder);
        return Verify(Transcript.Of(_folder, ["info", image], ["info", image, "--json"]));
    }

    [Fact]
    public void Every_form_of_an_image_gives_the_same()
    {
        string image = new SyntheticImage().Write(_folder);
        string manifest = Path.Join(image, "manifest.safe");
        byte[] zip = Archives.Zip(Archives.FilesOf(image));
        Outcome[] others =
        [
            Outcome.OfAuxcal("info", manifest),
            Outcome.OfAuxcal("info", _folder.Write("image.zip", zip)),
            Outcome.OfAuxcal(zip, ["info", "-"]),
        ];
        Assert.All(others, other => Assert.Equal(Outcome.OfAuxcal("info", image).Exits(0), other));
    }

    [Fact]
    public void A_manifest_without_annotations_gives_everything_but_the_roll()
    {
        string image = new SyntheticImage().Write(_folder);
        string whole = Outcome.OfAuxcal("info", image).Exits(0).Output;
        Directory.Delete(Path.Join(image, "annotation"), recursive: true);
        string expected =
            whole[..whole.IndexOf("Roll of", StringComparison.Ordinal)] + "Roll              Unknown without the annotations\n";
        Assert.Equal(new Outcome(0, expected, ""), Outcome.OfAuxcal("info", image));
        Assert.Equal(new Outcome(0, expected, ""), Outcome.OfAuxcal(File.ReadAllBytes(Path.Join(image, "manifest.safe")), ["info", "-"]));
    }

    [Fact]
    public void A_malformed_annotation_gives_a_warning_and_no_roll()
    {
        string image = new SyntheticImage().Write(_folder, "<roll>30</roll>", "<roll>thirty</roll>");
        Outcome outcome = Outcome.OfAuxcal("info", image, "--json").Exits(0);
        Assert.Contains("\"rolls\": []", outcome.Output);
        Assert.Matches("the roll is unknown.*thirty", outcome.Error);
    }

    [Fact]
    public void A_computed_roll_is_shown_as_computed() =>
        Assert.Matches("Roll of IW1 .*computed", Outcome.OfAuxcal("info", SyntheticImage.Early("GRDH").Write(_folder)).Exits(0).Output);

    [Fact]
    public void A_faulty_manifest_is_named_as_such() =>
        Assert.Contains("invalid-manifest", Outcome.OfAuxcal("info", new SyntheticImage().Write(_folder, ">A<", ">Z<")).Exits(1).Error);

    [Fact]
    public void A_product_whose_manifest_is_cut_is_still_described()
    {
        string product = Examples.Pack(_folder.Root);
        File.WriteAllText(Path.Join(product, "manifest.safe"), "<XFDU");
        Outcome outcome = Outcome.OfAuxcal("info", product);
        Assert.Contains("2.10", outcome.Output);
        Assert.Contains("manifest.safe", outcome.Output + outcome.Error);
    }
}
