using AuxCalBinding.Features.Fetching;

namespace AuxCalBinding.Tests.Library.Features.Fetching;

/// <summary>Tests that a password in a URL never appears in a message.</summary>
public sealed class UrlPasswordTests : FetchTestBase
{
    [Theory]
    [InlineData("ftp://user:secret@127.0.0.1/", "ftp://***@127.0.0.1/")]
    [InlineData("http://user:secret/ @secret@127.0.0.1/", "http://***@127.0.0.1/")]
    [InlineData("user:secret://secret@127.0.0.1/", "***@127.0.0.1/")]
    public void Password_with_any_characters_is_hidden(string address, string expected) =>
        Assert.Equal(expected, UrlCredentialMasker.MaskUrl(address));

    [Fact]
    public void Invalid_source_option_is_shown_without_its_password()
    {
        string source = Archive.Source.ReplaceFirst("http://", "user:secret@");
        Assert.Contains(
            "'***@127.0.0.1",
            ProcessResult.OfAuxcal("fetch", ProductName, "--source", source, "-o", OutputFolder).Exits(2).Error
        );
    }

    [Theory]
    [InlineData("URL")]
    [InlineData("--for URL")]
    [InlineData("--sorce=URL")]
    [InlineData("--mission URL --time URL")]
    public void URL_in_the_wrong_argument_is_shown_without_its_password(string commandLine)
    {
        string error = RunFetchCommand(commandLine.Replace("URL", Archive.Source.ReplaceFirst("//", "//user:secret@")).Split(' '))
            .Exits(2)
            .Error;
        Assert.Contains("***@127.0.0.1", error);
        Assert.DoesNotContain("secret", error);
    }

    [Fact]
    public void Exception_for_an_invalid_Source_hides_the_password()
    {
        var exception = Assert.Throws<ArgumentException>(() => Options with { Source = new Uri("ftp://user:secret@127.0.0.1/") });
        Assert.Contains("'ftp://***@127.0.0.1/'", exception.Message);
    }

    [Fact]
    public async Task Login_that_the_archive_refuses_is_neither_shown_nor_retried()
    {
        Archive.OverrideReply = (_, _) => new Reply(401, "", "WWW-Authenticate: Basic realm=\"test\"");
        await AssertFetchFailsAsync("401", Options with { Source = new Uri(Archive.Source.ReplaceFirst("//", "//user:secret@")) });
        Assert.Single(Archive.Requests);
    }

    [Fact]
    public Task Rejected_link_is_shown_without_its_password()
    {
        Archive.Add(ProductName);
        Archive.EditResult = result => result["remote_url"] = Archive.Source.ReplaceFirst("http://", "ftp://user:secret@");
        return AssertFetchFailsAsync("ftp://***@127.0.0.1");
    }
}
