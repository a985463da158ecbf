namespace AuxCalBinding.Features.Fetching;

/// <summary>
/// Replaces the user name and password in a URL with asterisks. It works on text, because the URLs that end up in messages are
/// often those that <see cref="Uri"/> cannot parse.
/// </summary>
internal static class UrlCredentialMasker
{
    private const string Mask = "***";
    private const string SchemeSeparator = "://";

    /// <summary>
    /// Hides the credentials in text that is one URL. The scheme may be missing, and the password may hold any character.
    /// </summary>
    public static string MaskUrl(string address)
    {
        int credentialsEnd = address.LastIndexOf('@');
        if (credentialsEnd < 0)
        {
            return address;
        }

        int colon = address.IndexOf(':', 0, credentialsEnd);
        bool hasScheme = colon >= 0 && address.AsSpan(colon).StartsWith(SchemeSeparator);
        int credentialsStart = hasScheme ? colon + SchemeSeparator.Length : 0;
        return address[..credentialsStart] + Mask + address[credentialsEnd..];
    }

    /// <summary>Hides the credentials of every URL in a message. Each URL must have a scheme, and is taken to end at a space.</summary>
    public static string MaskUrlsInMessage(string message) =>
        message.Contains('@') ? string.Join(' ', Array.ConvertAll(message.Split(' '), MaskWord)) : message;

    private static string MaskWord(string word)
    {
        int schemeEnd = word.IndexOf(SchemeSeparator, StringComparison.Ordinal);
        return schemeEnd < 0 ? word : word[..schemeEnd] + MaskUrl(word[schemeEnd..]);
    }
}
