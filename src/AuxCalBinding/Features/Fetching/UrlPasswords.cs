namespace AuxCalBinding.Features.Fetching;

/// <summary>
/// Replaces the user's name and password in a URL with asterisks. It works on text, because the URLs that end up in messages are
/// often those that <see cref="Uri"/> cannot parse.
/// </summary>
internal static class UrlPasswords
{
    private const string Mask = "***";
    private const string SchemeEnd = "://";

    /// <summary>For text that is meant as one URL. It may lack its scheme, and its password may hold any character.</summary>
    public static string HideInAddress(string address)
    {
        int end = address.LastIndexOf('@');
        if (end < 0)
        {
            return address;
        }

        int colon = address.IndexOf(':', 0, end);
        bool hasScheme = colon >= 0 && address.AsSpan(colon).StartsWith(SchemeEnd);
        int start = hasScheme ? colon + SchemeEnd.Length : 0;
        return address[..start] + Mask + address[end..];
    }

    /// <summary>For a sentence, in which each URL has a scheme and ends at a space.</summary>
    public static string HideInMessage(string message) =>
        message.Contains('@') ? string.Join(' ', Array.ConvertAll(message.Split(' '), HideInWord)) : message;

    private static string HideInWord(string word)
    {
        int schemeEnd = word.IndexOf(SchemeEnd, StringComparison.Ordinal);
        return schemeEnd < 0 ? word : word[..schemeEnd] + HideInAddress(word[schemeEnd..]);
    }
}
