using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using AuxCalBinding.Cli.Commands;

namespace AuxCalBinding.Tests.Library.Features.Fetching;

/// <summary>Tests fetching through a proxy. Each test starts its own on the loopback address, and it forwards nothing.</summary>
public sealed class ProxyTests : FetchTestBase
{
    private const string Challenge = "Proxy-Authenticate: Basic realm=\"test\"";

    private static readonly string[] Names = [.. Enumerable.Range(2001, 9).Select(year => FormatProductName(year, year))];

    private readonly ConcurrentQueue<string> _requestHeaders = [];

    private int LoginCount => _requestHeaders.Count(headers => headers.Contains("Proxy-Authorization", StringComparison.Ordinal));

    [Theory]
    [InlineData("http")]
    [InlineData("https")]
    public async Task Refused_proxy_login_is_sent_only_once_for_all_products(string scheme)
    {
        using LoopbackServer proxy = StartProxy(new Reply(407, "", Challenge));
        IReadOnlyList<FetchResult> results = await FetchThroughAsync(proxy.Address, scheme, Names);
        Assert.All(results, result => Assert.Matches("proxy.*login", result.Failure.Message));
        Assert.Equal((1, 0), (LoginCount, RetryDelays.Count));
    }

    [Theory]
    [InlineData(403, 1)]
    [InlineData(502, 4)]
    public async Task Refused_tunnel_is_retried_only_if_the_status_is_transient(int status, int tries)
    {
        using LoopbackServer proxy = StartProxy(new Reply(status));
        FetchResult result = Assert.Single(await FetchThroughAsync(proxy.Address, "https", ProductName));
        Assert.Contains($"the proxy answered {status}", result.Failure.Message);
        Assert.Equal(tries, _requestHeaders.Count);
    }

    [Fact]
    public async Task Login_that_a_SOCKS_proxy_refuses_is_not_retried()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        Task<IReadOnlyList<FetchResult>> fetch = FetchThroughAsync($"socks5://{listener.LocalEndpoint}", "https", Names);
        using TcpClient client = await listener.AcceptTcpClientAsync();

        // In SOCKS 5, the first two bytes ask for a user name and password, and the last two refuse them.
        await client.GetStream().WriteAsync(new byte[] { 5, 2, 1, 1 });
        Assert.All(await fetch.WaitAsync(TimeSpan.FromMinutes(1)), result => Assert.Matches("proxy.*login", result.Failure.Message));
        Assert.False(listener.Pending());
    }

    [TheoryWith(Needs.Unix)]
    [InlineData("user:secret%20secret@", 1)]
    [InlineData("", 0)]
    public void Fetch_command_explains_a_refused_proxy_login_without_showing_the_password(string login, int logins)
    {
        using LoopbackServer proxy = StartProxy(new Reply(407, "", Challenge));
        string settings = $"export https_proxy={proxy.Address.ReplaceFirst("//", "//" + login)} no_proxy= NO_PROXY=";
        string source = Archive.Source.ReplaceFirst("http", "https");
        ProcessResult outcome = ProcessResult.OfShell(Folder.Root, $"{settings}; auxcal fetch {ProductName} --source {source} -o out");
        Assert.Contains("the proxy answered 407", outcome.Exits(2).Error);
        Assert.DoesNotContain("secret", outcome.Error);
        Assert.Equal(logins, LoginCount);
    }

    [Fact]
    public void Fetch_command_offers_the_system_credentials_only_to_the_proxy()
    {
        using SocketsHttpHandler handler = FetchCommand.CreateHandler();
        Assert.Same(CredentialCache.DefaultCredentials, handler.DefaultProxyCredentials);
        Assert.Null(handler.Credentials);
    }

    private LoopbackServer StartProxy(Reply reply) =>
        new(
            (_, headers) =>
            {
                _requestHeaders.Enqueue(headers);
                return Task.FromResult(reply);
            }
        );

    /// <summary>Fetches through a proxy with a login, and asserts that no failure or inner exception contains the password.</summary>
    private async Task<IReadOnlyList<FetchResult>> FetchThroughAsync(string proxyAddress, string scheme, params string[] names)
    {
        var proxy = new WebProxy(proxyAddress.ReplaceFirst("//", "//user:secret@"))
        {
            Credentials = new NetworkCredential("user", "secret"),
        };
        using var client = new HttpClient(new SocketsHttpHandler { Proxy = proxy });
        var fetcher = new ProductFetcher(client, Options with { Source = new Uri(Archive.Source.Replace("http", scheme)) });
        IReadOnlyList<FetchResult> results = await fetcher.FetchAsync(names, OutputFolder);
        Assert.All(results, result => Assert.DoesNotContain("secret", result.Failure.ToString()));
        Assert.Empty(Archive.Requests);
        return results;
    }
}
