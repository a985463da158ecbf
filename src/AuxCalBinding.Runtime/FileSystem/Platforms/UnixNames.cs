using System.IO.Enumeration;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>
/// A name on Unix is any bytes, and .NET puts U+FFFD for those that are not UTF-8. Such a name then leads nowhere, or to another
/// file, whether it came from an argument, a listing, a link or the current folder.
/// </summary>
internal static class UnixNames
{
    public static bool IsDoubtful(string name) => name.Contains('\uFFFD');

    /// <summary>Throws unless a doubtful name is really that of one file in a folder, and no other's looks the same.</summary>
    public static void EnsureMeant(string folder, string name, FileStatus status, string given)
    {
        string[] kinds =
        [
            .. new FileSystemEnumerable<string>(
                folder,
                (ref entry) => entry.IsDirectory || entry.Attributes.HasFlag(FileAttributes.ReparsePoint) ? "folder" : "file",
                new EnumerationOptions { AttributesToSkip = 0, IgnoreInaccessible = false }
            )
            {
                ShouldIncludePredicate = (ref entry) => entry.FileName.SequenceEqual(name),
            },
        ];
        if (status.Kind == FileKind.Missing || kinds.Length > 1)
        {
            // A search can pass over a file by its name, but not a folder.
            IOException refusal = Refusal(name, given);
            throw kinds.Contains("folder") ? new DiskException(refusal.Message, Errno.Invalid) : refusal;
        }
    }

    public static IOException Refusal(string name, string given) =>
        new($"Cannot open '{given}': the name '{name}' is not UTF-8, and .NET can reach no other; rename it.");
}
