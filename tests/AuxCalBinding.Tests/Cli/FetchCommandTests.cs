using AuxCalBinding.Tests.Library.Features.Fetching;
using AuxCalBinding.Tests.Library.Features.Images;

namespace AuxCalBinding.Tests.Cli;

/// <summary>Tests <c>auxcal fetch</c> against a fake archive on the loopback address.</summary>
public sealed class FetchCommandTests : FetchTests
{
    [Fact]
    public void Paths_go_to_standard_output_and_the_worst_failure_sets_the_exit_code()
    {
        Archive.Add(Name, zip: Archives.Zip(FakeArchive.Files(Name, data: File.ReadAllText(Examples.Case("nan-at-ends.xml")))));
        Archive.Add(Product(2001, 2001), zip: [1]);
        Outcome faulty = Run("--mission", "s1a", "--configuration-id", "1").Exits(0);
        Assert.Equal(ZipOf(Name) + "\n", faulty.Output);
        Assert.Contains("error non-finite", faulty.Error);
        Assert.Equal(faulty.Output, Run(Product(2002, 2002), Name).Exits(1).Output);
        Assert.EndsWith("0 fetched, 1 already there, 2 failed\n", Run(Product(2001, 2001), Name, Product(2002, 2002)).Exits(2).Error);
    }

    [Fact]
    public void Fetch_for_an_image_downloads_the_requested_types()
    {
        string[] names = [SyntheticImage.GainsName[..45], Examples.Identity.ProductName[..45]];
        Array.ForEach(names, name => Archive.Add(name));
        string image = new SyntheticImage().Write(Folder);
        Assert.Equal($"{ZipOf(names[0])}\n{ZipOf(names[1])}\n", Run("--for", image, "--type", "aux_pp1,AUX_CAL").Exits(0).Output);
        Assert.Equal(ZipOf(names[1]) + "\n", Outcome.OfAuxcal("select", Out, "--for", image).Exits(0).Output);
    }

    [Fact]
    public void Progress_appears_only_on_a_terminal()
    {
        Archive.Add(Name);
        Assert.Contains(
            "0 of 1 product",
            Outcome.OfAuxcal([], ["fetch", Name, "--source", Archive.Source, "-o", Out], onScreen: true).Error
        );
        Assert.Empty(Run(Name).Exits(0).Error);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--all")]
    [InlineData("--time 2020-01-01")]
    [InlineData("nonsense")]
    [InlineData(Name + " --mission S1A")]
    [InlineData(Name + " --type AUX_PP1")]
    [InlineData("--for image --all")]
    [InlineData("--for absent")]
    [InlineData(Name + " --timeout 0")]
    [InlineData(Name + " --timeout -1")]
    [InlineData(Name + " --timeout NaN")]
    [InlineData(Name + " --timeout 1e-9")]
    [InlineData(Name + " --timeout 86401")]
    [InlineData(Name + " --timeout 1,5")]
    [InlineData("--mission S1A --type AUX_RES")]
    public void Usage_error_sends_no_request(string arguments)
    {
        Assert.DoesNotContain("internal error", Run(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Exits(2).Error);
        Assert.Empty(Archive.Requests);
    }

    [Fact]
    public void Timeout_option_overrides_the_default_of_one_minute()
    {
        Assert.Equal(TimeSpan.FromSeconds(60), new FetchOptions().Timeout);
        Archive.BeforeAnswer = _ => new TaskCompletionSource().Task;
        string error = Run(Name, "--timeout", "0.05").Exits(2).Error;
        Assert.Contains("timed out after 0.05 s", error);
        Assert.Contains("a longer --timeout", error);
    }

    [Fact]
    public void Output_path_that_is_a_file_is_refused_before_any_request()
    {
        Folder.Write("out", "mine");
        Assert.Contains("is no folder", Run(Name).Exits(2).Error);
        Assert.Equal(("mine", 0), (File.ReadAllText(Out), Archive.Requests.Count));
    }

    [FactWith(Needs.Unix)]
    public void Proxy_from_the_environment_is_used()
    {
        byte[] zip = Archive.Add(Name);
        using var source = new FakeArchive();
        Outcome
            .OfShell(
                Folder.Root,
                $"export http_proxy={Archive.Source} no_proxy= NO_PROXY=; auxcal fetch {Name} --source {source.Source} -o out"
            )
            .Exits(0);
        Assert.Equal(zip, File.ReadAllBytes(ZipOf(Name)));
        Assert.Empty(source.Requests);
    }
}
