using System.Text.RegularExpressions;
using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Documents;

/// <summary>The messages of a save list everything that was left out, claim only what was done, and give only useful advice.</summary>
public sealed class SaveMessageTests : FileTestBase
{
    private const string Manifest = $"{ProductA}/manifest.safe";

    [Theory]
    [InlineData(ProductA, "notes.txt", "'notes.txt'")]
    [InlineData(ProductA, "data/old.xml", "'data/old.xml'")]
    [InlineData(ProductA, "preview/a.png", "'preview/'")]
    [InlineData("a.zip", "preview/a.png", "'preview/a.png'")]
    [InlineData("a.tgz", "notes.txt", "'notes.txt'")]
    public void Copy_names_the_file_that_it_leaves_out(string source, string extra, string expectedName)
    {
        WriteProduct(ProductA);
        Folder.Write($"{ProductA}/{extra}", "mine");
        Folder.Write("a.zip", Archives.Zip(Archives.FilesOf(Folder[ProductA])));
        Folder.Write("a.tgz", Archives.Tgz(Archives.FilesOf(Folder[ProductA])));
        Assert.Contains($"would leave out {expectedName};", RunRefused(1, "convert", Folder[source], Folder["copy.zip"], "--strict"));
        string warning = Run("convert", Folder[source], Folder["copy.SAFE"]).Exits(0).Error;
        Assert.Contains($"content-dropped: the copy of {ProductA} leaves out {expectedName};", warning);
        SetInPlace(source, "--strict").Exits(0);
    }

    [TheoryWith(Needs.FileTools)]
    [InlineData(ProductA, "../../notes.txt")]
    [InlineData(ProductA, "nowhere")]
    [InlineData("a.zip", "../../notes.txt")]
    [InlineData("a.tgz", "../../notes.txt")]
    public void Copy_names_a_link_that_it_cannot_follow(string source, string target)
    {
        WriteProduct(ProductA);
        RunShell($"echo mine > notes.txt; ln -s {target} {ProductA}/support/link; zip -qry a.zip {ProductA}; tar czf a.tgz {ProductA}")
            .Exits(0);
        Assert.Contains("would leave out 'support/link'", RunRefused(1, "convert", Folder[source], Folder["copy.zip"], "--strict"));
    }

    [Fact]
    public void Copy_gives_no_warning_for_empty_folders_and_macOS_metadata_files()
    {
        Directory.CreateDirectory(Path.Join(WriteProduct(ProductA), "empty"));
        Folder.Write($"{ProductA}/.DS_Store", "icons");
        Assert.Equal("", Run("convert", Folder[ProductA], Folder["copy.zip"], "--strict").Exits(0).Error);
    }

    [Theory]
    [InlineData("<checksum checksumName=\"MD5\"/>")]
    [InlineData("<checksum checksumName=\"MD5\"></checksum>")]
    [InlineData("<checksum />")]
    [InlineData("<x:checksum xmlns:x=\"urn:x\"/>")]
    [InlineData("<checksum checksumName=\"SHA-256\">00</checksum>")]
    public void Save_fills_in_an_empty_or_non_MD5_checksum_and_warns(string checksum)
    {
        EditManifest("<checksum .*</checksum>", checksum);
        string copied = Run("convert", Folder[ProductA], Folder["copy.zip"]).Exits(0).Error;
        string edited = SetInPlace(ProductA).Exits(0).Error;
        Assert.All([copied, edited], error => Assert.Contains("had no MD5 checksum in its manifest, and now has a true checksum", error));
        Assert.All(["copy.zip", ProductA], name => Assert.Empty(AuxCalChecker.Check(Folder[name])));
    }

    [Fact]
    public void Missing_size_is_filled_in_and_is_not_called_a_wrong_checksum()
    {
        EditManifest(" size=\"[0-9]+\"", "");
        Assert.DoesNotContain("checksum-renewed", SetInPlace(ProductA).Exits(0).Error);
        AssertEdited(Folder[ProductA]);
    }

    [Fact]
    public void Save_to_a_manifest_without_a_checksum_element_does_not_claim_to_renew_one()
    {
        EditManifest("<checksum .*</checksum>", "");
        WriteProduct(ProductA, "damaged.SAFE/");
        File.AppendAllText(Folder[$"damaged.SAFE/{DataFile}"], "\n");
        Assert.DoesNotContain("checksum-renewed", Run("convert", Folder["damaged.SAFE"], Folder[ProductA]).Exits(0).Error);
    }

    [Theory]
    [InlineData("noiseCalibrationFactor", "\\u0001")]
    [InlineData("azimuthAngleIncrement", "deg\\uFFFE")]
    [InlineData("values", "\\u0000")]
    public void Json_with_units_that_xml_cannot_hold_fails_its_check(string key, string units)
    {
        string json = Run("convert", CleanXmlPath, "-", "--to", "json")
            .Output.ReplaceFirst($"\"{key}\"", $"\"{key}Units\": \"{units}\", \"{key}\"");
        string path = Folder.Write("a.json", json);
        Finding error = Assert.Single(AuxCalChecker.Check(path), finding => finding.Severity == Severity.Error);
        Assert.Equal("invalid-value", error.Rule);
        Assert.Contains(units, json.Split('\n')[error.Line - 1]);
        Assert.DoesNotContain("--allow-errors", RunRefused(1, "convert", path, Folder["a.xml"]));
        Assert.DoesNotContain("--allow-errors", RunRefused(1, "convert", path, Folder["a.xml"], "--allow-errors"));
    }

    [Fact]
    public void Refusal_of_a_NaN_value_suggests_allow_errors() =>
        Assert.Contains("--allow-errors", RunRefused(1, "set", CleanXmlPath, "noiseCalibrationFactor=NaN", "-o", Folder["a.xml"]));

    [Fact]
    public void Pack_advises_overwriting_only_for_a_product_that_it_would_replace()
    {
        string[] command = ["pack", WriteProduct(ProductA), "--generation", "2021-06-07T08:09:10", "--zip", "-o", Folder["out"]];
        Run(command).Exits(0);
        Assert.Contains("--overwrite", RunRefused(2, command));
        Folder.Write($"out/{ProductA}.zip", "mine");
        Assert.DoesNotContain("--overwrite", RunRefused(2, command));
    }

    [Fact]
    public void Repair_of_a_NaN_scalar_does_not_suggest_fill_gaps()
    {
        string path = Folder.Write("a.xml", Examples.CleanText.ReplaceFirst("0.625", "NaN"));
        Assert.DoesNotContain("--fill-gaps", Run("repair", path, "-o", path).Exits(1).Error);
    }

    private void EditManifest(string pattern, string replacement)
    {
        WriteProduct(ProductA);
        string text = File.ReadAllText(Folder[Manifest]);
        Assert.Matches(pattern, text);
        Folder.Write(Manifest, Regex.Replace(text, pattern, replacement));
    }
}
