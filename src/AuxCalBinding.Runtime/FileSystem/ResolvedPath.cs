using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// A path that has been resolved as the operating system does, with the status of what was there at that moment. Reading and writing
/// both start here, so a path means the same to both.
/// </summary>
/// <param name="DisplayPath">The path as the caller wrote it, to show in messages.</param>
/// <param name="RealPath">
/// The absolute path without links. If the path continues beyond a file, this ends at that file. If a folder on the way is missing,
/// this still has all the segments.
/// </param>
/// <param name="Status">What is at the real path.</param>
/// <param name="PathInArchive">
/// The segments beyond a file, joined by slashes, such as "a/b" for "bulk.zip/a/b". They have a meaning only if the file is an archive.
/// </param>
internal sealed record ResolvedPath(string DisplayPath, string RealPath, FileStatus Status, string PathInArchive = "")
{
    // How deep a file can lie in a package, as in annotation/calibration/noise.xml.
    private const int MaxDepthInPackage = 3;

    public FileKind Kind => Status.Kind;

    /// <summary>The file descriptor of this process that the path stands for, such as 1 for /dev/stdout, or -1 for other paths.</summary>
    public int Descriptor { get; init; } = -1;

    /// <summary>
    /// The folders that hold the symbolic links that the path led through. A package around one of them may count the file as its own.
    /// </summary>
    public IReadOnlyList<string> LinkFolders { get; init; } = [];

    /// <summary>Whether this folder is empty, apart from the temporary files and locks of a write.</summary>
    public bool IsEmptyFolder => Array.TrueForAll(ListNames(), HiddenFileNames.IsTemporaryOrLock);

    /// <summary>The last segment of the path as the caller wrote it. For a link, that is the link's name and not its target's.</summary>
    public string Name
    {
        get
        {
            string name = Path.GetFileName(Path.TrimEndingDirectorySeparator(DisplayPath));
            return name is "" or "." or ".." ? Path.GetFileName(RealPath) : name;
        }
    }

