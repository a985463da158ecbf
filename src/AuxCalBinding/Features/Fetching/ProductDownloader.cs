namespace AuxCalBinding.Features.Fetching;

/// <summary>
/// Downloads a product that the archive lists, verifies it and writes it to the folder, unless the folder already has it.
/// </summary>
internal sealed class ProductDownloader(RetryingDownloader downloader, DestinationFolder destination, ReadLimits limits)
{
    private const string AcceptedMediaTypes = "application/zip, */*;q=0.8";

    // Damage in transit is unlikely to happen twice, so a second mismatch means that the archive's file or its list is wrong.
    private const int MaxDownloads = 2;

    /// <summary>Returns the result for a product that is already in the folder, or null. This does not use the network.</summary>
    public FetchResult? FindExisting(ParsedProductName name) =>
        destination.Find(name) is { } existing ? CreateResult(existing.Package, existing.Path, wasPresent: true) : null;

    /// <summary>Gets a listed product. The download is skipped if the folder has a zip with the listed size and MD5.</summary>
    /// <param name="listed">The product's entry in the archive's list.</param>
    /// <param name="configurationId">
    /// The configuration that the list was filtered by, which the manifest must state, or null for any.
    /// </param>
    /// <param name="cancellationToken">Cancels the work at any time before the file is committed.</param>
    public async Task<FetchResult> GetAsync(ListedProduct listed, int? configurationId, CancellationToken cancellationToken)
    {
        if (listed.Name is not { } name)
        {
            throw new FetchException(listed.Page, $"in its list, {ParsedProductName.DescribeInvalidName(listed.RawName)}");
        }

        string path = destination.GetZipPath(name);
        if (destination.ReadZip(name) is { } existing && listed.Md5 is not null && listed.DescribeMismatch(existing.Zip.Span) is null)
        {
            EnsureConfigurationMatches(existing.Package, listed, configurationId);
            return CreateResult(existing.Package, path, wasPresent: true);
        }

        Uri address = listed.Page;
        try
        {
            string link = listed.Link ?? throw new FetchException(listed.Page, "it is listed without an address");
            address = HttpUrls.ResolveListedLink(listed.Page, link);
            ReadOnlyMemory<byte> zip = await DownloadZipAsync(listed, address, cancellationToken).ConfigureAwait(false);
            var package = VerifiedPackage.FromZip(zip, path, name, limits);
            EnsureConfigurationMatches(package, listed, configurationId);
            bool wasWritten = destination.WriteIfAbsent(name, package, zip, cancellationToken);
            return CreateResult(package, path, wasPresent: !wasWritten);
        }
        catch (InvalidDataException invalid)
        {
            throw new FetchException(address, $"the download is not that product: {invalid.Message}", invalid, name);
        }
        catch (FetchException failure)
        {
            throw failure.WithProductName(name);
        }
    }

    private static void EnsureConfigurationMatches(VerifiedPackage package, ListedProduct listed, int? configurationId)
    {
        if (configurationId is { } id && package.Identity.ConfigurationId != id)
        {
            throw new FetchException(
                listed.Page,
                $"it is listed under the configuration ID {id}, but its manifest says {package.Identity.ConfigurationId}",
                product: listed.Name
            );
        }
    }

    /// <summary>Downloads the zip, and downloads it again if it does not have the listed size and MD5.</summary>
    /// <exception cref="InvalidDataException">The last download does not match the list either.</exception>
    private async Task<ReadOnlyMemory<byte>> DownloadZipAsync(ListedProduct listed, Uri address, CancellationToken cancellationToken)
    {
        for (int attempt = 1; ; attempt++)
        {
            DownloadedContent content = await downloader.GetAsync(address, AcceptedMediaTypes, cancellationToken).ConfigureAwait(false);

            // A web page is returned as it is, because VerifiedPackage rejects it with a better explanation than a wrong size.
            if (WebPageDetector.IsWebPage(content.Body.Span) || listed.DescribeMismatch(content.Body.Span) is not { } mismatch)
            {
                return content.Body;
            }

            if (attempt == MaxDownloads)
            {
                throw new InvalidDataException(mismatch);
            }
        }
    }

    private FetchResult CreateResult(VerifiedPackage package, string path, bool wasPresent) =>
        new()
        {
            Name = package.Identity.Name,
            Path = path,
            WasPresent = wasPresent,
            Findings = package.Check(limits),
            ConfigurationId = package.Identity.ConfigurationId,
        };
}
