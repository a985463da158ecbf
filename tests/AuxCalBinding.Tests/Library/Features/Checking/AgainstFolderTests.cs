using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Features.Checking;

/// <summary>Each product is compared with the one that it supersedes in a folder of published products.</summary>
public sealed class AgainstFolderTests : FileTestBase
{
    private readonly string _ofConfiguration6;
    private readonly string _ofConfiguration7;

    // The noise factors are far enough apart that a comparison with the wrong product gives a warning.
    public AgainstFolderTests()
    {
        _ofConfiguration6 = Pack("published", validityYear: 2017, generationYear: 2018, configurationId: 6, noise: 1);
        _ofConfiguration7 = Pack("published", validityYear: 2019, generationYear: 2019, configurationId: 7, noise: 5);
    }

    [Theory]
    [InlineData(2017, 6, 1)]
    [InlineData(2020, 6, 1)]
    [InlineData(2019, 7, 5)]
    [InlineData(2018, 7, 1)]
    [InlineData(2020, 8, 5)]
    public void A_product_is_compared_with_the_one_that_it_supersedes(int validityYear, int configurationId, double previousNoise)
    {
        Check(Pack("same", validityYear, 2021, configurationId, previousNoise)).Exits(0);
        ProcessResult changed = Check(Pack("changed", validityYear, 2021, configurationId, noise: 30)).Exits(1);
        Assert.Contains($"expected the previous {previousNoise} ", changed.Output);
        Assert.Contains("the previous product is S1A_AUX_CAL_V", changed.Error);
    }

    [Fact]
    public void A_published_product_is_compared_with_its_predecessor_and_not_with_itself()
    {
        Assert.Contains($"note: {_ofConfiguration6}: it supersedes none", Check(_ofConfiguration6).Exits(0).Error);
        Assert.Equal(["large-change"], FindRules(_ofConfiguration7));
    }

    [Fact]
    public void Other_values_under_a_published_identity_are_reported()
    {
        Assert.Equal(["identity-reused"], FindRules(Pack("new", 2019, 2019, 7, noise: 5.001)));
        Assert.Equal(["identity-reused", "large-change"], FindRules(Pack("new", 2017, 2018, 6, noise: 5)));
    }

    [Fact]
    public void Other_formatting_under_a_published_identity_is_accepted()
    {
        var original = AuxCalDocument.Load(_ofConfiguration6);
        Assert.Empty(FindRules(AuxCalPackage.Write(Examples.Parse(original.Text() + "<!-- -->"), original.Manifest, Folder["new"])));
    }

    [Fact]
    public void An_edited_copy_in_the_folder_is_reported_for_the_original_too()
    {
        LoadAndEdit(_ofConfiguration6).Save(Folder["published/edited.zip"]);
        Assert.Equal(["identity-reused"], FindRules(_ofConfiguration6));
    }

    [Fact]
    public void A_file_without_a_manifest_fails_a_strict_check() =>
        Assert.Contains("nothing was compared", Check(CleanXmlPath).Exits(1).Output);

    [Theory]
    [InlineData(DataFile)]
    [InlineData("manifest.safe")]
    public void An_unreadable_product_fails_only_its_own_successor(string damagedFile)
    {
        File.WriteAllText(Path.Join(_ofConfiguration7, damagedFile), "<cut");
        Assert.Contains("cannot be loaded", Check(Pack("new", 2019, 2021, 7, noise: 1)).Exits(1).Output);
        Check(Pack("new", 2017, 2021, 6, noise: 1)).Exits(0);
    }

    [Fact]
    public void A_folder_of_one_product_is_compared_with_whatever_is_checked()
    {
        Examples.Pack(Folder["one"], zip: true);
        Assert.Contains("large-change", Run("check", _ofConfiguration7, "--against", Folder["one"]).Output);
        Run("check", CleanXmlPath, "--strict", "--against", Folder["one"]).Exits(0);
    }

    [Fact]
    public void A_folder_without_products_is_refused()
    {
        string empty = Directory.CreateDirectory(Folder["empty"]).FullName;
        Assert.Contains("no-product", Run("check", _ofConfiguration7, "--against", empty).Exits(1).Error);
        Assert.Throws<ArgumentException>(() => new CheckOptions { AgainstCatalogue = AuxCalCatalogue.Scan(empty) });
    }

    [Fact]
    public void One_product_and_a_catalogue_cannot_both_be_given()
    {
        var options = new CheckOptions { Against = Examples.Clean(), AgainstCatalogue = AuxCalCatalogue.Scan(Folder["published"]) };
        Assert.Throws<ArgumentException>(() => AuxCalChecker.Check(CleanXmlPath, options));
    }

    [Fact]
    public void Pack_finds_the_predecessor_of_the_new_identity()
    {
        string[] call =
        [
            "pack",
            _ofConfiguration6,
            "--validity",
            "2019-01-01",
            "--configuration-id",
            "7",
            "--against",
            Folder["published"],
        ];
        string messages = Run([.. call, "-o", Folder["out"]]).Exits(0).Error;
        Assert.Contains("expected the previous 5 ", messages);
        Assert.Contains($"since {Path.GetFileName(_ofConfiguration7)}", messages);
        Assert.Contains("identity-reused", Run([.. call, "--generation", "2019-01-01", "-o", Folder["out"]]).Error);
    }

    [FactWith(Needs.Shared | Needs.Xz | Needs.Unix)]
    [Trait("Category", "Slow")]
    public void The_published_history_is_paired_as_list_pairs_it()
    {
        string folder = Directory.CreateDirectory(Folder["history"]).FullName;
        ProcessResult.In(folder, "tar", "xf", TestPaths.Real("history.tar.xz")).Exits(0);
        var catalogue = AuxCalCatalogue.Scan(folder);
        var reports = AuxCalChecker
            .CheckAll([folder], new CheckOptions { AgainstCatalogue = catalogue })
            .ToDictionary(report => report.Path);
        Assert.Equal(53, reports.Count);
        Assert.All(ProductHistory.Of(catalogue).Entries, entry =>
        {
            AuxCalDocument previous = entry.Superseded is null ? null : AuxCalDocument.Load(entry.Superseded.Product.Path);
            Assert.Equal(
                AuxCalChecker.Check(entry.Product.Path, new CheckOptions { Against = previous }),
                reports[entry.Product.Path].Findings
            );
        });
    }

    private ProcessResult Check(string path) => Run("check", path, "--strict", "--against", Folder["published"]);

    private IEnumerable<string> FindRules(string path) =>
        AuxCalChecker
            .Check(path, new CheckOptions { AgainstCatalogue = AuxCalCatalogue.Scan(Folder["published"]) })
            .Select(finding => finding.Rule);

    private string Pack(string folder, int validityYear, int generationYear, int configurationId, double noise)
    {
        AuxCalDocument document = Examples.Clean();
        document.FirstRecord().NoiseCalibrationFactor = noise;
        var manifest = new AuxCalManifest
        {
            Mission = Mission.S1A,
            Validity = new DateTime(validityYear, 1, 1),
            Generation = new DateTime(generationYear, 1, 1),
            ConfigurationId = configurationId,
        };
        return AuxCalPackage.Write(document, manifest, Folder[folder]);
    }
}
