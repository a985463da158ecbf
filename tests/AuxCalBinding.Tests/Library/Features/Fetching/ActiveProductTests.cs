using AuxCalBinding.Tests.Library.Features.Catalogue;

namespace AuxCalBinding.Tests.Library.Features.Fetching;

/// <summary>Tests fetching when the archive has replaced a product with a later generation that has an earlier validity.</summary>
public sealed class ActiveProductTests : FetchTests
{
    private static readonly string Replaced = Product(2015, 2016);
    private static readonly string Active = Product(2014, 2019);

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
        Archive.Add(Product(2013, 2013), id: 2);
        Archive.Replaced.Add(Product(2013, 2013));
        FetchResult result = Assert.Single(await Fetcher().FetchAsync(Mission.S1A, new DateTime(2020, 1, 1), id, Out));
        Assert.Equal((ZipOf(Active), null), (result.Path, result.Warning));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Fetch_for_an_image_gets_a_replaced_product_only_if_the_image_names_it(bool imageNamesReplacedProduct)
    {
        var image = Level1Product.Load(new MemoryStream(CatalogueTests.Level1(imageNamesReplacedProduct ? Replaced : "")));
        Assert.Equal(ZipOf(imageNamesReplacedProduct ? Replaced : Active), Assert.Single(await Fetcher().FetchAsync(image, Out)).Path);
    }

    [Fact]
    public void Fetch_all_includes_replaced_products() =>
        Assert.Equal($"{ZipOf(Active)}\n{ZipOf(Replaced)}\n", Run("--mission", "S1A", "--all").Exits(0).Output);

    [Fact]
    public void Replaced_product_in_the_folder_is_kept_but_not_chosen()
    {
        Run(Replaced).Exits(0);
        byte[] before = File.ReadAllBytes(ZipOf(Replaced));
        Assert.Equal(ZipOf(Active) + "\n", Run("--mission", "S1A").Exits(0).Output);
        Assert.Equal(before, File.ReadAllBytes(ZipOf(Replaced)));
        Assert.Contains(Active, Outcome.OfAuxcal("select", Out, "--mission", "S1A", "--time", "2020-01-01").Exits(0).Error);
    }

    [Fact]
    public void Fetch_without_an_active_product_fails_instead_of_using_a_replaced_one()
    {
        Run(Replaced).Exits(0);
        Archive.Replaced.Add(Active);
        Outcome outcome = Run("--mission", "S1A").Exits(1);
        Assert.Contains("no active AUX_CAL product", outcome.Error);
        Assert.Empty(outcome.Output);
    }

    [Fact]
    public async Task Fetch_all_gets_every_product_when_several_pages_share_one_validity()
    {
        string[] names = [.. Enumerable.Range(2001, 5).Select(year => Product(2001, year, "S1B_AUX_CAL"))];
        Array.ForEach(names, name => Archive.Add(name));
        Assert.Equal(names.Select(ZipOf), (await Fetcher().FetchAllAsync(Mission.S1B, null, null, Out)).Select(result => result.Path));
    }
}
