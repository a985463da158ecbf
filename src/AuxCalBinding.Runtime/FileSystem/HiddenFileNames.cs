using System.Globalization;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>Names the hidden files that a write keeps beside its target: temporary files, locks and markers.</summary>
internal static class HiddenFileNames
{
    private const int MaxStemLength = 60;
    private const string TemporaryExtension = ".tmp";
    private const string LockExtension = ".writing-lock";
    private const string OverwriteMarkerExtension = ".unfinished";

    /// <summary>Returns a new, unique path in the folder of the target.</summary>
    public static string NewTemporaryPath(string targetPath) =>
        GetSiblingPath(targetPath, Guid.NewGuid().ToString("N"), TemporaryExtension);

    /// <summary>
    /// Returns the path of the target's <see cref="WriteLock"/>. It must be the same in every release, so that their writers exclude
    /// each other. Similar names may share a lock, which only makes their writers wait for each other.
    /// </summary>
    public static string GetLockPath(string targetPath)
    {
        string name = Path.GetFileName(targetPath).ToLowerInvariant();
        return GetSiblingPath(targetPath, name[..Math.Min(name.Length, MaxStemLength)], LockExtension);
    }

    /// <summary>Returns the path of the target's <see cref="Platforms.ReplacementMarker"/>.</summary>
    public static string GetReplacementMarkerPath(string targetPath) =>
        GetLockPath(targetPath)[..^LockExtension.Length] + ".renaming" + LockExtension;

    /// <summary>Returns the path of the target's <see cref="OverwriteMarker"/>. Long names get a hash, so that no two share one.</summary>
    public static string GetOverwriteMarkerPath(string targetPath)
    {
        string name = Path.GetFileName(targetPath);
        string stem = name.Length <= MaxStemLength ? name : name[..MaxStemLength] + ComputeStableHash(name);
        return GetSiblingPath(targetPath, stem, OverwriteMarkerExtension);
    }

    /// <summary>Whether a file name is one that <see cref="NewTemporaryPath"/> makes.</summary>
    public static bool IsTemporary(string name) =>
        name.StartsWith('.')
        && name.EndsWith(TemporaryExtension, StringComparison.Ordinal)
        && Guid.TryParseExact(Path.GetFileNameWithoutExtension(name[1..]), "N", out _);

    public static bool IsTemporaryOrLock(string name) =>
        IsTemporary(name) || (name.StartsWith('.') && name.EndsWith(LockExtension, StringComparison.Ordinal));

    private static string GetSiblingPath(string targetPath, string stem, string extension) =>
        Path.Join(Path.GetDirectoryName(targetPath), "." + stem + extension);

    // This is FNV-1a. string.GetHashCode would not do, since it differs between processes.
    private static string ComputeStableHash(string name)
    {
        const ulong OffsetBasis = 14695981039346656037;
        const ulong Prime = 1099511628211;
        ulong hash = OffsetBasis;
        foreach (char character in name)
        {
            hash = unchecked((hash ^ character) * Prime);
        }

        return hash.ToString("x16", CultureInfo.InvariantCulture);
    }
}
