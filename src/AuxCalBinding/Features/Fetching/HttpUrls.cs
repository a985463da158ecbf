using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>Decides which links and redirects may be followed, and formats URLs for messages.</summary>
internal static class HttpUrls
{
    public static bool IsHttpOrHttps(Uri address) => address is { IsAbsoluteUri: true, Scheme: "http" or "https" };

    /// <summary>Resolves a link or the target of a redirect against the address that it came from.</summary>
    /// <exception cref="FetchException">The result is not an HTTP or HTTPS address, or the link leads from HTTPS to HTTP.</exception>
    public static Uri ResolveLink(Uri from, string link)
    {
        if (!Uri.TryCreate(from, link, out Uri? to) || !IsHttpOrHttps(to))
        {
            string redactedLink = MessageText.ToPrintableLine(UrlCredentialMasker.MaskUrl(link));
            throw new FetchException(from, $"it leads to '{redactedLink}', which is not an HTTP or HTTPS address");
        }

        if (from.Scheme == Uri.UriSchemeHttps && to.Scheme == Uri.UriSchemeHttp)
        {
            throw new FetchException(
                from,
                $"it leads from HTTPS to {FormatWithoutQuery(to)}, which is not encrypted and so is not followed"
            );
        }

        return to;
    }

    /// <summary>
    /// Resolves a link in the archive's list of products. A service behind a reverse proxy often links to itself with http://, so on an
    /// HTTPS page, a link to the same host is upgraded to HTTPS rather than rejected.
    /// </summary>
    /// <inheritdoc cref="ResolveLink" path="/exception"/>
    public static Uri ResolveListedLink(Uri page, string link)
    {
        bool needsUpgrade =
            page.Scheme == Uri.UriSchemeHttps && link.StartsWith($"http://{page.Authority}/", StringComparison.OrdinalIgnoreCase);
        return ResolveLink(page, needsUpgrade ? Uri.UriSchemeHttps + link[Uri.UriSchemeHttp.Length..] : link);
    }

    /// <summary>Formats an address for a message, without any user name and password.</summary>
    public static string Format(Uri address) =>
        MessageText.ToPrintableLine(address.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped));

    /// <summary>Formats an address that a server supplied. Its query is left out too, because it may be a long signature.</summary>
    public static string FormatWithoutQuery(Uri address) => Format(address).Split('?')[0];
}
