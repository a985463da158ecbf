namespace AuxCalBinding.Runtime.Metadata;

/// <summary>Guesses which name was meant, for messages only.</summary>
internal static class Spelling
{
    private const int MostDifferent = 2;

    /// <summary>Whether two names differ only in case, a prefix, or a couple of letters in one spot.</summary>
    public static bool IsClose(string found, string known)
    {
        ReadOnlySpan<char> left = found[(found.IndexOf(':') + 1)..].ToUpperInvariant();
        ReadOnlySpan<char> right = known[(known.IndexOf(':') + 1)..].ToUpperInvariant();
        int shared = left.CommonPrefixLength(right);
        for (int back = 1; shared < Math.Min(left.Length, right.Length) && left[^back] == right[^back]; back++)
        {
            shared++;
        }

        return Math.Max(left.Length, right.Length) - shared <= Math.Min(MostDifferent, right.Length / 3);
    }

    public static string? Closest(string found, ElementInfo[] known) =>
        Array.Find(known, element => !element.Key.StartsWith('#') && IsClose(found, element.Name))?.Name;
}
