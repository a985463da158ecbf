namespace AuxCalBinding.Tests.Library.Features.Images;

/// <summary>Tests that an image without a readable manifest gets advice for an image, and none for a calibration product.</summary>
public sealed class ImageWithoutManifestTests : IDisposable
{
    private const string Advice = "image without its manifest.safe";

    private readonly TempFolder _folder = new();
    private readonly string _image;

    public ImageWithoutManifestTests()
    {
        _image = new SyntheticImage().Write(_folder);
        File.Move(Path.Join(_image, "manifest.safe"), _folder["manifest.safe.old"]);
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("folder")]
    [InlineData("renamed folder")]
    [InlineData("renamed SAFE folder")]
    [InlineData("zip")]
    [InlineData("zip without a folder")]
    [InlineData("zip of one annotation")]
    public void Every_command_and_loader_reports_an_image_without_its_manifest(string form)
    {
        string image = PrepareImageAs(form);
        string product = Examples.Pack(_folder["products"]);
        string[][] commandLines =
        [
            ["info", image],
            ["impact", image, product],
            ["select", _folder["products"], "--for", image],
            ["convert", image, _folder["out.xml"]],
            ["diff", image, product],
        ];

        foreach (ProcessResult outcome in commandLines.Select(args => ProcessResult.OfAuxcal(args)))
        {
            Assert.NotEqual(0, outcome.Code);
            Assert.Contains(Advice, outcome.Error);
            Assert.DoesNotMatch(@"\bpack\b|data/", outcome.Error);
        }

        Assert.Contains(Advice, Assert.Throws<DocumentFormatException>(() => Level1Product.Load(image)).Message);
        Assert.Contains(Advice, Assert.Throws<DocumentFormatException>(() => Level1Geometry.Load(image)).Message);
        Assert.Contains(Advice, Assert.Single(AuxCalChecker.Check(image)).Message);
    }

    [Fact]
    public void Truncated_manifest_of_an_image_is_the_only_error_reported()
    {
        File.WriteAllBytes(Path.Join(_image, "manifest.safe"), File.ReadAllBytes(_folder["manifest.safe.old"])[..300]);
        Assert.Equal(["truncated"], AuxCalChecker.Check(_image).Rules());
        Assert.DoesNotContain("data/", ProcessResult.OfAuxcal("info", _image).Error);
    }

    [Fact]
    public void Calibration_data_beside_or_in_a_folder_called_annotation_still_loads()
    {
        string data = _folder.Write("a.SAFE/data/s1a-aux-cal.xml", Examples.CleanText);
        _folder.Write("a.SAFE/annotation/notes.xml", "<notes/>");
        Assert.Contains("pack its data file", Assert.Single(AuxCalDocument.Load(_folder["a.SAFE"]).Findings).Message);

        byte[] zip = Archives.Zip([("annotation/cal.xml", File.ReadAllBytes(data))]);
        Assert.Equal(Examples.CleanText, AuxCalDocument.Parse(zip).Text());
    }

    private string PrepareImageAs(string form) =>
        form switch
        {
            "folder" => _image,
            "renamed folder" => Rename("scene"),
            "renamed SAFE folder" => Rename("scene.SAFE"),
            "zip" => Zip(Archives.FilesOf(_image)),
            "zip without a folder" => Zip(Archives.FilesOf(_image, prefix: "")),
            _ => Zip(Archives.FilesOf(_image).Where(file => file.Name.Contains("annotation/s1a", StringComparison.Ordinal)).Take(1)),
        };

    private string Rename(string name)
    {
        Directory.Move(_image, _folder[name]);
        return _folder[name];
    }

    private string Zip(IEnumerable<(string Name, byte[] Bytes)> files) => _folder.Write("scene.zip", Archives.Zip(files));
}
