using AuxCalBinding.Tests.Library.Features.Catalogue;

namespace AuxCalBinding.Tests.Library.Features.Fetching;

/// <summary>Tests fetching when the archive has replaced a product with a later generation that has an earlier validity.</summary>
public sealed class ActiveProductTests : FetchTestBase
{
    private static readonly string Replaced = FormatProductName(2015, 2016);
    private static readonly string Active = FormatProductName(2014, 2019);

    public ActiveProductTests()
    {
        Archive.Add(Replaced);
        Archive.Add(Active);
        Archive.Replaced.Add(Replaced);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(null)]
    public async Task Fetch_by_time_chooses_among_active_products(int? id)
    {
        // A replaced product of another configuration is no reason for a warning.
        Archive.Add(FormatProductName(2013, 2013), id: 2);
        Archive.Replaced.Add(FormatProductName(2013, 2013));
        FetchResult result = Assert.Single(await CreateFetcher().FetchAsync(Mission.S1A, new DateTime(2020, 1, 1), id, OutputFolder));
        Assert.Equal((GetZipPath(Active), null), (result.Path, result.Warning));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Fetch_for_an_image_gets_a_replaced_product_only_if_the_image_names_it(bool imageNamesReplacedProduct)
    {
        var image = Level1Product.Load(new MemoryStream(CatalogueTests.CreateLevel1Manifest(imageNamesReplacedProduct ? Replaced : "")));
        Assert.Equal(
            GetZipPath(imageNamesReplacedProduct ? Replaced : Active),
            Assert.Single(await CreateFetcher().FetchAsync(image, OutputFolder)).Path
        );
    }

    [Fact]
    public void Fetch_all_includes_replaced_products() =>
        Assert.Equal($"{GetZipPath(Active)}\n{GetZipPath(Replaced)}\n", RunFetchCommand("--mission", "S1A", "--all").Exits(0).Output);

    [Fact]
    public void Replaced_product_in_the_folder_is_kept_but_not_chosen()
    {
        RunFetchCommand(Replaced).Exits(0);
        byte[] before = File.ReadAllBytes(GetZipPath(Replaced));
        Assert.Equal(GetZipPath(Active) + "\n", RunFetchCommand("--mission", "S1A").Exits(0).Output);
        Assert.Equal(before, File.ReadAllBytes(GetZipPath(Replaced)));
        Assert.Contains(Active, ProcessResult.OfAuxcal("select", OutputFolder, "--mission", "S1A", "--time", "2020-01-01").Exits(0).Error);
    }

    [Fact]
    public void Fetch_without_an_active_product_fails_instead_of_using_a_replaced_one()
    {
        RunFetchCommand(Replaced).Exits(0);
        Archive.Replaced.Add(Active);
        ProcessResult outcome = RunFetchCommand("--mission", "S1A").Exits(1);
        Assert.Contains("no active AUX_CAL product", outcome.Error);
        Assert.Empty(outcome.Output);
    }

    [Fact]
    public async Task Fetch_all_gets_every_product_when_several_pages_share_one_validity()
    {
        string[] names = [.. Enumerable.Range(2001, 5).Select(year => FormatProductName(2001, year, "S1B_AUX_CAL"))];
        Array.ForEach(names, name => Archive.Add(name));
        Assert.Equal(
            names.Select(GetZipPath),
            (await CreateFetcher().FetchAllAsync(Mission.S1B, null, null, OutputFolder)).Select(result => result.Path)
        );
    }
}
