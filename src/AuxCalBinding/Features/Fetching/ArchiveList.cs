using AuxCalBinding.Features.Catalogue;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>Queries the archive. It refuses unknown parameters, so only the few that its clients use are sent.</summary>
internal sealed class ArchiveList(Uri source, Downloader downloader)
{
    private const int MostPages = 1000;
    private const int MostResults = 100_000;

    // The archive's default order is by validity alone. Products that tie on it can change places between two pages.
    private const string UniqueOrder = "ordering=validity_start,product_name";

    /// <exception cref="FileNotFoundException">It is not listed.</exception>
    public async Task<ListedProduct> FindAsync(WantedName name, CancellationToken cancellationToken) =>
        (await ReadAsync($"product_name={name.Stem}", cancellationToken).ConfigureAwait(false)).Find(listed => listed.Name == name)
        ?? throw Absent($"product {name.Stem}");

    /// <summary>Lists the products of a type that are valid at the rule's time, including those that ESA has replaced.</summary>
    public Task<ListedProduct[]> ValidAsync(string type, SelectionRule rule, int? configurationId, CancellationToken cancellationToken) =>
        ListAsync(type, rule, configurationId, activeOnly: false, cancellationToken);

    /// <summary>Lists the products of a type that are valid at the rule's time, and that ESA has not replaced.</summary>
    public Task<ListedProduct[]> ActiveAsync(string type, SelectionRule rule, int? configurationId, CancellationToken cancellationToken) =>
        ListAsync(type, rule, configurationId, activeOnly: true, cancellationToken);

    public FileNotFoundException Absent(string what) => new($"The archive at {Addresses.Show(source)} has no {what}.");

    /// <summary>
    /// Gives the oldest product first, after any results whose names cannot be read. A result shows neither its configuration nor
    /// whether it is active, so only those two filters are left to the server alone.
    /// </summary>
    private async Task<ListedProduct[]> ListAsync(
        string type,
        SelectionRule rule,
        int? configurationId,
        bool activeOnly,
        CancellationToken cancellationToken
    )
    {
        string configuration = configurationId is { } id ? FormattableString.Invariant($"&sentinel1__instr_conf_id={id}") : "";
        string active = activeOnly ? "&adf__active=1" : "";
        string query = $"product_type={type}&sentinel1__mission={rule.Mission}{configuration}{active}&page_size=100";
        return
        [
            .. (await ReadAsync(query, cancellationToken).ConfigureAwait(false))
                .Where(listed => listed.Name is not { } name || (name.Type == type && rule.IsValid(name.WithConfiguration(0))))
                .DistinctBy(listed => listed.Name?.Text ?? listed.GivenName)
                .OrderBy(listed => (listed.Name?.Validity, listed.Name?.Generation)),
        ];
    }

    private async Task<List<ListedProduct>> ReadAsync(string query, CancellationToken cancellationToken)
    {
        var address = new UriBuilder(source) { Fragment = "" };
        address.Path = address.Path.TrimEnd('/') + "/";
        string ordered = $"{query}&{UniqueOrder}";
        address.Query = address.Query.Length > 1 ? $"{address.Query}&{ordered}" : ordered;
        List<ListedProduct> results = [];
        HashSet<Uri> visited = [];
        long? count = null;
        for (Uri? next = address.Uri; next is not null;)
        {
            if (!visited.Add(next) || visited.Count > MostPages || results.Count > MostResults)
            {
                throw new FetchFailure(address.Uri, "the pages of its list do not come to an end");
            }

            Answer answer = await downloader.GetAsync(next, "application/json", cancellationToken).ConfigureAwait(false);
            var page = ListPage.Parse(answer);
            results.AddRange(page.Results);
            count = page.Count ?? count;
            next = page.Next is null ? null : Addresses.FollowListed(answer.Address, page.Next);
        }

        // A list that shifts between pages repeats one result and drops another, which may be the right one.
        int found = results.DistinctBy(listed => (listed.GivenName, listed.Link)).Count();
        return found < count
            ? throw new FetchFailure(address.Uri, $"its pages hold only {found} of {Wording.Count(count.Value, "product")}; try again")
            : results;
    }
}
