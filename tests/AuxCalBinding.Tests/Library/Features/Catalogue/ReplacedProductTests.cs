namespace AuxCalBinding.Tests.Library.Features.Catalogue;

/// <summary>
/// Tests selection when a product has a reissue: a later generation with an earlier validity. The image is from S1A in 2020, with
/// configuration ID 1.
/// </summary>
public sealed class ReplacedProductTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Select_keeps_the_latest_validity_and_warns_about_the_latest_reissue()
    {
        string replaced = Pack(2015, 2016);
        Pack(2014, 2017);
        string reissue = Pack(2014, 2019);
        ProcessResult outcome = ProcessResult.OfAuxcal("select", _folder.Root, "--mission", "S1A", "--time", "2020-01-01").Exits(0);
        Assert.Equal(replaced + "\n", outcome.Output);
        Assert.Contains($"replaced by {Path.GetFileName(reissue)}", outcome.Error);
        Assert.Contains($"replaced by {Path.GetFileName(reissue)}", RunSelectForImage("").Exits(0).Error);
        Assert.Contains(
            $"replaced by {Path.GetFileName(reissue)}",
            RunSelectForImage(CreateIdentity(2001, 2001).ProductName).Exits(1).Error
        );
    }

    [Theory]
    [InlineData(2014, 2015, 1, Mission.S1A)]
    [InlineData(2014, 2016, 1, Mission.S1A)]
    [InlineData(2021, 2019, 1, Mission.S1A)]
    [InlineData(2014, 2019, 2, Mission.S1A)]
    [InlineData(2014, 2019, 1, Mission.S1B)]
    public void Product_that_is_not_a_reissue_does_not_change_the_selection(int validity, int generation, int id, Mission mission)
    {
        string expected = Pack(2015, 2016);
        Examples.Pack(_folder.Root, CreateIdentity(validity, generation) with { ConfigurationId = id, Mission = mission });
        ProductSelection selection = AuxCalCatalogue.Scan(_folder.Root).Select(Mission.S1A, new DateTime(2020, 1, 1), 1);
        Assert.Equal((expected, false), (selection.Product.Path, selection.IsAmbiguous));
        Assert.Equal(new ProcessResult(0, expected + "\n", ""), RunSelectForImage("", "--latest"));
    }

    [Fact]
    public void Select_latest_returns_a_later_generation_than_the_image_names()
    {
        string used = Pack(2015, 2016);
        string latest = Pack(2015, 2022);
        Assert.Equal(new ProcessResult(0, latest + "\n", ""), RunSelectForImage(Path.GetFileName(used), "--latest"));
    }

    [Fact]
    public void Select_latest_returns_the_reissue_and_names_the_replaced_product()
    {
        string replaced = Pack(2015, 2016);
        string reissue = Pack(2014, 2019);
        string name = Path.GetFileName(replaced);
        Assert.Equal(new ProcessResult(0, replaced + "\n", ""), RunSelectForImage(name));

        var image = Level1Product.Load(new MemoryStream(CatalogueTests.CreateLevel1Manifest(name)));
        ProductSelection selection = AuxCalCatalogue.Scan(_folder.Root).SelectLatest(image);
        Assert.Equal((reissue, name, true), (selection.Product.Path, selection.AuxCalName, selection.IsAmbiguous));
        Assert.Contains($"{name} has a later validity", RunSelectForImage(name, "--latest").Exits(0).Error);
    }

    [Theory]
    [InlineData(2015, false)]
    [InlineData(2017, true)]
    public void Select_latest_warns_if_the_image_names_a_later_generation_than_the_folder_holds(int generation, bool warns)
    {
        string only = Pack(2015, 2016);
        ProcessResult outcome = RunSelectForImage(CreateIdentity(2015, generation).ProductName, "--latest").Exits(0);
        Assert.Equal((only + "\n", warns), (outcome.Output, outcome.Error.Contains("a later generation")));
    }

    [Fact]
    public void Select_latest_in_an_empty_folder_suggests_a_fetch_command() =>
        Assert.Matches(
            @"fetch --mission S1A --time 2020-02-03T04:05:06\S* --configuration-id 1 -o",
            RunSelectForImage("", "--latest").Exits(1).Error
        );

    [Fact]
    public void Select_latest_without_an_image_is_a_usage_error() =>
        Assert.Contains(
            "--latest goes with --for",
            ProcessResult.OfAuxcal("select", _folder.Root, "--mission", "S1A", "--time", "2020-01-01", "--latest").Exits(2).Error
        );

    [FactWith(Needs.Shared | Needs.Xz | Needs.Unix)]
    public void Select_latest_for_the_published_image_of_2015_returns_the_reissue_of_2019()
    {
        ProcessResult.In(_folder.Root, "tar", "xf", TestPaths.Real("history.tar.xz"), "--exclude=*.xml").Exits(0);
        var image = Level1Product.Load(Directory.GetDirectories(TestPaths.Real("level1"), "*_20150203T*").Single());
        Assert.Equal(
            "S1A_AUX_CAL_V20140908T000000_G20190626T100201.SAFE",
            AuxCalCatalogue.Scan(_folder.Root).SelectLatest(image).Product.Manifest.ProductName
        );
    }

    private static AuxCalManifest CreateIdentity(int validity, int generation) =>
        new()
        {
            Mission = Mission.S1A,
            Validity = new DateTime(validity, 1, 1),
            Generation = new DateTime(generation, 1, 1),
            ConfigurationId = 1,
        };

    private string Pack(int validity, int generation) => Examples.Pack(_folder.Root, CreateIdentity(validity, generation));

    private ProcessResult RunSelectForImage(string auxCalName, params string[] options) =>
        ProcessResult.OfAuxcal(CatalogueTests.CreateLevel1Manifest(auxCalName), ["select", _folder.Root, "--for", "-", .. options]);
}
