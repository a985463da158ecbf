namespace AuxCalBinding.Tests.Library.Features.Fetching;

/// <summary>Tests the --all option of the fetch command.</summary>
public sealed class FetchAllTests : FetchTestBase
{
    [Fact]
    public void Fetch_all_command_gets_every_product_of_one_mission()
    {
        string[] names = [FormatProductName(2015, 2015), FormatProductName(2016, 2016), FormatProductName(2017, 2017)];
        Array.ForEach([.. names, FormatProductName(2017, 2017, "S1B_AUX_CAL")], name => Archive.Add(name));
        RunFetchCommand("--mission", "s1a", "--all").Exits(0);
        Assert.Equal(names.Select(GetZipPath), Directory.GetFiles(OutputFolder).Order(StringComparer.Ordinal));
    }
}
