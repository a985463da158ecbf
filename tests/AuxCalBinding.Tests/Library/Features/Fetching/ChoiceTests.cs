using AuxCalBinding.Tests.Library.Features.Catalogue;

namespace AuxCalBinding.Tests.Library.Features.Fetching;

public sealed class ChoiceTests : FetchTests
{
    private static readonly (int Validity, int Generation, int Id)[] History =
    [
        (2019, 2021, 7),
        (2017, 2018, 6),
        (2090, 2022, 7),
        (2017, 2021, 6),
        (2014, 2020, 6),
    ];

    public ChoiceTests()
    {
        Array.ForEach(History, product => Archive.Add(Product(product.Validity, product.Generation), product.Id));
        Archive.Add(Product(2018, 2024, "S1B_AUX_CAL"), 6);
        Archive.Add(Product(2016, 2024, "S1A_AUX_PP1"), 1);
    }

    [Theory]
    [InlineData(2020, 6, 2017, 2021, false)]
    [InlineData(2020, 7, 2019, 2021, false)]
    [InlineData(2019, null, 2019, 2021, true)]
    [InlineData(2018, null, 2017, 2021, false)]
    [InlineData(2015, null, 2014, 2020, false)]
    public async Task The_choice_is_that_of_select(int year, int? id, int validity, int generation, bool isInDoubt)
    {
        var time = new DateTime(year, 1, 1);
        FetchResult result = Assert.Single(await Fetcher().FetchAsync(Mission.S1A, time, id, Out));
        Assert.Equal((ZipOf(Product(validity, generation)), isInDoubt), (result.Path, result.Warning is not null));
        Assert.Single(Directory.GetFiles(Out));

        await Fetcher().FetchAllAsync(Mission.S1A, null, null, Out);
        ProductSelection selection = AuxCalCatalogue.Scan(Out).Select(Mission.S1A, time, id);
        Assert.Equal((result.Path, isInDoubt), (selection.Product.Path, selection.IsAmbiguous));
    }

    [Fact]
    public async Task A_history_is_whole_and_in_order_and_is_not_downloaded_twice()
    {
        string[] expected = [.. History.Order().Select(product => ZipOf(Product(product.Validity, product.Generation)))];
        Assert.Equal(expected, (await Fetcher().FetchAllAsync(Mission.S1A, null, null, Out)).Select(result => result.Path));
        Assert.All(await Fetcher().FetchAllAsync(Mission.S1A, null, null, Out), result => Assert.True(result.WasPresent));
        Assert.Equal(History.Length, Archive.Count("/store"));
        Assert.Equal(
            [expected[3]],
            (await Fetcher().FetchAllAsync(Mission.S1A, new DateTime(2020, 1, 1), 7, Out)).Select(result => result.Path)
        );
    }

    [Fact]
    public async Task Filters_that_the_server_ignores_bring_no_wrong_product()
    {
        Archive.IgnoresFilters = true;
        Assert.Equal(ZipOf(Product(2017, 2021)), (await Fetcher().FetchAsync(Mission.S1A, new DateTime(2018, 6, 1), 6, Out))[0].Path);
        Assert.Contains("ID 6, but", (await Fetcher().FetchAsync(Mission.S1A, new DateTime(2020, 1, 1), 6, Out))[0].Failure.Message);
        Assert.IsType<FileNotFoundException>((await FetchAsync()).Failure);
        Assert.Single(Directory.GetFiles(Out));
    }

    [Fact]
    public async Task An_image_gets_what_it_names_and_else_what_the_rule_chooses()
    {
        string manifest = Encoding.UTF8.GetString(CatalogueTests.Level1($"/data//{Product(2017, 2018)}.SAFE"));
        ProductFetcher fetcher = Fetcher(Options with { Types = ["AUX_CAL", "AUX_PP1", "AUX_INS"] });
        IReadOnlyList<FetchResult> results = await fetcher.FetchAsync(Load(manifest.With("AUX_PP1", "AUX_RES")), Out);
        Assert.Equal([ZipOf(Product(2017, 2018)), ZipOf(Product(2016, 2024, "S1A_AUX_PP1")), null], results.Select(result => result.Path));
        Assert.Null(results[0].Warning);
        Assert.Contains("names no AUX_PP1", results[1].Warning);
        Assert.IsType<FileNotFoundException>(results[2].Failure);

        // A name that is no product's does not bring a substitute.
        Assert.Contains("'other'", (await fetcher.FetchAsync(Load(manifest), Out))[1].Failure.Message);

        static Level1Product Load(string text) => Level1Product.Load(new MemoryStream(Encoding.UTF8.GetBytes(text)));
    }

    [Fact]
    public async Task A_listed_name_that_is_no_product_is_reported_and_never_a_path()
    {
        Archive.EditResult = result =>
            result["product_name"] = ((string)result["product_name"]).Replace("S1A_AUX_CAL_V2019", "../_AUX_CAL_V2019");
        FetchResult chosen = (await Fetcher().FetchAsync(Mission.S1A, new DateTime(2020, 1, 1), null, Out))[0];
        Assert.Contains("../_AUX", chosen.Warning);
        IReadOnlyList<FetchResult> all = await Fetcher().FetchAllAsync(Mission.S1A, null, null, Out);
        Assert.Contains("../_AUX", Assert.Single(all, result => result.Path is null).Failure.Message);
        Assert.Equal(["out"], Folder.Entries());
        Assert.Equal(4, Directory.GetFileSystemEntries(Out).Length);
    }

    [Fact]
    public async Task A_name_may_be_spelled_as_a_path_and_counts_once()
    {
        string name = Product(2017, 2018);
        string[] spellings = [name.ToLowerInvariant(), $"/a//{name}.SAFE/", $@"C:\a\{name}.SAFE.zip", $"{name}.SAFE.TGZ\r"];
        Assert.Equal(ZipOf(name), Assert.Single(await Fetcher().FetchAsync(spellings, Out)).Path);
    }

    [Theory]
    [InlineData(Name + "1")]
    [InlineData(Name + ".xml")]
    [InlineData("S1E_AUX_CAL_V20200101T000000_G20200601T120000")]
    [InlineData("S1A_AUX_&=1_V20200101T000000_G20200601T120000")]
    [InlineData("S1A_AUX_CAL_V20201301T000000_G20200601T120000")]
    public async Task A_wrong_name_stops_all_before_the_network(string wrong)
    {
        await Assert.ThrowsAsync<ArgumentException>(() => Fetcher().FetchAsync([Name, wrong], Out));
        Assert.Empty(Archive.Requests);
    }
}
