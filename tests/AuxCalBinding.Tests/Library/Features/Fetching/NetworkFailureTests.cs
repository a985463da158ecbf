using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Tests.Library.Features.Fetching;

/// <summary>Tests retries, timeouts, limits and cancellation when the server, the network or the disk fails.</summary>
public sealed class NetworkFailureTests : FetchTestBase
{
    // The archive redirects the download of its first product to this path.
    private const string ZipPath = "/store/0";

    private readonly byte[] _zip;

    public NetworkFailureTests() => _zip = Archive.Add(ProductName);

    [Theory]
    [InlineData(FakeArchive.List, 503, "Retry-After: 7", 7)]
    [InlineData(FakeArchive.List, 429, "Date: Mon, 01 Jan 2001 00:00:00 GMT\r\nRetry-After: Mon, 01 Jan 2001 00:00:30 GMT", 30)]
    [InlineData(FakeArchive.List, 502, "Retry-After: soon", 0.5)]
    [InlineData(ZipPath, 500, "Retry-After: 0", 0.5)]
    [InlineData(ZipPath, 403, "Server: expired", 0.5)]
    public async Task Transient_status_is_retried_after_the_right_delay(string failingPath, int status, string header, double delaySeconds)
    {
        Archive.OverrideReply = (path, number) => path == failingPath && number == 1 ? new Reply(status, "", header) : null;
        await AssertFetchWritesAsync(_zip);
        Assert.Equal([delaySeconds], RetryDelays);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public Task Truncated_download_is_retried(bool statesLength)
    {
        Archive.OverrideReply = (path, number) =>
            path == ZipPath && number == 1 ? new Reply(200, _zip[..200]) { Length = statesLength ? _zip.Length : null } : null;
        return AssertFetchWritesAsync(_zip);
    }

    [Theory]
    [InlineData(FakeArchive.List, 503, "A: b", "tried 4 times", 4)]
    [InlineData(FakeArchive.List, 503, "Retry-After: 3600", "pause of 3600 s", 1)]
    [InlineData(FakeArchive.List, 401, "A: b", "login", 1)]
    [InlineData(FakeArchive.List, 404, "A: b", "moved", 1)]
    [InlineData(FakeArchive.List, 302, "A: b", "302", 1)]
    [InlineData(FakeArchive.List, 301, "Location: ftp://127.0.0.1/", "not an HTTP or HTTPS address", 1)]
    [InlineData(ZipPath, 404, "A: b", ProductName, 1)]
    [InlineData(ZipPath, 206, "A: b", "206", 1)]
    [InlineData(ZipPath, 307, "Location: /store/0", "redirected more than 10 times", 10)]
    public async Task Persistent_HTTP_failure_is_reported_in_one_line(
        string failingPath,
        int status,
        string header,
        string cause,
        int requests
    )
    {
        Archive.OverrideReply = (path, _) => path == failingPath ? new Reply(status, "", header) : null;
        await AssertFetchFailsAsync(cause);
        Assert.Equal(requests, Archive.Count(failingPath));
    }

    [Theory]
    [InlineData("<html>Down for maintenance</html>", "web page")]
    [InlineData("", "is not a list of products")]
    [InlineData("[]", "no array 'results'")]
    [InlineData("""{"results": [{"product_name": "\ud800"}]}""", "is not a list of products")]
    [InlineData("""{"results": [], "results": []}""", "is not a list of products")]
    [InlineData("""{"results": [], "next": 2}""", "expected a string")]
    [InlineData("""{"results": [], "next": "?page=2"}""", "do not come to an end")]
    [InlineData("""{"results": [], "count": 3}""", "only 0 of 3 products")]
    [InlineData("\uFEFF{\"results\": [null]}", "has no product " + ProductName)]
    public Task Malformed_or_inconsistent_list_fails_the_fetch(string body, string cause)
    {
        Archive.OverrideReply = (_, _) => new Reply(200, body);
        return AssertFetchFailsAsync(cause);
    }

    [FactWith(Needs.Linux)]
    public async Task Write_that_can_be_neither_synced_nor_rolled_back_fails_the_fetch()
    {
        Archive.Add(ProductName);
        SystemCalls.Interceptor.Value = call => call is "fsync" or "unlink" && File.Exists(GetZipPath(ProductName)) ? Errno.InputOutput : 0;
        FetchResult result = await FetchAsync();
        Assert.Null(result.Path);
        Assert.Contains("Not everything could be put back", result.Failure.Message);
    }

    [Fact]
    public Task List_with_endless_pages_fails_the_fetch()
    {
        Archive.OverrideReply = (_, number) => new Reply(200, $$"""{"results": [], "next": "?page={{number}}"}""");
        return AssertFetchFailsAsync("do not come to an end");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Server_that_stalls_times_out_and_is_retried(bool stallsBeforeHeaders)
    {
        Archive.BeforeAnswer = _ => stallsBeforeHeaders ? new TaskCompletionSource().Task : Task.CompletedTask;
        Archive.OverrideReply = (_, _) => new Reply(200, "{") { Length = 100, Stalls = true };
        await AssertFetchFailsAsync("timed out after 0.1 s", Options with { Timeout = TimeSpan.FromSeconds(0.1) });
        Assert.Equal([0.5, 1, 2], RetryDelays);
    }

    [Theory]
    [InlineData(1L << 40)]
    [InlineData(null)]
    public Task Download_above_the_size_limit_fails(long? length)
    {
        Archive.OverrideReply = (path, _) => path == ZipPath ? new Reply(200, new byte[50_000]) { Length = length, Stalls = true } : null;
        return AssertFetchFailsAsync("ReadLimits.MaxBytes", Options with { Limits = new ReadLimits { MaxBytes = 20_000 } });
    }

    [Fact]
    public Task Zip_that_unpacks_to_more_than_the_size_limit_fails()
    {
        Archive.EditResult = result =>
        {
            result["size"] = null;
            result["hash"] = null;
        };
        byte[] zip = Archives.Zip([.. FakeArchive.Files(ProductName), ("a", new byte[15_000]), ("b", new byte[15_000])]);
        Archive.OverrideReply = (path, _) => path == ZipPath ? new Reply(200, zip) : null;
        return AssertFetchFailsAsync("ReadLimits.MaxBytes", Options with { Limits = new ReadLimits { MaxBytes = 20_000 } });
    }

    [Theory]
    [InlineData("http://127.0.0.1:2/zip", false, "not encrypted", 1)]
    [InlineData("https://127.0.0.1:2/zip", true, "not encrypted", 2)]
    [InlineData("http://127.0.0.1:1/zip", false, "SAFE.zip", 2)]
    public async Task Link_or_redirect_from_HTTPS_to_HTTP_is_never_requested_unencrypted(
        string link,
        bool redirects,
        string outcome,
        int requests
    )
    {
        using var handler = new InMemoryHandler(Respond);
        using var client = new HttpClient(handler);
        var fetcher = new ProductFetcher(client, Options with { Source = new Uri("https://127.0.0.1:1/api") });
        Assert.Contains(outcome, (await fetcher.FetchAsync([ProductName], OutputFolder))[0].ToString());
        Assert.Equal(Enumerable.Repeat("https", requests), handler.Schemes);

        HttpResponseMessage Respond(Uri address)
        {
            if (address.AbsolutePath != "/zip")
            {
                return new()
                {
                    Content = new StringContent($$"""{"results": [{"product_name": "{{ProductName}}", "remote_url": "{{link}}"}]}"""),
                };
            }

            return redirects
                ? new(HttpStatusCode.Found) { Headers = { Location = new Uri("http://127.0.0.1:2/zip") } }
                : new() { Content = new ByteArrayContent(_zip) };
        }
    }

    [Fact]
    public async Task Server_that_is_down_is_not_asked_for_every_product()
    {
        Archive.OverrideReply = (_, _) => new Reply(503);
        IReadOnlyList<FetchResult> results = await CreateFetcher()
            .FetchAsync(Enumerable.Range(2001, 30).Select(year => FormatProductName(year, year)), OutputFolder);
        Assert.Equal(30, results.Count(result => result.Failure is not null));

        // The fetcher gives up after four products with four attempts each, and up to three more may have started by then.
        Assert.InRange(Archive.Requests.Count, 4 * 4, 7 * 4);
    }

    [Fact]
    public async Task Four_downloads_run_at_once_and_cancelling_keeps_only_completed_products()
    {
        string[] names = [ProductName, .. Enumerable.Range(2001, 8).Select(year => FormatProductName(year, year))];
        Array.ForEach(names[1..], name => Archive.Add(name));
        using var cancellation = new CancellationTokenSource();
        int waiting = 0;
        Archive.BeforeAnswer = async path =>
        {
            if (path.StartsWith("/store", StringComparison.Ordinal) && path != ZipPath)
            {
                // The first product completes. The next four downloads hang, and the last of them cancels the call.
                if (Interlocked.Increment(ref waiting) == 4)
                {
                    await cancellation.CancelAsync();
                }

                await new TaskCompletionSource().Task;
            }
        };
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => CreateFetcher().FetchAsync(names, OutputFolder, cancellation.Token));
        Assert.Equal(4, waiting);
        Assert.Equal([GetZipPath(ProductName)], Directory.GetFileSystemEntries(OutputFolder));
    }

    [Fact]
    public async Task Client_that_follows_redirects_itself_fetches_the_product()
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        FetchProgress last = default;
        await new ProductFetcher(client, Options with { OnProgress = progress => last = progress }).FetchAsync([ProductName], OutputFolder);
        Assert.Equal(_zip, File.ReadAllBytes(GetZipPath(ProductName)));
        Assert.Equal((1, 1, true), (last.Done, last.Total, last.Bytes > _zip.Length));
    }

