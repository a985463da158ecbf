namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>
/// The file operations that differ between operating systems. A method throws on a failure, and one that begins with Try is false
/// where the file system lacks the ability. The default implementations use only the BCL.
/// </summary>
internal abstract class Platform
{
    public const int MostLinks = 40;

    private const FileShare WithAll = FileShare.ReadWrite | FileShare.Delete;

    public static Platform Current { get; } =
        OperatingSystem.IsWindows() ? new WindowsPlatform()
        : OperatingSystem.IsLinux() || OperatingSystem.IsAndroid() ? new LinuxPlatform()
        : OperatingSystem.IsMacOS() ? new MacPlatform()
        : Libc.IsPresent ? new UnixPlatform()
        : new ManagedPlatform();

    /// <summary>How names are compared where there is no file to ask.</summary>
    public abstract StringComparison NameComparison { get; }

    /// <summary>The same for all processes that see each other's locks.</summary>
    public virtual string KernelName => Environment.MachineName;

    /// <summary>What has a name in a real folder.</summary>
    public abstract FileStatus StatusAt(string path);

    /// <param name="path">The path to resolve.</param>
    /// <param name="from">The real folder that a relative path starts in, or null for the current one.</param>
    /// <param name="given">What messages call it.</param>
    public abstract Location Resolve(string path, string? from, string given);

    /// <summary>Gives a new file the owner, permissions and attributes of the one that it will replace, and says whether it could.</summary>
    public abstract bool TryInherit(Location old, DiskStream file);

    /// <summary>Lets the owner of a file read a private copy that could not be made theirs.</summary>
    public virtual void ShareWithOwner(Location old, DiskStream copy) { }

    /// <summary>Lets everybody read a file that holds no data, where the file system allows it.</summary>
    public virtual void ShareWithAll(DiskStream file) { }

    public static IOException NotAsWritten() => new("it does not read back as it was written");

    public static void EnsureHolds(Stream written, ReadOnlySpan<byte> content)
    {
        byte[] chunk = new byte[1 << 16];
        while (written.Read(chunk) is > 0 and int read)
        {
            content = content.StartsWith(chunk.AsSpan(0, read)) ? content[read..] : throw NotAsWritten();
        }

        if (!content.IsEmpty)
        {
            throw NotAsWritten();
        }
    }

    public static void MakeFolder(string path)
    {
        SystemCalls.Announce("mkdir");
        Directory.CreateDirectory(path);
    }

    /// <summary>Opens a file without standing in a writer's way, which on Windows a reader could.</summary>
    public virtual DiskStream OpenRead(string path, string given) => Open(path, given, FileAccess.Read);

    /// <summary>Opens a file that exists, and leaves its content as it is.</summary>
    public virtual DiskStream OpenWrite(string path) => Open(path, path, FileAccess.Write);

    /// <summary>Fails if the name is taken.</summary>
    public static DiskStream Create(string path, bool isPrivate)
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

        SystemCalls.Announce("create");
        return new DiskStream(new FileStream(path, options), path);
    }

    public bool HoldTheSame(string one, string other)
    {
        using DiskStream first = OpenRead(one, one);
        using DiskStream second = OpenRead(other, other);
        return DiskStream.AreEqual(first, second);
    }

    /// <summary>Returns once the content is on the disk, or at once where the file system cannot sync.</summary>
    public virtual void Sync(DiskStream file)
    {
        SystemCalls.Announce("fsync");
        RandomAccess.FlushToDisk(file.Handle);
    }

    public virtual void SyncAndClose(DiskStream file)
    {
        Sync(file);
        file.Dispose();
    }

    /// <summary>Returns once it is on the disk that a name was made, replaced or removed.</summary>
    public virtual void SyncName(string path) { }

    /// <summary>Until the file is closed, keeps other writers from it, as far as the file system can.</summary>
    public virtual void KeepOthersOut(DiskStream file) { }

    /// <summary>Renames a file or a folder to a name that is free.</summary>
    public virtual void Move(string from, string to)
    {
        SystemCalls.Announce("rename");
        Directory.Move(from, to);
    }

    public virtual void MoveOver(string from, string to)
    {
        SystemCalls.Announce("rename");
        File.Move(from, to, overwrite: true);
    }

    /// <summary>Sees to it, without a copy, that a file will have a second name once <see cref="TryReplace"/> has taken its first.</summary>
    public virtual bool TryKeepAside(string path, string backup) => false;

    /// <summary>Puts one file in the place of another. If it is false, both are as they were.</summary>
    public virtual bool TryReplace(string from, string to, string backup)
    {
        MoveOver(from, to);
        return true;
    }

    /// <summary>A file that is not there is no failure.</summary>
    public virtual void Delete(string path)
    {
        SystemCalls.Announce("unlink");
        File.Delete(path);
    }

    public static IOException Circular(string given) => new($"Cannot open '{given}': its symbolic links go round in a circle.");

    public static UnauthorizedAccessException Denied(string given) => new($"Cannot open '{given}': permission is denied.");

    private static DiskStream Open(string path, string given, FileAccess access)
    {
        SystemCalls.Announce("open");
        return new DiskStream(new FileStream(path, FileMode.Open, access, WithAll, bufferSize: 0), given);
    }
}
