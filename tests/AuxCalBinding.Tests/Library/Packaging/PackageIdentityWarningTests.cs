using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Packaging;

/// <summary>The warnings for a save that puts other data under an existing product's name.</summary>
public sealed class PackageIdentityWarningTests : FileTestBase
{
    private static readonly SaveOptions Strict = new() { Strict = true };

    [Fact]
    public void Loading_a_folder_warns_of_other_archived_products_beside_the_unpacked_one()
    {
        WriteProduct(ProductA);
        Examples.Pack(Folder.Root, zip: true);
        Assert.Empty(AuxCalDocument.Load(Folder.Root).Findings);

        string other = Examples.Pack(Folder.Root, Examples.Identity with { Mission = Mission.S1C }, zip: true);
        Finding warning = Assert.Single(AuxCalDocument.Load(Folder.Root).Findings);
        Assert.Equal(("several-products", Severity.Warning), (warning.Rule, warning.Severity));
        Assert.Empty(AuxCalDocument.Load(Folder[ProductA]).Findings);

        WriteProduct(ProductB);
        Assert.Contains(Path.GetFileName(other), Assert.Throws<DocumentFormatException>(() => AuxCalDocument.Load(Folder.Root)).Message);
    }

    [Fact]
    public void Saving_other_data_into_a_package_warns_and_is_refused_if_strict()
    {
        string sample = Run("sample", "--zip", "--strict", "-o", Folder.Root).Exits(0).Output.TrimEnd();
        string name = Path.GetFileNameWithoutExtension(sample);
        Assert.Contains($"88 records would become 3 in {name}", RunRefused(1, "convert", CleanXmlPath, sample, "--strict"));
        Assert.Equal(
            $"{sample}: warning data-replaced: 88 records became 3 in {name}; use pack for a new product\n",
            Run("convert", CleanXmlPath, sample).Exits(0).Error
        );
        Assert.Equal(Examples.CleanText, AuxCalDocument.Load(sample).Text());
        Assert.Contains("3 records became 3 with other data", Run("convert", Examples.Case("units.xml"), sample).Exits(0).Error);
    }

    [Fact]
    public void Repeated_saves_of_a_document_over_its_own_data_give_no_warning()
    {
        var document = AuxCalDocument.Load(WriteProduct(ProductA));
        foreach (double noise in (double[])[0.5, 0.25, 0.123])
        {
            document.FirstRecord().NoiseCalibrationFactor = noise;
            document.Save(Folder[ProductA], Strict);
        }

        document.Save(Folder["copy.zip"], Strict);
        document.FirstRecord().NoiseCalibrationFactor = 0.5;
        document.Save(Folder["copy.zip"], Strict);
        Assert.DoesNotContain("warning", SetInPlace("copy.zip", "--strict").Exits(0).Error);
    }

    [Theory]
    [InlineData($"convert {ProductA} {ProductA}")]
    [InlineData($"convert {ProductA} copy.zip")]
    [InlineData($"set {ProductA}/{DataFile} {NoiseEdit} -o {ProductA}/{DataFile}")]
    [InlineData($"pack {ProductA} -o out.d")]
    public void Renewing_the_checksum_of_damaged_data_warns_and_is_refused_if_strict(string call)
    {
        WriteProduct(ProductA);
        Folder.Write($"{ProductA}/{DataFile}", Examples.CleanText.ReplaceFirst("0.625", "0.626"));
        string[] args = [.. call.Split(' ').Select(word => word.Contains('.') && word != NoiseEdit ? Folder[word] : word)];
        Assert.Contains("would get a true checksum", RunRefused(1, [.. args, "--strict"]));
        Assert.Contains(
            $"warning checksum-renewed: the data of {ProductA} did not match its manifest, and now has",
            Run(args).Exits(0).Error
        );
    }

    [Fact]
    public void Restoring_the_original_data_gives_no_warning()
    {
        WriteProduct(ProductA);
        Folder.Write($"{ProductA}/{DataFile}", "damaged");
        Assert.Equal("", Run("convert", CleanXmlPath, Folder[ProductA], "--strict").Exits(0).Error);
        Assert.Empty(AuxCalChecker.Check(Folder[ProductA]));
    }

    [Theory]
    [InlineData(ProductA)]
    [InlineData("a.xml")]
    [InlineData("a.tgz")]
    [InlineData("no-manifest.zip")]
    public void Target_that_changed_since_loading_warns_and_is_refused_if_strict(string name)
    {
        WriteProduct(ProductA);
        Folder.Write("a.xml", Examples.CleanText);
        Folder.Write("a.tgz", Archives.Tgz(GetProductFiles(ProductA)));
        Folder.Write("no-manifest.zip", Archives.Zip([("cal.xml", File.ReadAllBytes(CleanXmlPath))]));
        var document = AuxCalDocument.Load(Folder[name]);
        document.FirstRecord().NoiseCalibrationFactor = 0.5;
        SetInPlace(name).Exits(0);

        Assert.Equal(["target-changed"], Assert.Throws<SaveRefusedException>(() => document.Save(Folder[name], Strict)).Findings.Rules());
        AssertEdited(Folder[name]);
        List<Finding> warnings = [];
        document.Save(Folder[name], new SaveOptions { OnWarning = warnings.Add });
        Assert.Equal(["target-changed"], warnings.Rules());
        Assert.Equal(0.5, AuxCalDocument.Load(Folder[name]).FirstRecord().NoiseCalibrationFactor);
    }

    [Fact]
    public void Strict_save_of_JSON_over_a_file_that_changed_since_loading_is_refused()
    {
        Run("convert", CleanXmlPath, Folder["a.json"]).Exits(0);
        AuxCalDocument document = AuxCalJson.Load(Folder["a.json"]);
        SetInPlace("a.json", "--strict").Exits(0);
        Assert.Throws<SaveRefusedException>(() => AuxCalJson.Save(document, Folder["a.json"], Strict));
    }
}
