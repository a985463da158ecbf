namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>
/// The file operations that differ between operating systems. The default implementations use only the BCL.
/// </summary>
/// <remarks>
/// Except in <see cref="Resolve"/>, every path is a real path: absolute and without links. A method throws when it fails. A method
/// whose name begins with Try returns false when the file system lacks the feature, so that the caller can use a safe fallback.
/// </remarks>
internal abstract class Platform
{
    /// <summary>How many symbolic links a path may lead through before they are taken for a loop.</summary>
    public const int MaxLinks = 40;

    public static Platform Current { get; } = CreateForThisSystem();

    /// <summary>How to compare two paths when the file system cannot tell whether they are the same file.</summary>
    public abstract StringComparison PathComparison { get; }

    /// <summary>Identifies the running kernel. Processes with the same ID can see each other's file locks.</summary>
    public virtual string KernelId => Environment.MachineName;

    public static IOException CreateLinkLoopException(string displayPath) =>
        new($"Cannot open '{displayPath}': its symbolic links form a loop.");

    public static UnauthorizedAccessException CreateAccessDeniedException(string displayPath) =>
        new($"Cannot open '{displayPath}': permission is denied.");

    public static void CreateFolder(string path)
    {
        SystemCalls.ThrowIfErrorInjected("mkdir");
        Directory.CreateDirectory(path);
    }

    /// <summary>Creates a file, and fails if the path exists already.</summary>
    /// <param name="path">The file to create.</param>
    /// <param name="isPrivate">Whether only its owner may read and write it. This has no effect on Windows.</param>
    public static DiskStream CreateNewFile(string path, bool isPrivate)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (isPrivate && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        SystemCalls.ThrowIfErrorInjected("create");
        return new DiskStream(new FileStream(path, options), path);
    }

    /// <summary>Resolves a path as the operating system does, through symbolic links and "..".</summary>
    /// <param name="path">The path to resolve.</param>
    /// <param name="baseFolder">The real path of the folder that a relative path starts in, or null for the current folder.</param>
    /// <param name="displayPath">The path to show in messages.</param>
    public abstract ResolvedPath Resolve(string path, string? baseFolder, string displayPath);

    /// <summary>Asks the operating system what is at a path.</summary>
    public abstract FileStatus GetStatus(string path);

    /// <summary>Gives a new file the owner, permissions and attributes of the original that it will replace.</summary>
    public abstract bool TryCopyMetadata(ResolvedPath original, DiskStream newFile);

    /// <summary>Lets the owner of a file read a private copy of it, when the copy could not be given that owner.</summary>
    public virtual void GrantReadToOwner(ResolvedPath original, DiskStream copy) { }

    /// <summary>Lets everyone read a file, where the file system allows it. Use it only for files without user data.</summary>
    public virtual void GrantReadToEveryone(DiskStream file) { }

    /// <summary>Opens a file so that it can still be written or replaced. On Windows an ordinary reader would prevent that.</summary>
    public virtual DiskStream OpenRead(string path, string displayPath) => OpenShared(path, displayPath, FileAccess.Read);

    /// <summary>Opens an existing file without truncating it.</summary>
    public virtual DiskStream OpenWrite(string path) => OpenShared(path, path, FileAccess.Write);

    /// <summary>Returns when the file's content is on the disk, or at once if the file system cannot sync.</summary>
    public virtual void Sync(DiskStream file)
    {
        SystemCalls.ThrowIfErrorInjected("fsync");
        RandomAccess.FlushToDisk(file.Handle);
    }

    public virtual void SyncAndClose(DiskStream file)
    {
        Sync(file);
        file.Dispose();
    }

    /// <summary>Returns when the creation, replacement or removal of a path is recorded on the disk.</summary>
    public virtual void SyncDirectoryEntry(string path) { }

    /// <summary>Keeps other writers away from a file until it is closed, as far as the file system can.</summary>
    public virtual void LockAgainstWriters(DiskStream file) { }

    /// <summary>Renames a file or a folder, and fails if the destination exists.</summary>
    public virtual void Move(string source, string destination)
    {
        SystemCalls.ThrowIfErrorInjected("rename");
        Directory.Move(source, destination);
    }

    /// <summary>Renames a file, and replaces any file at the destination.</summary>
    public virtual void MoveOverwriting(string source, string destination)
    {
        SystemCalls.ThrowIfErrorInjected("rename");
        File.Move(source, destination, overwrite: true);
    }

    /// <summary>
    /// Ensures that a file will be at <paramref name="backup"/> after <see cref="TryReplace"/> has replaced it. If this returns false,
    /// the caller must copy the file there.
    /// </summary>
    public virtual bool TryBackUpWithoutCopying(string path, string backup) => false;

    /// <summary>Replaces the destination with the source. If this returns false, both files are unchanged.</summary>
    public virtual bool TryReplace(string source, string destination, string backup)
    {
        MoveOverwriting(source, destination);
        return true;
    }

    /// <summary>Deletes a file if it exists.</summary>
    public virtual void Delete(string path)
    {
        SystemCalls.ThrowIfErrorInjected("unlink");
        File.Delete(path);
    }

    private static Platform CreateForThisSystem()
    {
        if (OperatingSystem.IsWindows())
        {
            return new WindowsPlatform();
        }

        if (OperatingSystem.IsLinux() || OperatingSystem.IsAndroid())
        {
            return new LinuxPlatform();
        }

        if (OperatingSystem.IsMacOS())
        {
            return new MacPlatform();
        }

        return Libc.IsAvailable ? new UnixPlatform() : new ManagedPlatform();
    }

    private static DiskStream OpenShared(string path, string displayPath, FileAccess access)
    {
        SystemCalls.ThrowIfErrorInjected("open");
        var file = new FileStream(path, FileMode.Open, access, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        return new DiskStream(file, displayPath);
    }
}
