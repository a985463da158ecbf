namespace AuxCalBinding;

/// <summary>Queries the archive. It refuses unknown parameters, so only the few that its clients use are sent.</summary>
internal sealed class ArchiveList(Uri source, Downloader downloader)
{
    private const int MostPages = 1000;
    private const int MostResults = 100_000;

    /// <exception cref="FileNotFoundException">It is not listed.</exception>
    public async Task<ListedProduct> FindAsync(WantedName name, CancellationToken cancellationToken) =>
        (await ReadAsync($"product_name={name.Stem}", cancellationToken).ConfigureAwait(false)).Find(listed => listed.Name == name)
        ?? throw Absent($"product {name.Stem}");

    /// <summary>
    /// Every generation of a type that has begun by the rule's time, oldest first, after any results whose names cannot be read.
    /// Only the configuration is left to the server, since no result shows it.
    /// </summary>
    public async Task<ListedProduct[]> ValidAsync(string type, SelectionRule rule, int? configurationId, CancellationToken cancellationToken)
    {
        string configuration = configurationId is { } id ? FormattableString.Invariant($"&sentinel1__instr_conf_id={id}") : "";
        string query = $"product_type={type}&sentinel1__mission={rule.Mission}{configuration}&page_size=100";
        return
        [
            .. (await ReadAsync(query, cancellationToken).ConfigureAwait(false))
                .Where(listed => listed.Name is not { } name || (name.Type == type && rule.IsValid(name.WithConfiguration(0))))
                .DistinctBy(listed => listed.Name?.Text ?? listed.GivenName)
                .OrderBy(listed => (listed.Name?.Validity, listed.Name?.Generation)),
        ];
    }

    public FileNotFoundException Absent(string what) => new($"The archive at {Addresses.Show(source)} has no {what}.");

    private async Task<List<ListedProduct>> ReadAsync(string query, CancellationToken cancellationToken)
    {
        var address = new UriBuilder(source) { Fragment = "" };
        address.Path = address.Path.TrimEnd('/') + "/";
        address.Query = address.Query.Length > 1 ? $"{address.Query}&{query}" : query;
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
