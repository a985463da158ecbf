using AuxCalBinding.Features.Catalogue;
using AuxCalBinding.Features.Fetching;
using AuxCalBinding.Packaging.Manifests;

namespace AuxCalBinding;

/// <summary>
/// Downloads auxiliary products from ESA's archive into a folder, each as <c>NAME.SAFE.zip</c>. A product is verified before it is
/// written, and no file is ever replaced. If one product fails, its result holds the failure, and the others are still fetched.
/// Nothing else in the library uses the network.
/// </summary>
public sealed class ProductFetcher
{
    private readonly HttpClient _client;
    private readonly FetchOptions _options;

    /// <summary>Creates a fetcher. Its methods may be called concurrently.</summary>
    /// <param name="client">
    /// The HTTP client, which the fetcher does not dispose. Its default headers are sent to every host that the archive links to.
    /// </param>
    /// <param name="options">The options, or null to fetch AUX_CAL products from ESA.</param>
    public ProductFetcher(HttpClient client, FetchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(client);
        _client = client;
        _options = options ?? new FetchOptions();
    }

    /// <summary>
    /// Fetches products by name, whether they are active or replaced. The network is not used for a product of which the folder already
    /// has a valid copy.
    /// </summary>
    /// <param name="names">Conventional names, with or without a path and extensions.</param>
    /// <param name="folder">The destination folder, which is created if necessary.</param>
    /// <param name="cancellationToken">Cancels the call. Completed products are kept, and the others leave no files.</param>
    /// <returns>One result for each distinct name, in their order.</returns>
    /// <exception cref="ArgumentException">One of the names is not a product name. Nothing is fetched then.</exception>
    /// <exception cref="IOException">The destination exists, but is not a folder.</exception>
    public Task<IReadOnlyList<FetchResult>> FetchAsync(
        IEnumerable<string> names,
        string folder,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(names);
        ParsedProductName[] parsedNames = [.. names.Select(ParseName).Distinct()];
        return RunAsync(folder, factory => Task.FromResult(parsedNames.Select(factory.CreateForName)), cancellationToken);
    }

    /// <summary>
    /// Fetches the products that an image was made with. The network is not used for a named product of which the folder already has a
    /// valid copy.
    /// </summary>
    /// <param name="image">
    /// The image. If it names no product of a type, one is selected by its satellite, time and configuration, and the result has a warning.
    /// </param>
    /// <param name="folder">The destination folder, which is created if necessary.</param>
    /// <param name="cancellationToken">Cancels the call. Completed products are kept, and the others leave no files.</param>
    /// <returns>One result for each of <see cref="FetchOptions.Types"/>.</returns>
    /// <exception cref="IOException">The destination exists, but is not a folder.</exception>
    public Task<IReadOnlyList<FetchResult>> FetchAsync(Level1Product image, string folder, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(image);
        return RunAsync(
            folder,
            factory => Task.FromResult(_options.Types.Select(type => factory.CreateForImage(image, type))),
            cancellationToken
        );
    }

    /// <summary>
    /// Fetches the products that apply at a time. They are selected by the rule of
    /// <see cref="AuxCalCatalogue.Select(Mission, DateTime, int?)"/> among those that the archive lists as active, regardless of what the
    /// folder holds.
    /// </summary>
    /// <param name="mission">The satellite.</param>
    /// <param name="time">The sensing time. A time of unspecified kind is taken as UTC.</param>
    /// <param name="configurationId">
    /// The instrument configuration. If it is null, the result has a warning when the valid products have different configurations.
    /// </param>
    /// <param name="folder">The destination folder, which is created if necessary.</param>
    /// <param name="cancellationToken">Cancels the call. Completed products are kept, and the others leave no files.</param>
    /// <returns>One result for each of <see cref="FetchOptions.Types"/>.</returns>
    /// <exception cref="IOException">The destination exists, but is not a folder.</exception>
    public Task<IReadOnlyList<FetchResult>> FetchAsync(
        Mission mission,
        DateTime time,
        int? configurationId,
        string folder,
        CancellationToken cancellationToken = default
    )
    {
        var rule = new SelectionRule(mission, time, configurationId);
        return RunAsync(
            folder,
            factory => Task.FromResult(_options.Types.Select(type => factory.CreateForRule(rule, type))),
            cancellationToken
        );
    }

    /// <summary>Fetches every product of a satellite, including superseded ones.</summary>
    /// <param name="mission">The satellite.</param>
    /// <param name="until">
    /// The latest validity start to include, or null for no limit. A time of unspecified kind is taken as UTC.
    /// </param>
    /// <param name="configurationId">The instrument configuration to include, or null for all.</param>
    /// <param name="folder">The destination folder, which is created if necessary.</param>
    /// <param name="cancellationToken">Cancels the call. Completed products are kept, and the others leave no files.</param>
    /// <returns>
    /// The results, ordered by type, validity start and generation time. A type that has no products, or cannot be listed, gets one
    /// result with a failure.
    /// </returns>
    /// <exception cref="IOException">The destination exists, but is not a folder.</exception>
    public Task<IReadOnlyList<FetchResult>> FetchAllAsync(
        Mission mission,
        DateTime? until,
        int? configurationId,
        string folder,
        CancellationToken cancellationToken = default
    )
    {
        var rule = new SelectionRule(mission, until ?? DateTime.MaxValue, configurationId);
        return RunAsync(folder, CreateJobsAsync, cancellationToken);

        async Task<IEnumerable<FetchJob>> CreateJobsAsync(FetchJobFactory factory)
        {
            IEnumerable<Task<FetchJob[]>> listings = _options.Types.Select(type =>
                factory.CreateForAllAsync(rule, type, cancellationToken)
            );
            FetchJob[][] jobsByType = await Task.WhenAll(listings).ConfigureAwait(false);
            return jobsByType.SelectMany(jobs => jobs);
        }
    }

    private static ParsedProductName ParseName(string name) =>
        ParsedProductName.Parse(ProductNames.GetLastSegment(name))
        ?? throw new ArgumentException(ParsedProductName.DescribeInvalidName(name));

    /// <summary>Sets up the objects for one call, and runs its jobs. Calls share no state, so they can run concurrently.</summary>
    private async Task<IReadOnlyList<FetchResult>> RunAsync(
        string folder,
        Func<FetchJobFactory, Task<IEnumerable<FetchJob>>> createJobsAsync,
        CancellationToken cancellationToken
    )
    {
        var destination = new DestinationFolder(folder, _options.Limits);
        var runner = new FetchJobRunner(_options);
        var downloader = new RetryingDownloader(_client, _options, runner.ReportBytesReceived);
        var archive = new ArchiveApiClient(_options.Source, downloader);
        var factory = new FetchJobFactory(archive, new ProductDownloader(downloader, destination, _options.Limits));
        IEnumerable<FetchJob> jobs = await createJobsAsync(factory).ConfigureAwait(false);
        return await runner.RunAsync([.. jobs], cancellationToken).ConfigureAwait(false);
    }
}
