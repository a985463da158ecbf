namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>
/// Opens, syncs, renames and removes files by their real paths. A method throws on a failure, and one that begins with Try is
/// false where the file system lacks the ability. On its own it uses only the BCL, as it must in a browser.
/// </summary>
internal class Disk
{
    private const FileShare WithAll = FileShare.ReadWrite | FileShare.Delete;

    public static Disk Current { get; } =
        OperatingSystem.IsWindows() ? new WindowsDisk()
        : Libc.IsPresent ? new UnixDisk()
        : new Disk();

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

    private static DiskStream Open(string path, string given, FileAccess access)
    {
        SystemCalls.Announce("open");
        return new DiskStream(new FileStream(path, FileMode.Open, access, WithAll, bufferSize: 0), given);
    }
}
