using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Packaging;

/// <summary>The warnings for a save that puts other data under an existing product's name.</summary>
public sealed class IdentityTests : FileTests
{
    private static readonly SaveOptions Strict = new() { Strict = true };

    [Fact]
    public void Loading_a_folder_warns_of_other_archived_products_beside_the_unpacked_one()
    {
        Unpack(A);
        Examples.Pack(Folder.Root, zip: true);
        Assert.Empty(AuxCalDocument.Load(Folder.Root).Findings);

        string other = Examples.Pack(Folder.Root, Examples.Identity with { Mission = Mission.S1C }, zip: true);
        Finding warning = Assert.Single(AuxCalDocument.Load(Folder.Root).Findings);
        Assert.Equal(("several-products", Severity.Warning), (warning.Rule, warning.Severity));
        Assert.Empty(AuxCalDocument.Load(Folder[A]).Findings);

        Unpack(B);
        Assert.Contains(Path.GetFileName(other), Assert.Throws<DocumentFormatException>(() => AuxCalDocument.Load(Folder.Root)).Message);
    }

    [Fact]
    public void Saving_other_data_into_a_package_warns_and_is_refused_if_strict()
    {
        string sample = Run("sample", "--zip", "--strict", "-o", Folder.Root).Exits(0).Output.TrimEnd();
        string name = Path.GetFileNameWithoutExtension(sample);
        Assert.Contains($"88 records would become 3 in {name}", Refusal(1, "convert", Clean, sample, "--strict"));
        Assert.Equal(
            $"{sample}: warning data-replaced: 88 records became 3 in {name}; use pack for a new product\n",
            Run("convert", Clean, sample).Exits(0).Error
        );
        Assert.Equal(Examples.CleanText, AuxCalDocument.Load(sample).Text());
        Assert.Contains("3 records became 3 with other data", Run("convert", Examples.Case("units.xml"), sample).Exits(0).Error);
    }

    [Fact]
    public void Repeated_saves_of_a_document_over_its_own_data_give_no_warning()
    {
        var document = AuxCalDocument.Load(Unpack(A));
        foreach (double noise in (double[])[0.5, 0.25, 0.123])
        {
            document.First().NoiseCalibrationFactor = noise;
            document.Save(Folder[A], Strict);
        }

        document.Save(Folder["copy.zip"], Strict);
        document.First().NoiseCalibrationFactor = 0.5;
        document.Save(Folder["copy.zip"], Strict);
        Assert.DoesNotContain("warning", SetInPlace("copy.zip", "--strict").Exits(0).Error);
    }

    [Theory]
    [InlineData($"convert {A} {A}")]
    [InlineData($"convert {A} copy.zip")]
    [InlineData($"set {A}/{Data} {Edit} -o {A}/{Data}")]
    [InlineData($"pack {A} -o out.d")]
    public void Renewing_the_checksum_of_damaged_data_warns_and_is_refused_if_strict(string call)
    {
        Unpack(A);
        Folder.Write($"{A}/{Data}", Examples.CleanText.With("0.625", "0.626"));
        string[] args = [.. call.Split(' ').Select(word => word.Contains('.') && word != Edit ? Folder[word] : word)];
        Assert.Contains("would get a true checksum", Refusal(1, [.. args, "--strict"]));
        Assert.Contains($"warning checksum-renewed: the data of {A} did not match its manifest, and now has", Run(args).Exits(0).Error);
    }

    [Fact]
    public void Restoring_the_original_data_gives_no_warning()
    {
        Unpack(A);
        Folder.Write($"{A}/{Data}", "damaged");
        Assert.Equal("", Run("convert", Clean, Folder[A], "--strict").Exits(0).Error);
        Assert.Empty(AuxCalChecker.Check(Folder[A]));
    }

    [Theory]
    [InlineData(A)]
    [InlineData("a.xml")]
    [InlineData("a.tgz")]
    [InlineData("bare.zip")]
    public void Target_that_changed_since_loading_warns_and_is_refused_if_strict(string name)
    {
        Unpack(A);
        Folder.Write("a.xml", Examples.CleanText);
        Folder.Write("a.tgz", Archives.Tgz(FilesOf(A)));
        Folder.Write("bare.zip", Archives.Zip([("cal.xml", File.ReadAllBytes(Clean))]));
        var document = AuxCalDocument.Load(Folder[name]);
        document.First().NoiseCalibrationFactor = 0.5;
        SetInPlace(name).Exits(0);

        Assert.Equal(["target-changed"], Assert.Throws<SaveRefusedException>(() => document.Save(Folder[name], Strict)).Findings.Rules());
        AssertEdited(Folder[name]);
        List<Finding> warnings = [];
        document.Save(Folder[name], new SaveOptions { OnWarning = warnings.Add });
        Assert.Equal(["target-changed"], warnings.Rules());
        Assert.Equal(0.5, AuxCalDocument.Load(Folder[name]).First().NoiseCalibrationFactor);
    }

    [Fact]
    public void Strict_save_of_JSON_over_a_file_that_changed_since_loading_is_refused()
    {
        Run("convert", Clean, Folder["a.json"]).Exits(0);
        AuxCalDocument document = AuxCalJson.Load(Folder["a.json"]);
        SetInPlace("a.json", "--strict").Exits(0);
        Assert.Throws<SaveRefusedException>(() => AuxCalJson.Save(document, Folder["a.json"], Strict));
    }
}
