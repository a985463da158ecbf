using AuxCalBinding.Features.Fetching;

namespace AuxCalBinding.Tests.Library.Features.Fetching;

public sealed class UrlPasswordTests : FetchTests
{
    [Theory]
    [InlineData("ftp://user:secret@127.0.0.1/", "ftp://***@127.0.0.1/")]
    [InlineData("http://user:secret/ @secret@127.0.0.1/", "http://***@127.0.0.1/")]
    [InlineData("user:secret://secret@127.0.0.1/", "***@127.0.0.1/")]
    public void A_password_is_hidden_whatever_characters_it_has(string address, string shown) =>
        Assert.Equal(shown, UrlPasswords.HideInAddress(address));

    [Fact]
    public void A_source_that_is_refused_is_shown_without_its_password()
    {
        string source = Archive.Source.With("http://", "user:secret@");
        Assert.Contains("'***@127.0.0.1", Outcome.OfAuxcal("fetch", Name, "--source", source, "-o", Out).Exits(2).Error);
    }

    [Theory]
    [InlineData("URL")]
    [InlineData("--for URL")]
    [InlineData("--sorce=URL")]
    [InlineData("--mission URL --time URL")]
    public void A_URL_in_the_wrong_place_is_shown_without_its_password(string call)
    {
        string error = Run(call.Replace("URL", Archive.Source.With("//", "//user:secret@")).Split(' ')).Exits(2).Error;
        Assert.Contains("***@127.0.0.1", error);
        Assert.DoesNotContain("secret", error);
    }

    [Fact]
    public void An_exception_about_the_source_has_no_password()
    {
        var refusal = Assert.Throws<ArgumentException>(() => Options with { Source = new Uri("ftp://user:secret@127.0.0.1/") });
        Assert.Contains("'ftp://***@127.0.0.1/'", refusal.Message);
    }

    [Fact]
    public async Task A_login_that_the_archive_refuses_is_neither_shown_nor_tried_again()
    {
        Archive.Mishap = (_, _) => new Reply(401, "", "WWW-Authenticate: Basic realm=\"test\"");
        await AssertFailsAsync("401", Options with { Source = new Uri(Archive.Source.With("//", "//user:secret@")) });
        Assert.Single(Archive.Requests);
    }

    [Fact]
    public Task A_link_that_is_not_followed_is_shown_without_its_password()
    {
        Archive.Add(Name);
        Archive.EditResult = result => result["remote_url"] = Archive.Source.With("http://", "ftp://user:secret@");
        return AssertFailsAsync("ftp://***@127.0.0.1");
    }
}