    [FactWith(Needs.Linux)]
    public async Task Refused_connection_is_retried()
    {
        // The port is ours, and nothing listens on it.
        using var unused = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        unused.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        await AssertFetchFailsAsync("the connection failed", Options with { Source = new Uri($"http://{unused.LocalEndPoint}/") });
        Assert.Equal(3, RetryDelays.Count);
    }

    [Fact]
    public async Task Untrusted_certificate_fails_without_a_retry()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using X509Certificate2 selfSigned = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );

        // On Windows, SslStream cannot use a key that exists only in memory, so the certificate is exported and loaded again.
        using X509Certificate2 certificate = X509CertificateLoader.LoadPkcs12(selfSigned.Export(X509ContentType.Pkcs12), null);
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        Task fetch = AssertFetchFailsAsync("no secure connection", Options with { Source = new Uri($"https://{listener.LocalEndpoint}/") });
        using TcpClient client = await listener.AcceptTcpClientAsync();
        using var secure = new SslStream(client.GetStream());
        await Record.ExceptionAsync(() => secure.AuthenticateAsServerAsync(certificate));
        await fetch;
        Assert.Empty(RetryDelays);
    }

    [Fact]
    public async Task Fetch_all_reports_a_failed_list_instead_of_an_empty_result()
    {
        Archive.OverrideReply = (_, _) => new Reply(401);
        FetchResult result = Assert.Single(await CreateFetcher().FetchAllAsync(Mission.S1A, null, null, OutputFolder));
        Assert.Contains("login", result.Failure.Message);
    }

    [Fact]
    public void Empty_for_option_is_a_usage_error()
    {
        Assert.Contains("--for is empty", RunFetchCommand("--for", "").Exits(2).Error);
        Assert.Empty(Archive.Requests);
    }

    /// <summary>Answers requests without opening a socket, and records the scheme of each.</summary>
    private sealed class InMemoryHandler(Func<Uri, HttpResponseMessage> answer) : HttpMessageHandler
    {
        public List<string> Schemes { get; } = [];

        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            Schemes.Add(request.RequestUri.Scheme);
            return Task.FromResult(answer(request.RequestUri));
        }
    }
}