    /// <summary>The folder above the real path, or null for a root.</summary>
    public ResolvedPath? Parent
    {
        get
        {
            if (Path.GetDirectoryName(RealPath) is not { } realParent)
            {
                return null;
            }

            // Messages show the parent as the caller wrote it, unless a link makes that another folder.
            string displayPath = Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(DisplayPath)) ?? "";
            ResolvedPath parentAsWritten = Resolve(displayPath.Length == 0 ? "." : displayPath);
            return parentAsWritten.RealPath == realParent ? parentAsWritten with { DisplayPath = displayPath } : Resolve(realParent);
        }
    }

    /// <summary>The file on the disk, without the segments in <see cref="PathInArchive"/>.</summary>
    public ResolvedPath FileOnDisk
    {
        get
        {
            if (PathInArchive.Length == 0)
            {
                return this;
            }

            string displayPath = Path.TrimEndingDirectorySeparator(DisplayPath);
            string suffix = "/" + PathInArchive;
            bool endsWithSuffix = displayPath.Replace('\\', '/').EndsWith(suffix, StringComparison.Ordinal);
            return new ResolvedPath(endsWithSuffix ? displayPath[..^suffix.Length] : RealPath, RealPath, Status);
        }
    }

    /// <summary>Resolves a path, which need not exist.</summary>
    /// <exception cref="IOException">Its symbolic links form a loop, or the path is too long.</exception>
    /// <exception cref="UnauthorizedAccessException">A folder on the way may not be entered.</exception>
    public static ResolvedPath Resolve(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return Platform.Current.Resolve(path, baseFolder: null, path);
    }

    /// <summary>Resolves a path relative to this folder. Its segments are joined by forward slashes.</summary>
    public ResolvedPath ResolveChild(string relativePath)
    {
        string displayPath = Path.Join(DisplayPath, relativePath.Replace('/', Path.DirectorySeparatorChar));
        return Platform.Current.Resolve(relativePath, RealPath, displayPath);
    }

    /// <summary>
    /// Lists the folders that could be a package with this file in it: the nearest ones above the file, and above each link that
    /// led to it.
    /// </summary>
    public IEnumerable<ResolvedPath> EnumeratePossiblePackageFolders()
    {
        foreach (ResolvedPath? nearest in LinkFolders.Distinct().Select(Resolve).Prepend(Parent))
        {
            ResolvedPath? folder = nearest;
            for (int depth = 0; depth < MaxDepthInPackage && folder is not null; depth++)
            {
                yield return folder;
                folder = folder.Parent;
            }
        }
    }

    /// <summary>Resolves the real path again, to get its current status.</summary>
    public ResolvedPath ResolveAgain() => Resolve(RealPath) with { DisplayPath = DisplayPath };

    /// <summary>Throws if the file has changed since this path was resolved.</summary>
    public void EnsureUnchanged()
    {
        // The link count is ignored, since our own backup may be a hard link to the file.
        FileStatus current = ResolveAgain().Status with { LinkCount = Status.LinkCount };
        if (current != Status)
        {
            throw new IOException("another program changed it meanwhile");
        }
    }

    /// <summary>Whether both paths lead to the same file, possibly through different hard links.</summary>
    public bool IsSameFile(ResolvedPath other) =>
        Status.HasFileId && other.Status.HasFileId
            ? Status.FileId == other.Status.FileId && Status.FileIdHigh == other.Status.FileIdHigh && Status.Device == other.Status.Device
            : RealPath.Equals(other.RealPath, Platform.Current.PathComparison);

    /// <summary>Whether replacing this file also replaces the other. That is not so for two hard links to one file.</summary>
    public bool IsSameDirectoryEntry(ResolvedPath other) =>
        IsSameFile(other) && (Status.LinkCount <= 1 || RealPath.Equals(other.RealPath, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether the real path lies below a folder, at any depth.</summary>
    public bool IsWithin(ResolvedPath folder)
    {
        string prefix = Path.EndsInDirectorySeparator(folder.RealPath) ? folder.RealPath : folder.RealPath + Path.DirectorySeparatorChar;
        return RealPath.StartsWith(prefix, Platform.Current.PathComparison);
    }

    /// <summary>Returns the names of the entries in this folder, in ordinal order.</summary>
    public string[] ListNames()
    {
        SystemCalls.ThrowIfErrorInjected("getdents");
        string[] names = Array.ConvertAll(Directory.GetFileSystemEntries(RealPath), path => Path.GetFileName(path));
        Array.Sort(names, StringComparer.Ordinal);
        return names;
    }

    /// <summary>Opens the file, device or pipe for reading.</summary>
    /// <exception cref="IOException">There is no such file, or an interrupted save may have left it half written.</exception>
    public Stream OpenRead()
    {
        EnsureCanBeOpened();
        DiskStream stream = OpenDiskStream();
        try
        {
            if (Kind == FileKind.File)
            {
                OverwriteMarker.EnsureNotHalfWritten(this);
            }

            return stream;
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Reads the whole file, and throws if it is larger than the limits allow.</summary>
    public ReadOnlyMemory<byte> ReadAllBytes(ReadLimits limits, RentedBuffers? pool = null)
    {
        using Stream stream = OpenRead();
        return BoundedStreamReader.Read(stream, DisplayPath, limits, pool: pool);
    }

    /// <summary>
    /// Reads enough of the file on the disk to recognise its format. Returns no bytes for anything but a regular file, since reading
    /// from a pipe would consume them.
    /// </summary>
    public byte[] ReadFirstBytes()
    {
        if (Kind != FileKind.File)
        {
            return [];
        }

        using Stream stream = FileOnDisk.OpenRead();
        return ArchiveFormatDetector.ReadFirstBytes(stream);
    }

    /// <summary>Whether the file ends like a zip. That recognises split and self-extracting zips, which do not start like one.</summary>
    public bool HasZipEndRecord()
    {
        if (Kind != FileKind.File)
        {
            return false;
        }

        using Stream stream = FileOnDisk.OpenRead();
        return ArchiveFormatDetector.HasZipEndRecord(stream);
    }

    private void EnsureCanBeOpened()
    {
        if (Kind == FileKind.Missing)
        {
            throw new FileNotFoundException($"Cannot open '{DisplayPath}': there is no such file or folder.", DisplayPath);
        }

        if (Kind == FileKind.Folder)
        {
            throw new IOException($"Cannot open '{DisplayPath}': it is a folder; name the file in it.");
        }

        if (PathInArchive.Length > 0)
        {
            throw new FileNotFoundException($"Cannot open '{DisplayPath}': '{FileOnDisk.DisplayPath}' is not a folder.", DisplayPath);
        }
    }

    private DiskStream OpenDiskStream()
    {
        try
        {
            return Platform.Current.OpenRead(RealPath, DisplayPath);
        }
        catch (IOException exception) when (exception is not (FileNotFoundException or DirectoryNotFoundException or PathTooLongException))
        {
            throw new DiskException($"Cannot open '{DisplayPath}': {SystemCalls.DescribeCause(exception)}.", exception.HResult);
        }
    }
}
