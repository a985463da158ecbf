namespace AuxCalBinding.Tests.Library.Features.Fetching;

/// <summary>Tests the --all option of the fetch command.</summary>
public sealed class FetchAllTests : FetchTests
{
    [Fact]
    public void Fetch_all_command_gets_every_product_of_one_mission()
    {
        string[] names = [Product(2015, 2015), Product(2016, 2016), Product(2017, 2017)];
        Array.ForEach([.. names, Product(2017, 2017, "S1B_AUX_CAL")], name => Archive.Add(name));
        Run("--mission", "s1a", "--all").Exits(0);
        Assert.Equal(names.Select(ZipOf), Directory.GetFiles(Out).Order(StringComparer.Ordinal));
    }
}
