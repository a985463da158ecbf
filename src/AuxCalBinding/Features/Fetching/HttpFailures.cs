using System.Globalization;
using System.Net;
using System.Security.Authentication;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>
/// Explains a failed request. The result is a <see cref="Setback"/> if another try may work, and otherwise a <see cref="FetchFailure"/>.
/// </summary>
internal static class HttpFailures
{
    /// <param name="response">An answer that is neither a success nor a redirect.</param>
    /// <param name="address">The address that was asked for.</param>
    /// <param name="where">Names the address that a redirect led to; empty if there was no redirect.</param>
    public static Exception OfResponse(HttpResponseMessage response, Uri address, string where)
    {
        int status = (int)response.StatusCode;
        string answer = string.Create(
            CultureInfo.InvariantCulture,
            $"the server answered {$"{status} {Wording.OneLine(response.ReasonPhrase ?? "", 60)}".TrimEnd()}{where}"
        );
        return status switch
        {
            _ when IsTransient(status) => new Setback(answer) { RetryAfter = RetryAfter(response) },

            // The address that a download is sent on to is short-lived, and asking again gives a new one.
            403 when where.Length > 0 => new Setback(answer),
            401 or 403 => new FetchFailure(address, $"{answer}; it may need a login now, and only an open archive can be used"),
            404 or 410 => new FetchFailure(address, $"{answer}; it may have moved"),
            407 => ProxyLoginRefused(address, "the proxy answered 407"),
            _ => new FetchFailure(address, answer),
        };
    }

    /// <param name="failure">What the client threw.</param>
    /// <param name="address">The address that was asked for.</param>
    /// <param name="where">Names the address that a redirect led to; empty if there was no redirect.</param>
    public static Exception OfConnection(HttpRequestException failure, Uri address, string where)
    {
        bool isOfProxy = failure.HttpRequestError == HttpRequestError.ProxyTunnelError;
        if (isOfProxy && failure.StatusCode is { } status)
        {
            return OfTunnel(status, address, where);
        }

        Exception root = failure.GetBaseException();
        string cause = Wording.OneLine(UrlPasswords.HideInMessage(root.Message).TrimEnd('.'));

        // A caller may log inner exceptions, so one that may quote a password is left out.
        Exception? inner = failure.ToString().Contains('@') ? null : failure;
        if (root is AuthenticationException)
        {
            return new FetchFailure(address, $"no secure connection could be made{where}: {cause}", inner);
        }

        // Only the message tells a SOCKS proxy's refusal of a login from its other failures.
        return isOfProxy && root.Message.Contains("auth", StringComparison.OrdinalIgnoreCase)
            ? ProxyLoginRefused(address, $"the proxy gave no connection ({cause})")
            : new Setback($"the connection failed{where}: {cause}", inner);
    }

    // The client's own exception is not passed on, because it quotes the proxy's URL with the password.
    private static Exception OfTunnel(HttpStatusCode status, Uri address, string where)
    {
        string answer = string.Create(CultureInfo.InvariantCulture, $"the proxy answered {(int)status}{where}");
        if (status is HttpStatusCode.ProxyAuthenticationRequired or HttpStatusCode.Unauthorized)
        {
            return ProxyLoginRefused(address, answer);
        }

        return IsTransient((int)status) ? new Setback(answer) : new FetchFailure(address, answer);
    }

    private static FetchFailure ProxyLoginRefused(Uri address, string answer) =>
        new(address, $"{answer}; its login is missing or wrong, so check the user's name and password in the proxy's settings")
        {
            IsProxyLoginRefused = true,
        };

    private static bool IsTransient(int status) => status is 408 or 429 or 500 or 502 or 503 or 504;

    // A date is by the server's clock.
    private static TimeSpan? RetryAfter(HttpResponseMessage response) =>
        response.Headers.RetryAfter is { } wait ? wait.Delta ?? wait.Date - (response.Headers.Date ?? DateTimeOffset.UtcNow) : null;
}
