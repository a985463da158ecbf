namespace AuxCalBinding.Features.Fetching;

/// <summary>A fetch has failed in a way that a retry will not fix. The message is one line, and includes the address.</summary>
/// <param name="address">The address that was requested.</param>
/// <param name="cause">A clause in lower case that says what went wrong.</param>
/// <param name="inner">The underlying exception, if any.</param>
/// <param name="product">The product that was being fetched, if it is known.</param>
internal sealed class FetchException(Uri address, string cause, Exception? inner = null, ParsedProductName? product = null)
    : IOException(FormatMessage(address, cause, product), inner)
{
    /// <summary>Whether a proxy refused the login, or requires one that was not given. Every further request would fail too.</summary>
    public bool IsProxyLoginRefused { get; init; }

    /// <summary>Returns a copy whose message names the product, since the address of a download does not show which one it is.</summary>
    public FetchException WithProductName(ParsedProductName name) =>
        new(address, cause, InnerException, name) { IsProxyLoginRefused = IsProxyLoginRefused };

    private static string FormatMessage(Uri address, string cause, ParsedProductName? product)
    {
        string subject = product is null ? HttpUrls.Format(address) : $"{product.Stem} from {HttpUrls.Format(address)}";
        return $"Cannot fetch {subject}: {cause.TrimEnd('.')}.";
    }
}
