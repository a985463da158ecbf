namespace AuxCalBinding.Runtime.Metadata;

/// <summary>Guesses which declared name a mistyped element name was meant to be. The guess is used only in messages.</summary>
internal static class SimilarNames
{
    private const int LettersPerAllowedDifference = 3;
    private const int MaxDifferentLetters = 2;

    /// <summary>Whether two names differ only in case, in their prefix, or in one or two adjacent letters.</summary>
    public static bool AreSimilar(string found, string known)
    {
        ReadOnlySpan<char> left = found[(found.IndexOf(':') + 1)..].ToUpperInvariant();
        ReadOnlySpan<char> right = known[(known.IndexOf(':') + 1)..].ToUpperInvariant();
        int sharedPrefix = left.CommonPrefixLength(right);
        int maxSharedSuffix = Math.Min(left.Length, right.Length) - sharedPrefix;
        int sharedSuffix = 0;
        while (sharedSuffix < maxSharedSuffix && left[^(sharedSuffix + 1)] == right[^(sharedSuffix + 1)])
        {
            sharedSuffix++;
        }

        int differentLetters = Math.Max(left.Length, right.Length) - sharedPrefix - sharedSuffix;
        return differentLetters <= Math.Min(MaxDifferentLetters, right.Length / LettersPerAllowedDifference);
    }

    /// <summary>Returns the first declared name that is similar to <paramref name="found"/>, or null.</summary>
    public static string? FindSimilar(string found, ElementInfo[] known) =>
        Array.Find(known, element => !element.IsWildcardOrText && AreSimilar(found, element.Name))?.Name;
}
