using AuxCalBinding.Features.Catalogue;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>Turns what was asked for into jobs, one for each product.</summary>
internal sealed class FetchJobs(ArchiveList archive, Delivery delivery)
{
    public FetchJob ByName(WantedName name) =>
        new(
            name.Text,
            async stop =>
                delivery.Present(name)
                ?? await delivery.GetAsync(await archive.FindAsync(name, stop).ConfigureAwait(false), null, stop).ConfigureAwait(false)
        );

    /// <summary>The rule decides only if the image names no such product.</summary>
    public FetchJob ForImage(Level1Product image, string type)
    {
        if (!image.AuxiliaryNames.TryGetValue(type, out string? given))
        {
            var rule = new SelectionRule(image.Mission, image.SensingTime, image.ConfigurationId);
            return ByRule(rule, type, $"The Level-1 product names no {type} product.");
        }

        return WantedName.Parse(given) is { } name && name.Type == type
            ? ByName(name)
            : FetchJob.Failed(new FileNotFoundException($"As the {type} of the Level-1 product, {WantedName.Complaint(given)}."));
    }

    public FetchJob ByRule(SelectionRule rule, string type, string? doubt = null) => new(null, stop => ChooseAsync(rule, type, doubt, stop));

    public async Task<FetchJob[]> HistoryAsync(SelectionRule rule, string type, CancellationToken cancellationToken)
    {
        try
        {
            ListedProduct[] valid = await archive.ValidAsync(type, rule, rule.ConfigurationId, cancellationToken).ConfigureAwait(false);
            return valid.Length == 0
                ? throw archive.Absent($"{type} product for {rule}")
                : Array.ConvertAll(
                    valid,
                    listed => new FetchJob(listed.Name?.Text, stop => delivery.GetAsync(listed, rule.ConfigurationId, stop))
                );
        }
        catch (IOException failure)
        {
            return [FetchJob.Failed(failure)];
        }
    }

    private async Task<FetchResult> ChooseAsync(SelectionRule rule, string type, string? doubt, CancellationToken stop)
    {
        // A replaced product can have a later validity than its replacement, so the rule is right only among active products.
        ListedProduct[] valid = await archive.ActiveAsync(type, rule, rule.ConfigurationId, stop).ConfigureAwait(false);
        ListedProduct[] named = Array.FindAll(valid, listed => listed.Name is not null);

        // Where no name can be read, the delivery says so.
        ListedProduct best =
            rule.Choose(named, listed => listed.Name!.WithConfiguration(rule.ConfigurationId ?? 0))
            ?? valid.FirstOrDefault()
            ?? throw archive.Absent($"active {type} product for {rule}");
        FetchResult result = await delivery.GetAsync(best, rule.ConfigurationId, stop).ConfigureAwait(false);
        string?[] doubts =
        [
            doubt,
            named.Length < valid.Length ? $"The archive also lists '{Wording.OneLine(valid[0].GivenName)}', which is no product's name." : null,
            rule.ConfigurationId is null && named.Length > 1
                ? await DoubtFromConfigurationAsync(rule, type, named, result.ConfigurationId, stop).ConfigureAwait(false)
                : null,
        ];
        result.Warning = Array.Exists(doubts, text => text is not null)
            ? $"{result.Name} is the latest for {rule}. {string.Join(' ', doubts.OfType<string>())}"
            : null;
        return result;
    }

    // No result shows its configuration, so a second list tells whether all valid products share that of the chosen one.
    private async Task<string?> DoubtFromConfigurationAsync(
        SelectionRule rule,
        string type,
        ListedProduct[] valid,
        int id,
        CancellationToken stop
    )
    {
        string verb;
        try
        {
            ListedProduct[] alike = await archive.ActiveAsync(type, rule, id, stop).ConfigureAwait(false);
            if (!valid.ExceptBy(alike.Select(listed => listed.Name), listed => listed.Name).Any())
            {
                return null;
            }

            verb = "have";
        }
        catch (IOException)
        {
            verb = "may have";
        }

        return $"It has the configuration ID {id}, but the valid products {verb} different IDs; give the image's ID to be sure.";
    }
}
