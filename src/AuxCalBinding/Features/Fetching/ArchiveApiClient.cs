using AuxCalBinding.Features.Catalogue;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>
/// Lists products through the JSON API of ESA's archive. The API rejects unknown query parameters, so this class sends only the few that
/// the archive's known clients use.
/// </summary>
internal sealed class ArchiveApiClient(Uri source, RetryingDownloader downloader)
{
    private const int MaxPages = 1000;
    private const int MaxResults = 100_000;

    // The archive's default order is by validity alone. Products with the same validity could then change places between two requests,
    // so that one appears on two pages and another on none.
    private const string UniqueOrdering = "ordering=validity_start,product_name";

    /// <summary>Looks up one product by its name.</summary>
    /// <exception cref="FileNotFoundException">The archive does not list the product.</exception>
    public async Task<ListedProduct> FindAsync(ParsedProductName name, CancellationToken cancellationToken)
    {
        List<ListedProduct> results = await ReadAllPagesAsync($"product_name={name.Stem}", cancellationToken).ConfigureAwait(false);
        return results.Find(listed => listed.Name == name) ?? throw CreateNotFoundException($"product {name.Stem}");
    }

    /// <summary>Lists the products of a type that are valid at the selection's time, including those that ESA has replaced.</summary>
    public Task<ListedProduct[]> ListValidAsync(
        string type,
        SelectionRule selection,
        int? configurationId,
        CancellationToken cancellationToken
    ) => ListAsync(type, selection, configurationId, activeOnly: false, cancellationToken);

    /// <summary>Lists the products of a type that are valid at the selection's time, and that ESA has not replaced.</summary>
    public Task<ListedProduct[]> ListActiveAsync(
        string type,
        SelectionRule selection,
        int? configurationId,
        CancellationToken cancellationToken
    ) => ListAsync(type, selection, configurationId, activeOnly: true, cancellationToken);

    /// <summary>Creates the exception which says that the archive lacks something, such as "AUX_CAL product for S1A".</summary>
    public FileNotFoundException CreateNotFoundException(string description) =>
        new($"The archive at {HttpUrls.Format(source)} has no {description}.");

    /// <summary>
    /// Lists products from oldest to newest, preceded by any results whose names cannot be parsed. The type, mission and time are checked
    /// again here, in case the server ignores a filter. A result shows neither its configuration nor whether it is active, so those two
    /// filters are left to the server.
    /// </summary>
    private async Task<ListedProduct[]> ListAsync(
        string type,
        SelectionRule selection,
        int? configurationId,
        bool activeOnly,
        CancellationToken cancellationToken
    )
    {
        string configurationFilter = configurationId is { } id ? FormattableString.Invariant($"&sentinel1__instr_conf_id={id}") : "";
        string activeFilter = activeOnly ? "&adf__active=1" : "";
        string query = $"product_type={type}&sentinel1__mission={selection.Mission}{configurationFilter}{activeFilter}&page_size=100";
        List<ListedProduct> results = await ReadAllPagesAsync(query, cancellationToken).ConfigureAwait(false);
        return
        [
            .. results
                .Where(listed => listed.Name is null || IsRequested(listed.Name))
                .DistinctBy(listed => listed.Name?.FullName ?? listed.RawName)
                .OrderBy(listed => (listed.Name?.Validity, listed.Name?.Generation)),
        ];

        // A name has no configuration ID, and this comparison ignores it.
        bool IsRequested(ParsedProductName name) =>
            name.Type == type && selection.MatchesMissionAndTime(name.ToIdentity(configurationId: 0));
    }

    private async Task<List<ListedProduct>> ReadAllPagesAsync(string query, CancellationToken cancellationToken)
    {
        Uri firstPage = BuildListAddress(query);
        List<ListedProduct> results = [];
        HashSet<Uri> visitedPages = [];
        long? statedCount = null;
        Uri? nextPage = firstPage;
        while (nextPage is not null)
        {
            bool isNewPage = visitedPages.Add(nextPage);
            if (!isNewPage || visitedPages.Count > MaxPages || results.Count > MaxResults)
            {
                throw new FetchException(firstPage, "the pages of its list do not come to an end");
            }

            DownloadedContent content = await downloader.GetAsync(nextPage, "application/json", cancellationToken).ConfigureAwait(false);
            var page = ProductListPage.Parse(content);
            results.AddRange(page.Results);
            statedCount = page.TotalCount ?? statedCount;
            nextPage = page.NextLink is null ? null : HttpUrls.ResolveListedLink(content.Address, page.NextLink);
        }

        // If the list changes between two requests, one result is repeated and another is dropped, which may be the one that applies.
        int distinctCount = results.DistinctBy(listed => (listed.RawName, listed.Link)).Count();
        if (statedCount is { } expected && distinctCount < expected)
        {
            throw new FetchException(
                firstPage,
                $"its pages hold only {distinctCount} of {MessageText.FormatCount(expected, "product")}; try again"
            );
        }

        return results;
    }

    /// <summary>Appends a query to the source address, and keeps any query that the source has of its own.</summary>
    private Uri BuildListAddress(string query)
    {
        var address = new UriBuilder(source) { Fragment = "" };
        address.Path = address.Path.TrimEnd('/') + "/";
        string orderedQuery = $"{query}&{UniqueOrdering}";
        bool sourceHasQuery = address.Query is not ("" or "?");
        address.Query = sourceHasQuery ? $"{address.Query}&{orderedQuery}" : orderedQuery;
        return address.Uri;
    }
}
