using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>Which addresses may be followed, and how they are shown.</summary>
internal static class Addresses
{
    public static bool IsOfTheWeb(Uri address) => address is { IsAbsoluteUri: true, Scheme: "http" or "https" };

    /// <summary>Resolves a link or a redirect.</summary>
    /// <exception cref="IOException">It leaves the web, or goes from HTTPS to HTTP.</exception>
    public static Uri Follow(Uri from, string link)
    {
        if (!Uri.TryCreate(from, link, out Uri? to) || !IsOfTheWeb(to))
        {
            string shown = Wording.OneLine(UrlPasswords.HideInAddress(link));
            throw new FetchFailure(from, $"it leads to '{shown}', which is no HTTP or HTTPS address");
        }

        return from.Scheme == Uri.UriSchemeHttps && to.Scheme == Uri.UriSchemeHttp
            ? throw new FetchFailure(from, $"it leads from HTTPS to {WithoutQuery(to)}, which is not encrypted and so is not followed")
            : to;
    }

    /// <summary>
    /// Resolves a link in a list. A service behind a proxy often names itself with http://, and is then asked by HTTPS as before.
    /// </summary>
    /// <inheritdoc cref="Follow"/>
    public static Uri FollowListed(Uri page, string link) =>
        Follow(
            page,
            page.Scheme == Uri.UriSchemeHttps && link.StartsWith($"http://{page.Authority}/", StringComparison.OrdinalIgnoreCase)
                ? link.Insert("http".Length, "s")
                : link
        );

    /// <summary>Leaves out a user's name and password.</summary>
    public static string Show(Uri address) => Wording.OneLine(address.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped));

    /// <summary>For an address that a server gave, whose query may be a long signature.</summary>
    public static string WithoutQuery(Uri address) => Show(address).Split('?')[0];
}
