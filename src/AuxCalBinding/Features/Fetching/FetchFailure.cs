namespace AuxCalBinding.Features.Fetching;

/// <summary>Something could not be had from an address, and asking again will not help. The message is one line.</summary>
internal sealed class FetchFailure(Uri address, string cause, Exception? inner = null, WantedName? product = null)
    : IOException($"Cannot fetch {(product is null ? "" : $"{product.Stem} from ")}{Addresses.Show(address)}: {cause.TrimEnd('.')}.", inner)
{
    /// <summary>Whether a proxy refused the login, or wants one that we lack. Every further request would fail likewise.</summary>
    public bool IsProxyLoginRefused { get; init; }

    /// <summary>The address of a download does not tell which product it is.</summary>
    public FetchFailure Of(WantedName name) => new(address, cause, InnerException, name) { IsProxyLoginRefused = IsProxyLoginRefused };
}
