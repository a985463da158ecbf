using System.Collections.Concurrent;

namespace AuxCalBinding.Tests.Library.Features.Fetching;

/// <summary>
/// The base class of the fetch tests. It provides a temporary folder and a fake archive on the loopback address. Its options and commands
/// all point to that archive, so that no test contacts the real one.
/// </summary>
public abstract class FetchTestBase : IDisposable
{
    protected const string ProductName = "S1A_AUX_CAL_V20200101T000000_G20200601T120000";

    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false });

    internal TempFolder Folder { get; } = new();

    internal FakeArchive Archive { get; } = new();

    /// <summary>The delays before each retry, in seconds. They are recorded here instead of being waited for.</summary>
    protected ConcurrentQueue<double> RetryDelays { get; } = [];

    protected string OutputFolder => Folder["out"];

    protected FetchOptions Options =>
        new()
        {
            Source = new Uri(Archive.Source),
            Timeout = TimeSpan.FromMinutes(5),
            DelayAsync = (delay, _) =>
            {
                RetryDelays.Enqueue(delay.TotalSeconds);
                return Task.CompletedTask;
            },
        };

    public void Dispose()
    {
        _client.Dispose();
        Archive.Dispose();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string FormatProductName(int validityYear, int generationYear, string prefix = "S1A_AUX_CAL") =>
        $"{prefix}_V{validityYear}0101T000000_G{generationYear}0101T000000";

    protected string GetZipPath(string name) => Path.Join(OutputFolder, name + ".SAFE.zip");

    protected ProductFetcher CreateFetcher(FetchOptions options = null) => new(_client, options ?? Options);

    protected async Task<FetchResult> FetchAsync(FetchOptions options = null) =>
        Assert.Single(await CreateFetcher(options).FetchAsync([ProductName], OutputFolder));

    /// <summary>Asserts that fetching <see cref="ProductName"/> writes exactly this zip, and nothing else.</summary>
    protected async Task AssertFetchWritesAsync(byte[] zip)
    {
        FetchResult result = await FetchAsync();
        Assert.Equal((GetZipPath(ProductName), ProductName + ".SAFE", false), (result.ToString(), result.Name, result.WasPresent));
        Assert.Equal(zip, File.ReadAllBytes(result.Path));
        Assert.Equal(["out", $"out/{ProductName}.SAFE.zip"], Folder.Snapshot().Keys);
    }

    /// <summary>
    /// Asserts that fetching <see cref="ProductName"/> fails and leaves no files, and that the message is one line with the address and the cause,
    /// but without a password or signature.
    /// </summary>
    protected async Task AssertFetchFailsAsync(string cause, FetchOptions options = null)
    {
        FetchResult result = await FetchAsync(options);
        Assert.Null(result.Path);
        Assert.Matches(@"\A[^\n]*://127\.0\.0\.1[^\n]*\z", result.Failure.Message);
        Assert.Contains(cause, result.Failure.Message);
        Assert.DoesNotContain("secret", result.Failure.Message);
        Assert.Empty(Folder.Entries());
    }

    internal ProcessResult RunFetchCommand(params string[] args) =>
        ProcessResult.OfAuxcal(["fetch", "--source", Archive.Source, "-o", OutputFolder, .. args]);
}
