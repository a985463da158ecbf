using AuxCalBinding.Tests.Library.Features.Catalogue;

namespace AuxCalBinding.Tests.Library.Features.Fetching;

/// <summary>Tests which products are fetched for a time, an image, a name or a whole mission.</summary>
public sealed class FetchSelectionTests : FetchTestBase
{
    private static readonly (int Validity, int Generation, int Id)[] ArchivedProducts =
    [
        (2019, 2021, 7),
        (2017, 2018, 6),
        (2090, 2022, 7),
        (2017, 2021, 6),
        (2014, 2020, 6),
    ];

    public FetchSelectionTests()
    {
        Array.ForEach(ArchivedProducts, product => Archive.Add(FormatProductName(product.Validity, product.Generation), product.Id));
        Archive.Add(FormatProductName(2018, 2024, "S1B_AUX_CAL"), 6);
        Archive.Add(FormatProductName(2016, 2024, "S1A_AUX_PP1"), 1);
    }

    [Theory]
    [InlineData(2020, 6, 2017, 2021, false)]
    [InlineData(2020, 7, 2019, 2021, false)]
    [InlineData(2019, null, 2019, 2021, true)]
    [InlineData(2018, null, 2017, 2021, false)]
    [InlineData(2015, null, 2014, 2020, false)]
    public async Task Fetch_by_time_chooses_the_same_product_as_the_catalogue(
        int year,
        int? id,
        int validity,
        int generation,
        bool isAmbiguous
    )
    {
        var time = new DateTime(year, 1, 1);
        FetchResult result = Assert.Single(await CreateFetcher().FetchAsync(Mission.S1A, time, id, OutputFolder));
        Assert.Equal((GetZipPath(FormatProductName(validity, generation)), isAmbiguous), (result.Path, result.Warning is not null));
        Assert.Single(Directory.GetFiles(OutputFolder));

        await CreateFetcher().FetchAllAsync(Mission.S1A, null, null, OutputFolder);
        ProductSelection selection = AuxCalCatalogue.Scan(OutputFolder).Select(Mission.S1A, time, id);
        Assert.Equal((result.Path, isAmbiguous), (selection.Product.Path, selection.IsAmbiguous));
    }

    [Fact]
    public async Task Fetch_all_returns_every_product_in_order_and_downloads_each_once()
    {
        string[] expected =
        [
            .. ArchivedProducts.Order().Select(product => GetZipPath(FormatProductName(product.Validity, product.Generation))),
        ];
        Assert.Equal(expected, (await CreateFetcher().FetchAllAsync(Mission.S1A, null, null, OutputFolder)).Select(result => result.Path));
        Assert.All(await CreateFetcher().FetchAllAsync(Mission.S1A, null, null, OutputFolder), result => Assert.True(result.WasPresent));
        Assert.Equal(ArchivedProducts.Length, Archive.Count("/store"));
        Assert.Equal(
            [expected[3]],
            (await CreateFetcher().FetchAllAsync(Mission.S1A, new DateTime(2020, 1, 1), 7, OutputFolder)).Select(result => result.Path)
        );
    }

    [Fact]
    public async Task Server_that_ignores_filters_causes_no_wrong_product_to_be_written()
    {
        Archive.IgnoresFilters = true;
        Assert.Equal(
            GetZipPath(FormatProductName(2017, 2021)),
            (await CreateFetcher().FetchAsync(Mission.S1A, new DateTime(2018, 6, 1), 6, OutputFolder))[0].Path
        );
        Assert.Contains(
            "ID 6, but",
            (await CreateFetcher().FetchAsync(Mission.S1A, new DateTime(2020, 1, 1), 6, OutputFolder))[0].Failure.Message
        );
        Assert.IsType<FileNotFoundException>((await FetchAsync()).Failure);
        Assert.Single(Directory.GetFiles(OutputFolder));
    }

    [Fact]
    public async Task Fetch_for_an_image_gets_the_named_products_and_selects_the_others_by_time()
    {
        string manifest = Encoding.UTF8.GetString(CatalogueTests.CreateLevel1Manifest($"/data//{FormatProductName(2017, 2018)}.SAFE"));
        ProductFetcher fetcher = CreateFetcher(Options with { Types = ["AUX_CAL", "AUX_PP1", "AUX_INS"] });
        IReadOnlyList<FetchResult> results = await fetcher.FetchAsync(Load(manifest.ReplaceFirst("AUX_PP1", "AUX_RES")), OutputFolder);
        Assert.Equal(
            [GetZipPath(FormatProductName(2017, 2018)), GetZipPath(FormatProductName(2016, 2024, "S1A_AUX_PP1")), null],
            results.Select(result => result.Path)
        );
        Assert.Null(results[0].Warning);
        Assert.Contains("names no AUX_PP1", results[1].Warning);
        Assert.IsType<FileNotFoundException>(results[2].Failure);

        // The manifest gives the invalid name 'other' for AUX_PP1, which must fail rather than fetch a substitute.
        Assert.Contains("'other'", (await fetcher.FetchAsync(Load(manifest), OutputFolder))[1].Failure.Message);

        static Level1Product Load(string text) => Level1Product.Load(new MemoryStream(Encoding.UTF8.GetBytes(text)));
    }

    [Fact]
    public async Task Invalid_name_in_the_list_is_reported_and_never_used_as_a_path()
    {
        Archive.EditResult = result =>
            result["product_name"] = ((string)result["product_name"]).Replace("S1A_AUX_CAL_V2019", "../_AUX_CAL_V2019");
        FetchResult chosen = (await CreateFetcher().FetchAsync(Mission.S1A, new DateTime(2020, 1, 1), null, OutputFolder))[0];
        Assert.Contains("../_AUX", chosen.Warning);
        IReadOnlyList<FetchResult> all = await CreateFetcher().FetchAllAsync(Mission.S1A, null, null, OutputFolder);
        Assert.Contains("../_AUX", Assert.Single(all, result => result.Path is null).Failure.Message);
        Assert.Equal(["out"], Folder.Entries());
        Assert.Equal(4, Directory.GetFileSystemEntries(OutputFolder).Length);
    }

    [Fact]
    public async Task One_name_given_with_different_paths_and_extensions_is_fetched_once()
    {
        string name = FormatProductName(2017, 2018);
        string[] variants = [name.ToLowerInvariant(), $"/a//{name}.SAFE/", $@"C:\a\{name}.SAFE.zip", $"{name}.SAFE.TGZ\r"];
        Assert.Equal(GetZipPath(name), Assert.Single(await CreateFetcher().FetchAsync(variants, OutputFolder)).Path);
    }

    [Theory]
    [InlineData(ProductName + "1")]
    [InlineData(ProductName + ".xml")]
    [InlineData("S1E_AUX_CAL_V20200101T000000_G20200601T120000")]
    [InlineData("S1A_AUX_&=1_V20200101T000000_G20200601T120000")]
    [InlineData("S1A_AUX_CAL_V20201301T000000_G20200601T120000")]
    public async Task Invalid_name_throws_before_any_request(string invalidName)
    {
        await Assert.ThrowsAsync<ArgumentException>(() => CreateFetcher().FetchAsync([ProductName, invalidName], OutputFolder));
        Assert.Empty(Archive.Requests);
    }
}
