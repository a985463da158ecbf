using AuxCalBinding.Features.Catalogue;
using AuxCalBinding.Features.Fetching;
using AuxCalBinding.Packaging.Manifests;

namespace AuxCalBinding;

/// <summary>
/// Gets auxiliary products from ESA's archive into a folder, each as <c>NAME.SAFE.zip</c>. A product is verified before it is written,
/// and no file is ever replaced. A failure is in that product's result, and does not stop the others.
/// Nothing else in the library uses the network.
/// </summary>
public sealed class ProductFetcher
{
    private readonly HttpClient _client;
    private readonly FetchOptions _options;

    /// <summary>Makes a fetcher, which may serve many calls at once.</summary>
    /// <param name="client">It stays the caller's. Its default headers go to every host that the archive points to.</param>
    /// <param name="options">Null gets AUX_CAL products from ESA.</param>
    public ProductFetcher(HttpClient client, FetchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(client);
        (_client, _options) = (client, options ?? new FetchOptions());
    }

    /// <summary>Gets products by name, active or replaced. One that is in the folder and sound needs no network.</summary>
    /// <param name="names">Conventional names, with or without a path and extensions.</param>
    /// <param name="folder">Where to put them. The folder is made if need be.</param>
    /// <param name="cancellationToken">Stops it. Products that are complete stay, and nothing is left of the others.</param>
    /// <returns>One result for each distinct name, in their order.</returns>
    /// <exception cref="ArgumentException">One of the names is no product's. Nothing is fetched.</exception>
    /// <exception cref="IOException">The folder's path is that of a file.</exception>
    public Task<IReadOnlyList<FetchResult>> FetchAsync(
        IEnumerable<string> names,
        string folder,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(names);
        WantedName[] wanted =
        [
            .. names
                .Select(name => WantedName.Parse(ProductNames.LastStep(name)) ?? throw new ArgumentException(WantedName.Complaint(name)))
                .Distinct(),
        ];
        return RunAsync(folder, jobs => Task.FromResult(wanted.Select(jobs.ByName)), cancellationToken);
    }

    /// <summary>Gets the products that an image was made with. One that is in the folder and sound needs no network.</summary>
    /// <param name="image">If it names no product of a type, its satellite, time and configuration decide, and the result has a warning.</param>
    /// <param name="folder">Where to put them. The folder is made if need be.</param>
    /// <param name="cancellationToken">Stops it. Products that are complete stay, and nothing is left of the others.</param>
    /// <returns>One result for each of <see cref="FetchOptions.Types"/>.</returns>
    /// <exception cref="IOException">The folder's path is that of a file.</exception>
    public Task<IReadOnlyList<FetchResult>> FetchAsync(Level1Product image, string folder, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(image);
        return RunAsync(folder, jobs => Task.FromResult(_options.Types.Select(type => jobs.ForImage(image, type))), cancellationToken);
    }

    /// <summary>
    /// Gets the products that apply at a time. The rule of <see cref="AuxCalCatalogue.Select(Mission, DateTime, int?)"/> chooses among
    /// the products that the archive lists as active, whatever the folder holds.
    /// </summary>
    /// <param name="mission">The satellite.</param>
    /// <param name="time">The sensing time. One of unspecified kind is taken as UTC.</param>
    /// <param name="configurationId">
    /// The instrument configuration. Without it, the result has a warning if the valid products have several.
    /// </param>
    /// <param name="folder">Where to put them. The folder is made if need be.</param>
    /// <param name="cancellationToken">Stops it. Products that are complete stay, and nothing is left of the others.</param>
    /// <returns>One result for each of <see cref="FetchOptions.Types"/>.</returns>
    /// <exception cref="IOException">The folder's path is that of a file.</exception>
    public Task<IReadOnlyList<FetchResult>> FetchAsync(
        Mission mission,
        DateTime time,
        int? configurationId,
        string folder,
        CancellationToken cancellationToken = default
    )
    {
        var rule = new SelectionRule(mission, time, configurationId);
        return RunAsync(folder, jobs => Task.FromResult(_options.Types.Select(type => jobs.ByRule(rule, type))), cancellationToken);
    }

    /// <summary>Gets every product of a satellite, superseded ones included.</summary>
    /// <param name="mission">The satellite.</param>
    /// <param name="until">Leaves out products whose validity starts later; null for none. A time of unspecified kind is taken as UTC.</param>
    /// <param name="configurationId">Leaves out products of other configurations; null for none.</param>
    /// <param name="folder">Where to put them. The folder is made if need be.</param>
    /// <param name="cancellationToken">Stops it. Products that are complete stay, and nothing is left of the others.</param>
    /// <returns>
    /// The results in the order of type, validity and generation. A type that has none, or cannot be listed, gets one failure.
    /// </returns>
    /// <exception cref="IOException">The folder's path is that of a file.</exception>
    public Task<IReadOnlyList<FetchResult>> FetchAllAsync(
        Mission mission,
        DateTime? until,
        int? configurationId,
        string folder,
        CancellationToken cancellationToken = default
    )
    {
        var rule = new SelectionRule(mission, until ?? DateTime.MaxValue, configurationId);
        return RunAsync(
            folder,
            async jobs =>
                (
                    await Task.WhenAll(_options.Types.Select(type => jobs.HistoryAsync(rule, type, cancellationToken))).ConfigureAwait(false)
                ).SelectMany(history => history),
            cancellationToken
        );
    }

    private async Task<IReadOnlyList<FetchResult>> RunAsync(
        string folder,
        Func<FetchJobs, Task<IEnumerable<FetchJob>>> plan,
        CancellationToken cancellationToken
    )
    {
        var destination = new Destination(folder, _options.Limits);
        var queue = new FetchQueue(_options);
        var downloader = new Downloader(_client, _options, queue.CountBytes);
        var jobs = new FetchJobs(new ArchiveList(_options.Source, downloader), new Delivery(downloader, destination, _options.Limits));
        return await queue.RunAsync([.. await plan(jobs).ConfigureAwait(false)], cancellationToken).ConfigureAwait(false);
    }
}
