using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Documents;

/// <summary>The overwrite option lets a strict edit be repeated onto its earlier output, and allows nothing else.</summary>
public sealed class OverwriteOptionTests : FileTestBase
{
    [Theory]
    [InlineData("out.zip")]
    [InlineData("out.tgz")]
    [InlineData("out.SAFE")]
    public void Overwrite_lets_a_strict_edit_be_repeated(string name)
    {
        Run("set", WriteProduct(ProductA), "noiseCalibrationFactor=0.5", "--strict", "-o", Folder[name]).Exits(0);
        string[] again = ["set", Folder[ProductA], NoiseEdit, "--strict", "-o", Folder[name]];
        Assert.Contains("--overwrite replaces it", RunRefused(1, again));
        Assert.DoesNotContain("warning", Run([.. again, "--overwrite"]).Exits(0).Error);
        AssertEdited(Folder[name]);
    }

    [Fact]
    public void Overwrite_lets_convert_and_repair_be_repeated()
    {
        string output = Folder["out.zip"];
        Run("set", WriteProduct(ProductA), "noiseCalibrationFactor=0.5", "-o", output).Exits(0);
        AuxCalJson.Save(LoadAndEdit(CleanXmlPath), Folder["edited.json"]);
        Run("convert", Folder["edited.json"], output, "--like", Folder[ProductA], "--strict", "--overwrite").Exits(0);
        AssertEdited(output);
        Run("repair", Folder[ProductA], "-o", output, "--strict", "--overwrite").Exits(0);
        Assert.Equal(Examples.CleanText, AuxCalDocument.Load(output).Text());
    }

    [Fact]
    public void Overwrite_still_refuses_another_product_and_imported_data()
    {
        WriteProduct(ProductA);
        LoadAndEdit(WriteProduct(ProductB)).Save(Folder[ProductB]);
        Assert.Contains($"it holds {ProductA}", RunRefused(2, "convert", Folder[ProductB], Folder[ProductA], "--overwrite"));
        string[][] commands =
        [
            ["convert", Folder[$"{ProductB}/data/s1b-aux-cal.xml"], Folder[ProductA], "--strict"],
            ["convert", Folder[ProductB], Folder[ProductA], "--like", Folder[ProductA], "--strict"],
        ];
        foreach (string[] command in commands)
        {
            Assert.DoesNotContain("--overwrite", RunRefused(1, command));
            Assert.Contains("data-replaced", RunRefused(1, [.. command, "--overwrite"]));
        }
    }

    [Fact]
    public void Overwrite_still_refuses_a_conflict_and_a_damaged_source()
    {
        var options = new SaveOptions { Strict = true, Overwrite = true };
        var document = AuxCalDocument.Load(WriteProduct(ProductA));
        document.Save(Folder["out.zip"], options);
        SetInPlace("out.zip").Exits(0);
        SaveRefusedException refusal = Assert.Throws<SaveRefusedException>(() => document.Save(Folder["out.zip"], options));
        Assert.Equal(["target-changed"], refusal.Findings.Rules());

        File.AppendAllText(Folder[$"{ProductA}/{DataFile}"], "\n");
        Assert.Contains("checksum-renewed", RunRefused(1, "convert", Folder[ProductA], Folder["out.zip"], "--strict", "--overwrite"));
    }
}
