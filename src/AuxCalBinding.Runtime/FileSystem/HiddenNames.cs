using System.Globalization;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>The names of the files that a write keeps beside its target.</summary>
internal static class HiddenNames
{
    private const int LongestStem = 60;
    private const string Temporary = ".tmp";
    private const string Lock = ".writing-lock";
    private const string Note = ".unfinished";

    public static string NewBeside(string path) => Beside(path, Guid.NewGuid().ToString("N"), Temporary);

    /// <summary>Every release names it alike. Paths that share a lock only wait for each other.</summary>
    public static string LockOf(string path)
    {
        string name = Path.GetFileName(path).ToLowerInvariant();
        return Beside(path, name[..Math.Min(name.Length, LongestStem)], Lock);
    }

    public static string GapOf(string path) => LockOf(path)[..^Lock.Length] + ".renaming" + Lock;

    public static string NoteOf(string path)
    {
        string name = Path.GetFileName(path);
        return Beside(path, name.Length <= LongestStem ? name : name[..LongestStem] + Digest(name), Note);
    }

    public static bool IsTemporary(string name) =>
        name.StartsWith('.')
        && name.EndsWith(Temporary, StringComparison.Ordinal)
        && Guid.TryParseExact(Path.GetFileNameWithoutExtension(name[1..]), "N", out _);

    public static bool IsOurs(string name) => IsTemporary(name) || (name.StartsWith('.') && name.EndsWith(Lock, StringComparison.Ordinal));

    private static string Beside(string path, string stem, string extension) =>
        Path.Join(Path.GetDirectoryName(path), "." + stem + extension);

    // FNV-1a, since a string's own hash differs between processes.
    private static string Digest(string name)
    {
        ulong hash = 14695981039346656037;
        foreach (char letter in name)
        {
            hash = unchecked((hash ^ letter) * 1099511628211);
        }

        return hash.ToString("x16", CultureInfo.InvariantCulture);
    }
}
