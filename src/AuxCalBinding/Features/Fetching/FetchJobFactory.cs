using AuxCalBinding.Features.Catalogue;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>Creates the <see cref="FetchJob"/> for each way of asking for products: by name, by image, by rule, or all at once.</summary>
internal sealed class FetchJobFactory(ArchiveApiClient archive, ProductDownloader downloader)
{
    public FetchJob CreateForName(ParsedProductName name) => new(name.FullName, token => FetchByNameAsync(name, token));

    /// <summary>
    /// Creates the job for the product of a type that an image was made with. If the image names none, the product is selected by the
    /// image's mission, sensing time and configuration, and the result has a warning.
    /// </summary>
    public FetchJob CreateForImage(Level1Product image, string type)
    {
        if (!image.AuxiliaryNames.TryGetValue(type, out string? rawName))
        {
            var rule = new SelectionRule(image.Mission, image.SensingTime, image.ConfigurationId);
            return CreateForRule(rule, type, warning: $"The Level-1 product names no {type} product.");
        }

        if (ParsedProductName.Parse(rawName) is { } name && name.Type == type)
        {
            return CreateForName(name);
        }

        string message = $"As the {type} of the Level-1 product, {ParsedProductName.DescribeInvalidName(rawName)}.";
        return FetchJob.FromException(new FileNotFoundException(message));
    }

    /// <summary>Creates the job for the active product of a type that a rule selects. Any given warning is added to its result.</summary>
    public FetchJob CreateForRule(SelectionRule rule, string type, string? warning = null) =>
        new(ProductName: null, token => FetchByRuleAsync(rule, type, warning, token));

    /// <summary>
    /// Lists all products of a type that match a rule, including replaced ones, and creates a job for each. If there are none, or they
    /// cannot be listed, it returns one job that fails.
    /// </summary>
    public async Task<FetchJob[]> CreateForAllAsync(SelectionRule rule, string type, CancellationToken cancellationToken)
    {
        ListedProduct[] products;
        try
        {
            products = await archive.ListValidAsync(type, rule, rule.ConfigurationId, cancellationToken).ConfigureAwait(false);
        }
        catch (IOException failure)
        {
            return [FetchJob.FromException(failure)];
        }

        if (products.Length == 0)
        {
            return [FetchJob.FromException(archive.CreateNotFoundException($"{type} product for {rule}"))];
        }

        return Array.ConvertAll(products, listed => new FetchJob(listed.Name?.FullName, token =>
            downloader.GetAsync(listed, rule.ConfigurationId, token)
        ));
    }

    private async Task<FetchResult> FetchByNameAsync(ParsedProductName name, CancellationToken cancellationToken)
    {
        if (downloader.FindExisting(name) is { } existing)
        {
            return existing;
        }

        ListedProduct listed = await archive.FindAsync(name, cancellationToken).ConfigureAwait(false);
        return await downloader.GetAsync(listed, configurationId: null, cancellationToken).ConfigureAwait(false);
    }

    private async Task<FetchResult> FetchByRuleAsync(SelectionRule rule, string type, string? warning, CancellationToken cancellationToken)
    {
        // A replaced product can have a later validity than its replacement, so the rule is right only among active products.
        ListedProduct[] active = await archive.ListActiveAsync(type, rule, rule.ConfigurationId, cancellationToken).ConfigureAwait(false);
        if (active.Length == 0)
        {
            throw archive.CreateNotFoundException($"active {type} product for {rule}");
        }

        // If no result has a valid name, the first is passed on, and the downloader reports its name as the failure.
        ListedProduct[] candidates = Array.FindAll(active, listed => listed.Name is not null);
        ListedProduct chosen = rule.Choose(candidates, listed => listed.Name!.ToIdentity(rule.ConfigurationId ?? 0)) ?? active[0];
        FetchResult result = await downloader.GetAsync(chosen, rule.ConfigurationId, cancellationToken).ConfigureAwait(false);

        List<string> warnings = warning is null ? [] : [warning];
        if (candidates.Length < active.Length)
        {
            // Results with invalid names come first in the list.
            warnings.Add($"The archive also lists '{MessageText.ToPrintableLine(active[0].RawName)}', which is not a product name.");
        }

        if (rule.ConfigurationId is null && candidates.Length > 1)
        {
            string? configurationWarning = await CheckConfigurationsAsync(rule, type, candidates, result.ConfigurationId, cancellationToken)
                .ConfigureAwait(false);
            if (configurationWarning is not null)
            {
                warnings.Add(configurationWarning);
            }
        }

        if (warnings.Count > 0)
        {
            result.Warning = $"{result.Name} is the latest for {rule}. {string.Join(' ', warnings)}";
        }

        return result;
    }

    /// <summary>
    /// Returns a warning unless all candidates are known to have the configuration of the chosen product. A result does not show its
    /// configuration, so this takes a second list, filtered by that configuration.
    /// </summary>
    private async Task<string?> CheckConfigurationsAsync(
        SelectionRule rule,
        string type,
        ListedProduct[] candidates,
        int chosenId,
        CancellationToken cancellationToken
    )
    {
        ListedProduct[] withChosenId;
        try
        {
            withChosenId = await archive.ListActiveAsync(type, rule, chosenId, cancellationToken).ConfigureAwait(false);
        }
        catch (IOException)
        {
            return FormatWarning("may have");
        }

        bool hasOtherIds = candidates.ExceptBy(withChosenId.Select(listed => listed.Name), listed => listed.Name).Any();
        return hasOtherIds ? FormatWarning("have") : null;

        string FormatWarning(string verb) =>
            $"It has the configuration ID {chosenId}, but the valid products {verb} different IDs; give the image's ID to be sure.";
    }
}
