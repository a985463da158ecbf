using System.Collections.Concurrent;

namespace AuxCalBinding.Tests.Library.Features.Fetching;

/// <summary>A folder, and a server of the test's own. No test makes a fetcher or a call without that server's address.</summary>
public abstract class FetchTests : IDisposable
{
    protected const string Name = "S1A_AUX_CAL_V20200101T000000_G20200601T120000";

    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false });

    internal TempFolder Folder { get; } = new();

    internal FakeArchive Archive { get; } = new();

    /// <summary>The seconds that the fetcher would have waited.</summary>
    protected ConcurrentQueue<double> Pauses { get; } = [];

    protected string Out => Folder["out"];

    protected FetchOptions Options =>
        new()
        {
            Source = new Uri(Archive.Source),
            Timeout = TimeSpan.FromMinutes(5),
            DelayAsync = (pause, _) =>
            {
                Pauses.Enqueue(pause.TotalSeconds);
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

    protected static string Product(int validity, int generation, string start = "S1A_AUX_CAL") =>
        $"{start}_V{validity}0101T000000_G{generation}0101T000000";

    protected string ZipOf(string name) => Path.Join(Out, name + ".SAFE.zip");

    protected ProductFetcher Fetcher(FetchOptions options = null) => new(_client, options ?? Options);

    protected async Task<FetchResult> FetchAsync(FetchOptions options = null) =>
        Assert.Single(await Fetcher(options).FetchAsync([Name], Out));

    protected async Task AssertArrivesAsync(byte[] zip)
    {
        FetchResult result = await FetchAsync();
        Assert.Equal((ZipOf(Name), Name + ".SAFE", false), (result.ToString(), result.Name, result.WasPresent));
        Assert.Equal(zip, File.ReadAllBytes(result.Path));
        Assert.Equal(["out", $"out/{Name}.SAFE.zip"], Folder.Snapshot().Keys);
    }

    /// <summary>The failure is one line with the address, and nothing is left behind.</summary>
    protected async Task AssertFailsAsync(string cause, FetchOptions options = null)
    {
        FetchResult result = await FetchAsync(options);
        Assert.Null(result.Path);
        Assert.Matches(@"\A[^\n]*://127\.0\.0\.1[^\n]*\z", result.Failure.Message);
        Assert.Contains(cause, result.Failure.Message);
        Assert.DoesNotContain("secret", result.Failure.Message);
        Assert.Empty(Folder.Entries());
    }

    internal Outcome Run(params string[] args) => Outcome.OfAuxcal(["fetch", "--source", Archive.Source, "-o", Out, .. args]);
}
