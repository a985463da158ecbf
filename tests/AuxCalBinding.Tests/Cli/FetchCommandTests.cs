using AuxCalBinding.Tests.Library.Features.Fetching;
using AuxCalBinding.Tests.Library.Features.Images;

namespace AuxCalBinding.Tests.Cli;

/// <summary>Tests <c>auxcal fetch</c> against a fake archive on the loopback address.</summary>
public sealed class FetchCommandTests : FetchTestBase
{
    [Fact]
    public void Paths_go_to_standard_output_and_the_worst_failure_sets_the_exit_code()
    {
        Archive.Add(
            ProductName,
            zip: Archives.Zip(FakeArchive.Files(ProductName, data: File.ReadAllText(Examples.Case("nan-at-ends.xml"))))
        );
        Archive.Add(FormatProductName(2001, 2001), zip: [1]);
        ProcessResult faulty = RunFetchCommand("--mission", "s1a", "--configuration-id", "1").Exits(0);
        Assert.Equal(GetZipPath(ProductName) + "\n", faulty.Output);
        Assert.Contains("error non-finite", faulty.Error);
        Assert.Equal(faulty.Output, RunFetchCommand(FormatProductName(2002, 2002), ProductName).Exits(1).Output);
        Assert.EndsWith(
            "0 fetched, 1 already there, 2 failed\n",
            RunFetchCommand(FormatProductName(2001, 2001), ProductName, FormatProductName(2002, 2002)).Exits(2).Error
        );
    }

    [Fact]
    public void Fetch_for_an_image_downloads_the_requested_types()
    {
        string[] names = [SyntheticImage.AuxPp1Name[..45], Examples.Identity.ProductName[..45]];
        Array.ForEach(names, name => Archive.Add(name));
        string image = new SyntheticImage().Write(Folder);
        Assert.Equal(
            $"{GetZipPath(names[0])}\n{GetZipPath(names[1])}\n",
            RunFetchCommand("--for", image, "--type", "aux_pp1,AUX_CAL").Exits(0).Output
        );
        Assert.Equal(GetZipPath(names[1]) + "\n", ProcessResult.OfAuxcal("select", OutputFolder, "--for", image).Exits(0).Output);
    }

    [Fact]
    public void Progress_appears_only_on_a_terminal()
    {
        Archive.Add(ProductName);
        Assert.Contains(
            "0 of 1 product",
            ProcessResult.OfAuxcal([], ["fetch", ProductName, "--source", Archive.Source, "-o", OutputFolder], onScreen: true).Error
        );
        Assert.Empty(RunFetchCommand(ProductName).Exits(0).Error);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--all")]
    [InlineData("--time 2020-01-01")]
    [InlineData("nonsense")]
    [InlineData(ProductName + " --mission S1A")]
    [InlineData(ProductName + " --type AUX_PP1")]
    [InlineData("--for image --all")]
    [InlineData("--for absent")]
    [InlineData(ProductName + " --timeout 0")]
    [InlineData(ProductName + " --timeout -1")]
    [InlineData(ProductName + " --timeout NaN")]
    [InlineData(ProductName + " --timeout 1e-9")]
    [InlineData(ProductName + " --timeout 86401")]
    [InlineData(ProductName + " --timeout 1,5")]
    [InlineData("--mission S1A --type AUX_RES")]
    public void Usage_error_sends_no_request(string arguments)
    {
        Assert.DoesNotContain(
            "internal error",
            RunFetchCommand(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Exits(2).Error
        );
        Assert.Empty(Archive.Requests);
    }

    [Fact]
    public void Timeout_option_overrides_the_default_of_one_minute()
    {
        Assert.Equal(TimeSpan.FromSeconds(60), new FetchOptions().Timeout);
        Archive.BeforeAnswer = _ => new TaskCompletionSource().Task;
        string error = RunFetchCommand(ProductName, "--timeout", "0.05").Exits(2).Error;
        Assert.Contains("timed out after 0.05 s", error);
        Assert.Contains("a longer --timeout", error);
    }

    [Fact]
    public void Output_path_that_is_a_file_is_refused_before_any_request()
    {
        Folder.Write("out", "mine");
        Assert.Contains("is no folder", RunFetchCommand(ProductName).Exits(2).Error);
        Assert.Equal(("mine", 0), (File.ReadAllText(OutputFolder), Archive.Requests.Count));
    }

    [FactWith(Needs.Unix)]
    public void Proxy_from_the_environment_is_used()
    {
        byte[] zip = Archive.Add(ProductName);
        using var source = new FakeArchive();
        ProcessResult
            .OfShell(
                Folder.Root,
                $"export http_proxy={Archive.Source} no_proxy= NO_PROXY=; auxcal fetch {ProductName} --source {source.Source} -o out"
            )
            .Exits(0);
        Assert.Equal(zip, File.ReadAllBytes(GetZipPath(ProductName)));
        Assert.Empty(source.Requests);
    }
}
