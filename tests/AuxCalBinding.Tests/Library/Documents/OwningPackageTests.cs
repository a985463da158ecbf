using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Documents;

/// <summary>Every kind of write protects the files of a package, even when its manifest is malformed or missing.</summary>
public sealed class OwningPackageTests : FileTestBase
{
    private const string SchemaFile = $"{ProductA}/support/s1-aux-cal.xsd";
    private const string TruncatedManifest = "<XFDU><metadataSection>";

    [Theory]
    [InlineData(TruncatedManifest)]
    [InlineData("")]
    [InlineData("<other/>")]
    [InlineData("<XFDU/>")]
    [InlineData(null)]
    public void Schema_file_is_protected_when_the_manifest_is_malformed_or_missing(string manifest)
    {
        WriteProductWithManifest(manifest);
        Assert.All(["xml", "json", "csv"], format =>
            Assert.Contains("package", RunRefused(2, "convert", CleanXmlPath, Folder[SchemaFile], "--to", format))
        );
        RunRefused(2, "plot", CleanXmlPath, "-o", Folder[SchemaFile]);
        var bound = BoundDocument<AuxiliaryCalibration>.Load(CleanXmlPath);
        Assert.Empty(Folder.ChangesBy(() => Assert.Throws<IOException>(() => bound.Save(Folder[SchemaFile]))));
    }

    [Theory]
    [InlineData(TruncatedManifest)]
    [InlineData("")]
    public void Broken_manifest_is_not_replaced_by_data(string manifest)
    {
        WriteProductWithManifest(manifest);
        string path = Folder[$"{ProductA}/manifest.safe"];
        RunRefused(2, "convert", CleanXmlPath, path);
        var bound = BoundDocument<AuxiliaryCalibration>.Load(CleanXmlPath);
        Assert.Empty(Folder.ChangesBy(() => Assert.Throws<IOException>(() => bound.Save(path))));
    }

    [Fact]
    public void Data_under_a_broken_manifest_is_replaced_only_by_data_and_with_a_warning()
    {
        WriteProductWithManifest(TruncatedManifest);
        Folder.Write("a.zip", Archives.Zip(Archives.FilesOf(Folder[ProductA])));
        Assert.Contains("it is malformed", RunRefused(2, "convert", CleanXmlPath, Folder[$"{ProductA}/{DataFile}"], "--to", "csv"));
        foreach (string data in (string[])[$"{ProductA}/{DataFile}", $"a.zip/{ProductA}/{DataFile}"])
        {
            Assert.Contains("stale-manifest", RunRefused(1, "set", Folder[data], NoiseEdit, "-o", Folder[data], "--strict"));
            Assert.Contains("cannot be read", SetInPlace(data).Exits(0).Error);
            AssertEdited(Folder[data]);
        }
    }

    [Fact]
    public void Broken_manifest_protects_other_xml_and_allows_new_files()
    {
        WriteProductWithManifest(TruncatedManifest);
        RunRefused(2, "convert", CleanXmlPath, Folder.Write($"{ProductA}/annotation/noise.xml", "<noise/>"));
        Run("convert", CleanXmlPath, Folder[$"{ProductA}/new.xml"], "--strict").Exits(0);
        Run("convert", CleanXmlPath, Folder[$"{ProductA}/new.json"], "--strict").Exits(0);
    }

    private void WriteProductWithManifest(string text)
    {
        string manifest = Path.Join(WriteProduct(ProductA), "manifest.safe");
        File.Delete(manifest);
        if (text is not null)
        {
            File.WriteAllText(manifest, text);
        }
    }
}
