namespace AuxCalBinding.Runtime.FileSystem;

internal enum FileKind
{
    Missing,
    File,
    Folder,

    /// <summary>A device, a pipe or an open descriptor, which is written to and never replaced.</summary>
    Stream,
    Link,
}

/// <summary>What the operating system says about a file. Two that are equal show that it has not been touched between them.</summary>
internal sealed record FileStatus(FileKind Kind)
{
    private const int KindBits = 0xF000;

    public static FileStatus Missing { get; } = new(FileKind.Missing);

    public ulong Device { get; init; }

    /// <summary>The file's number on its device, or 0 where the system gives none.</summary>
    public ulong Number { get; init; }

    /// <summary>The upper half of a number of 128 bits.</summary>
    public ulong NumberHigh { get; init; }

    /// <summary>Whether the system has told which file it is, and on Unix whose.</summary>
    public bool IsKnown => (Number | NumberHigh) != 0;

    public long Length { get; init; }

    /// <summary>When it was last written, in the system's own units.</summary>
    public long Written { get; init; }

    /// <summary>How many hard links it has.</summary>
    public uint Names { get; init; }

    public uint Owner { get; init; }

    public uint Group { get; init; }

    public UnixFileMode Mode { get; init; }

    /// <summary>Takes the kind and the permissions from a mode of Unix.</summary>
    public static FileStatus OfMode(int mode) =>
        new(
            (mode & KindBits) switch
            {
                0x8000 => FileKind.File,
                0x4000 => FileKind.Folder,
                0xA000 => FileKind.Link,
                _ => FileKind.Stream,
            }
        )
        {
            Mode = (UnixFileMode)(mode & ~KindBits),
        };
}
