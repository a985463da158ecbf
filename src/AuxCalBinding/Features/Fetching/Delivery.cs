namespace AuxCalBinding.Features.Fetching;

/// <summary>Brings one product from the list into the folder, unless it is there.</summary>
internal sealed class Delivery(Downloader downloader, Destination destination, ReadLimits limits)
{
    private const string MediaTypes = "application/zip, */*;q=0.8";

    /// <summary>Gives what is in the folder already, without the network, or null.</summary>
    public FetchResult? Present(WantedName name) =>
        destination.Find(name) is { } found ? Result(found.Package, found.Path, wasPresent: true) : null;

    /// <param name="listed">The product.</param>
    /// <param name="configurationId">What it was listed under, and so must have; null for any.</param>
    /// <param name="cancellationToken">Stops it until the file is committed.</param>
    public async Task<FetchResult> GetAsync(ListedProduct listed, int? configurationId, CancellationToken cancellationToken)
    {
        WantedName name = listed.Name ?? throw new FetchFailure(listed.Page, $"in its list, {WantedName.Complaint(listed.GivenName)}");
        string path = destination.PathOf(name);
        if (destination.Read(name) is { } there && listed.Md5 is not null && listed.Mismatch(there.Zip.Span) is null)
        {
            return Result(Confirmed(there.Package), path, wasPresent: true);
        }

        Uri address = listed.Page;
        try
        {
            address = Addresses.FollowListed(address, listed.Link ?? throw new FetchFailure(address, "it is listed without an address"));
            ReadOnlyMemory<byte> zip = await DownloadAsync(listed, address, cancellationToken).ConfigureAwait(false);
            SoundPackage package = Confirmed(SoundPackage.OfZip(zip, path, name, limits));
            return Result(package, path, wasPresent: !destination.Add(name, package, zip, cancellationToken));
        }
        catch (InvalidDataException unsound)
        {
            throw new FetchFailure(address, $"what came is not that product: {unsound.Message}", unsound, name);
        }
        catch (FetchFailure failure)
        {
            throw failure.Of(name);
        }

        SoundPackage Confirmed(SoundPackage package) =>
            configurationId is not { } id || package.Identity.ConfigurationId == id
                ? package
                : throw new FetchFailure(
                    listed.Page,
                    $"it is listed under the configuration ID {id}, but its manifest says {package.Identity.ConfigurationId}",
                    product: name
                );
    }

    // Damage on the way is unlikely to happen twice.
    private async Task<ReadOnlyMemory<byte>> DownloadAsync(ListedProduct listed, Uri address, CancellationToken cancellationToken)
    {
        for (bool isLast = false; ; isLast = true)
        {
            ReadOnlyMemory<byte> zip = (await downloader.GetAsync(address, MediaTypes, cancellationToken).ConfigureAwait(false)).Body;

            // For a web page, the package's inspection has the better explanation.
            if (WebPages.IsOne(zip.Span) || listed.Mismatch(zip.Span) is not { } mismatch)
            {
                return zip;
            }

            if (isLast)
            {
                throw new InvalidDataException(mismatch);
            }
        }
    }

    private FetchResult Result(SoundPackage package, string path, bool wasPresent) =>
        new()
        {
            Name = package.Identity.Name,
            Path = path,
            WasPresent = wasPresent,
            Findings = package.Check(limits),
            ConfigurationId = package.Identity.ConfigurationId,
        };
}
