using System.IO.Enumeration;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>
/// Rejects Unix file names that are not UTF-8. A name on Unix may be any bytes, and .NET decodes invalid ones as U+FFFD. The decoded
/// name then leads to no file or to the wrong one, whether it came from an argument, a listing, a link or the current folder.
/// </summary>
internal static class NonUtf8Names
{
    /// <summary>Whether a name has U+FFFD, which is either a real character of the name or a replacement for invalid bytes.</summary>
    public static bool MayBeMisdecoded(string name) => name.Contains('\uFFFD');

    /// <summary>Throws unless a file really has this name, and no other name in its folder decodes to the same text.</summary>
    public static void EnsureUnambiguous(string folder, string name, FileStatus status, string displayPath)
    {
        var options = new EnumerationOptions { AttributesToSkip = 0, IgnoreInaccessible = false };
        var matches = new FileSystemEnumerable<bool>(folder, MayBeFolder, options)
        {
            ShouldIncludePredicate = (ref entry) => entry.FileName.SequenceEqual(name),
        };
        int matchCount = 0;
        bool anyMayBeFolder = false;
        foreach (bool mayBeFolder in matches)
        {
            matchCount++;
            anyMayBeFolder |= mayBeFolder;
        }

        if (status.Kind != FileKind.Missing && matchCount <= 1)
        {
            return;
        }

        // A search for products may skip a file because of its name, but not a folder. It never skips a DiskException.
        IOException exception = CreateException(name, displayPath);
        throw anyMayBeFolder ? new DiskException(exception.Message, Errno.InvalidArgument) : exception;
    }

    public static IOException CreateException(string name, string displayPath) =>
        new($"Cannot open '{displayPath}': the name '{name}' is not UTF-8, and .NET can open only UTF-8 names; rename it.");

    private static bool MayBeFolder(ref FileSystemEntry entry) =>
        entry.IsDirectory || entry.Attributes.HasFlag(FileAttributes.ReparsePoint);
}
