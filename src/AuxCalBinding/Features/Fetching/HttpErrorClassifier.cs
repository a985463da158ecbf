using System.Globalization;
using System.Net;
using System.Security.Authentication;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>
/// Turns a failed HTTP request into an exception that explains it: a <see cref="TransientFetchException"/> if a retry may succeed, and
/// otherwise a <see cref="FetchException"/>.
/// </summary>
internal static class HttpErrorClassifier
{
    private const int MaxReasonPhraseLength = 60;

    /// <summary>Classifies a response whose status is neither 200 nor a redirect that can be followed.</summary>
    /// <param name="response">The response.</param>
    /// <param name="address">The address that was originally requested.</param>
    /// <param name="redirectSuffix">The text " at URL" if the request was redirected, and otherwise empty.</param>
    public static Exception ClassifyResponse(HttpResponseMessage response, Uri address, string redirectSuffix)
    {
        string reasonPhrase = MessageText.ToPrintableLine(response.ReasonPhrase ?? "", MaxReasonPhraseLength);
        string statusLine = string.Create(CultureInfo.InvariantCulture, $"{(int)response.StatusCode} {reasonPhrase}").TrimEnd();
        string cause = $"the server answered {statusLine}{redirectSuffix}";
        if (IsTransient(response.StatusCode))
        {
            return new TransientFetchException(cause) { RetryAfter = GetRetryAfter(response) };
        }

        bool wasRedirected = redirectSuffix.Length > 0;
        return response.StatusCode switch
        {
            // A download is redirected to a signed address that soon expires, and a retry gets a new one.
            HttpStatusCode.Forbidden when wasRedirected => new TransientFetchException(cause),
            HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden => new FetchException(
                address,
                $"{cause}; it may need a login now, and only an open archive can be used"
            ),
            HttpStatusCode.NotFound or HttpStatusCode.Gone => new FetchException(address, $"{cause}; it may have moved"),
            HttpStatusCode.ProxyAuthenticationRequired => CreateProxyLoginException(address, "the proxy answered 407"),
            _ => new FetchException(address, cause),
        };
    }

    /// <summary>Classifies a request that got no response from the server.</summary>
    /// <param name="failure">The exception that <see cref="HttpClient"/> threw.</param>
    /// <param name="address">The address that was originally requested.</param>
    /// <param name="redirectSuffix">The text " at URL" if the request was redirected, and otherwise empty.</param>
    public static Exception ClassifyConnectionFailure(HttpRequestException failure, Uri address, string redirectSuffix)
    {
        bool isProxyError = failure.HttpRequestError == HttpRequestError.ProxyTunnelError;
        if (isProxyError && failure.StatusCode is { } status)
        {
            return ClassifyProxyTunnelStatus(status, address, redirectSuffix);
        }

        Exception rootCause = failure.GetBaseException();
        string cause = MessageText.ToPrintableLine(UrlCredentialMasker.MaskUrlsInMessage(rootCause.Message).TrimEnd('.'));

        // A caller may log inner exceptions, so one that may quote a password is left out.
        bool mayContainPassword = failure.ToString().Contains('@');
        Exception? inner = mayContainPassword ? null : failure;
        if (rootCause is AuthenticationException)
        {
            return new FetchException(address, $"no secure connection could be made{redirectSuffix}: {cause}", inner);
        }

        // A SOCKS proxy has no status code, so only the message distinguishes a refused login from its other failures.
        if (isProxyError && rootCause.Message.Contains("auth", StringComparison.OrdinalIgnoreCase))
        {
            return CreateProxyLoginException(address, $"the proxy gave no connection ({cause})");
        }

        return new TransientFetchException($"the connection failed{redirectSuffix}: {cause}", inner);
    }

    // The exception from HttpClient is not kept as the inner exception, because it quotes the proxy's URL with its password.
    private static Exception ClassifyProxyTunnelStatus(HttpStatusCode status, Uri address, string redirectSuffix)
    {
        string cause = string.Create(CultureInfo.InvariantCulture, $"the proxy answered {(int)status}{redirectSuffix}");
        if (status is HttpStatusCode.ProxyAuthenticationRequired or HttpStatusCode.Unauthorized)
        {
            return CreateProxyLoginException(address, cause);
        }

        return IsTransient(status) ? new TransientFetchException(cause) : new FetchException(address, cause);
    }

    private static FetchException CreateProxyLoginException(Uri address, string cause) =>
        new(address, $"{cause}; its login is missing or wrong, so check the user's name and password in the proxy's settings")
        {
            IsProxyLoginRefused = true,
        };

    private static bool IsTransient(HttpStatusCode status) =>
        status
            is HttpStatusCode.RequestTimeout
                or HttpStatusCode.TooManyRequests
                or HttpStatusCode.InternalServerError
                or HttpStatusCode.BadGateway
                or HttpStatusCode.ServiceUnavailable
                or HttpStatusCode.GatewayTimeout;

    /// <summary>Returns the delay that a Retry-After header asks for, or null if there is none.</summary>
    private static TimeSpan? GetRetryAfter(HttpResponseMessage response)
    {
        if (response.Headers.RetryAfter is not { } retryAfter)
        {
            return null;
        }

        // A date in the header is by the server's clock, which may differ from ours.
        DateTimeOffset serverTime = response.Headers.Date ?? DateTimeOffset.UtcNow;
        return retryAfter.Delta ?? (retryAfter.Date - serverTime);
    }
}
