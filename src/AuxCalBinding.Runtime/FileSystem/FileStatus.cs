namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// What the operating system reports about a file, as <c>stat</c> does. If two readings are equal, the file has not changed between them.
/// </summary>
internal sealed record FileStatus(FileKind Kind)
{
    private const int FileTypeMask = 0xF000; // S_IFMT
    private const int RegularFileType = 0x8000; // S_IFREG
    private const int DirectoryType = 0x4000; // S_IFDIR
    private const int SymbolicLinkType = 0xA000; // S_IFLNK

    public static FileStatus Missing { get; } = new(FileKind.Missing);

    /// <summary>The ID of the device or volume that holds the file.</summary>
    public ulong Device { get; init; }

    /// <summary>The file's ID on its device, which on Unix is the inode number. It is 0 if the system reports none.</summary>
    public ulong FileId { get; init; }

    /// <summary>The upper half of a 128-bit file ID on Windows.</summary>
    public ulong FileIdHigh { get; init; }

    /// <summary>Whether the system reported the file's ID. On Unix, the owner and the group are known only then.</summary>
    public bool HasFileId => FileId != 0 || FileIdHigh != 0;

    public long Length { get; init; }

    /// <summary>When the file was last written, in the system's own units. It is meant only for comparison.</summary>
    public long LastWriteTime { get; init; }

    /// <summary>The number of hard links to the file.</summary>
    public uint LinkCount { get; init; }

    public uint Owner { get; init; }

    public uint Group { get; init; }

    public UnixFileMode Mode { get; init; }

    /// <summary>Creates a status with the kind and the permissions that an <c>st_mode</c> value holds.</summary>
    public static FileStatus FromUnixMode(int mode)
    {
        FileKind kind = (mode & FileTypeMask) switch
        {
            RegularFileType => FileKind.File,
            DirectoryType => FileKind.Folder,
            SymbolicLinkType => FileKind.Link,
            _ => FileKind.Stream,
        };
        return new FileStatus(kind) { Mode = (UnixFileMode)(mode & ~FileTypeMask) };
    }
}
