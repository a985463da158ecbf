using System.Globalization;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>
/// A system with Unix paths, accessed through the BCL alone. It is used directly where there is no C library, as in a browser, and
/// then cannot tell a file's ID or owner. <see cref="UnixPlatform"/> inherits its path resolution.
/// </summary>
[UnsupportedOSPlatform("windows")]
internal class ManagedPlatform : Platform
{
    public override StringComparison PathComparison => StringComparison.Ordinal;

    // The path is walked one segment at a time, as the kernel does. The BCL would treat ".." and the target of a link as text,
    // which leads to another file if a folder on the way is a link.
    public sealed override ResolvedPath Resolve(string path, string? baseFolder, string displayPath)
    {
        string folder = path.StartsWith('/') ? "/" : baseFolder ?? Directory.GetCurrentDirectory();
        if (path.Contains('\0'))
        {
            throw new ArgumentException("A path cannot hold a null character.", nameof(path));
        }

        string remaining = path;
        if (baseFolder is null && NonUtf8Names.MayBeMisdecoded(folder))
        {
            // Walk the current folder's own path too, so that each of its segments is checked.
            remaining = $"{folder}/{remaining}";
            folder = "/";
        }

        string[] linkFolders = [];
        while (remaining.Length > 0)
        {
            int slash = remaining.IndexOf('/');
            string segment = slash < 0 ? remaining : remaining[..slash];
            remaining = slash < 0 ? "" : remaining[(slash + 1)..];
            if (segment is "" or ".")
            {
                continue;
            }

            if (segment == "..")
            {
                folder = Path.GetDirectoryName(folder) ?? folder;
                continue;
            }

            // The target of a link under /proc may have no path, as with a pipe, so only the kernel can follow such a link.
            string entry = Path.Join(folder, segment);
            FileStatus status = ReadStatus(entry, followLink: entry.StartsWith("/proc/", StringComparison.Ordinal), displayPath);
            if (NonUtf8Names.MayBeMisdecoded(segment))
            {
                NonUtf8Names.EnsureUnambiguous(folder, segment, status, displayPath);
            }

            switch (status.Kind)
            {
                case FileKind.Folder:
                    folder = entry;
                    break;
                case FileKind.Link:
                    if (linkFolders.Length >= MaxLinks)
                    {
                        throw CreateLinkLoopException(displayPath);
                    }

                    string linkTarget = new FileInfo(entry).LinkTarget ?? segment;
                    linkFolders = [.. linkFolders, folder];
                    folder = linkTarget.StartsWith('/') ? "/" : folder;
                    remaining = $"{linkTarget}/{remaining}";
                    break;
                case FileKind.Missing:
                    return ResolveMissing(displayPath, entry, RemoveEmptySegments(remaining)) with { LinkFolders = linkFolders };
                default:
                    return IsDescriptorFolder(folder)
                        ? ResolveDescriptor(displayPath, entry, status)
                        : new ResolvedPath(displayPath, entry, status, RemoveEmptySegments(remaining)) { LinkFolders = linkFolders };
            }
        }

        return new ResolvedPath(displayPath, folder, ReadStatus(folder, followLink: true, displayPath));
    }

    public sealed override FileStatus GetStatus(string path) => ReadStatus(path, followLink: false, path);

    // The owner of the original is unknown, so a new file cannot be shown to have the same.
    public override bool TryCopyMetadata(ResolvedPath original, DiskStream newFile) => false;

    /// <summary>Interprets the error of a stat call: returns the status of a missing file if it means that, and otherwise throws.</summary>
    protected static FileStatus InterpretStatError(int error, string displayPath) =>
        error switch
        {
            Errno.NoSuchFile or Errno.NotADirectory => FileStatus.Missing,
            Errno.AccessDenied or Errno.NotPermitted => throw CreateAccessDeniedException(displayPath),
            _ => throw new DiskException($"Cannot open '{displayPath}': {Marshal.GetPInvokeErrorMessage(error)}.", error),
        };

    /// <summary>Asks what is at a path, like <c>stat</c> if <paramref name="followLink"/> is set and otherwise like <c>lstat</c>.</summary>
    protected virtual FileStatus ReadStatus(string path, bool followLink, string displayPath)
    {
        // FileInfo.Exists is false after any error. Attributes is -1 for a missing file, and throws for other errors.
        var file = new FileInfo(path);
        if ((int)file.Attributes == -1)
        {
            return FileStatus.Missing;
        }

        if (!followLink && file.Attributes.HasFlag(FileAttributes.ReparsePoint))
        {
            return new FileStatus(FileKind.Link);
        }

        if (file.Attributes.HasFlag(FileAttributes.Directory))
        {
            return new FileStatus(FileKind.Folder);
        }

        // The BCL cannot tell a device from an empty file. Both are treated as streams, since an empty file has no content to lose.
        return new FileStatus(file.Length == 0 ? FileKind.Stream : FileKind.File)
        {
            Length = file.Length,
            LastWriteTime = file.LastWriteTimeUtc.Ticks,
            Mode = file.UnixFileMode,
        };
    }

    private static bool IsDescriptorFolder(string folder) =>
        folder == "/dev/fd" || (folder.StartsWith("/proc/", StringComparison.Ordinal) && Path.GetFileName(folder) == "fd");

    private static string RemoveEmptySegments(string path) =>
        path.Length == 0 ? "" : string.Join('/', Array.FindAll(path.Split('/'), segment => segment is not ("" or ".")));

    private static ResolvedPath ResolveMissing(string displayPath, string missingPath, string remaining)
    {
        // The kernel does not let ".." lead out of a folder that does not exist.
        if (Array.IndexOf(remaining.Split('/'), "..") >= 0)
        {
            throw new DirectoryNotFoundException($"Cannot open '{displayPath}': the folder '{missingPath}' does not exist.");
        }

        if (NonUtf8Names.MayBeMisdecoded(remaining))
        {
            throw NonUtf8Names.CreateException(remaining, displayPath);
        }

        return new ResolvedPath(displayPath, Path.Join(missingPath, remaining), FileStatus.Missing);
    }

    private static ResolvedPath ResolveDescriptor(string displayPath, string path, FileStatus status)
    {
        var stream = new ResolvedPath(displayPath, path, status with { Kind = FileKind.Stream });
        bool isOfThisProcess = Path.GetDirectoryName(path) is "/proc/self/fd" or "/proc/thread-self/fd" or "/dev/fd";
        if (isOfThisProcess && int.TryParse(Path.GetFileName(path), NumberStyles.None, CultureInfo.InvariantCulture, out int descriptor))
        {
            return stream with { Descriptor = descriptor };
        }

        return stream;
    }
}
