using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// A path, resolved once as the operating system does. Reading and writing both start here, so a path means the same to both.
/// </summary>
/// <param name="Given">The text that it was asked for by, for messages.</param>
/// <param name="RealPath">The absolute path without links. It ends at the first step that is no folder, unless that is missing.</param>
/// <param name="Status">What is there.</param>
/// <param name="Inside">The steps beyond a file, joined by slashes. They can only mean something in an archive.</param>
internal sealed record Location(string Given, string RealPath, FileStatus Status, string Inside = "")
{
    public FileKind Kind => Status.Kind;

    /// <summary>The number of this process's descriptor that the path stands for, as /dev/stdout does, or -1.</summary>
    public int Descriptor { get; init; } = -1;

    /// <summary>The folders that hold the links on its way. A package among them may count the file as its own.</summary>
    public IReadOnlyList<string> LinkFolders { get; init; } = [];

    /// <summary>Whether a folder holds nothing but the hidden files of a write.</summary>
    public bool IsEmpty => Array.TrueForAll(List(), HiddenNames.IsOurs);

    /// <summary>The last step as it was given, so a link goes by its own name.</summary>
    public string Name =>
        Path.GetFileName(Path.TrimEndingDirectorySeparator(Given)) is not ("" or "." or "..") and string name
            ? name
            : Path.GetFileName(RealPath);

    /// <summary>The folder that really holds it, or null for a root.</summary>
    public Location? Parent
    {
        get
        {
            if (Path.GetDirectoryName(RealPath) is not { } real)
            {
                return null;
            }

            string given = Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(Given)) ?? "";
            Location named = Look(given.Length == 0 ? "." : given);
            return named.RealPath == real ? named with { Given = given } : Look(real);
        }
    }

    /// <summary>The file that <see cref="Inside"/> lies in.</summary>
    public Location Container
    {
        get
        {
            string given = Path.TrimEndingDirectorySeparator(Given);
            return Inside.Length == 0 ? this
                : given.Replace('\\', '/').EndsWith("/" + Inside, StringComparison.Ordinal)
                    ? new Location(given[..^(Inside.Length + 1)], RealPath, Status)
                : new Location(RealPath, RealPath, Status);
        }
    }

    /// <exception cref="IOException">The links go round in a circle, or the path is too long.</exception>
    /// <exception cref="UnauthorizedAccessException">A folder on the way may not be entered.</exception>
    public static Location Look(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return Platform.Current.Resolve(path, from: null, path);
    }

    /// <summary>Looks at a path below this folder, whose steps are joined by slashes.</summary>
    public Location Below(string name) =>
        Platform.Current.Resolve(name, RealPath, Path.Join(Given, name.Replace('/', Path.DirectorySeparatorChar)));

    /// <summary>The folders that could be a package with this file in it: those just above it, and above each link on its way.</summary>
    public IEnumerable<Location> FoldersAround()
    {
        // As in annotation/calibration/noise.xml.
        const int DeepestMember = 3;
        foreach (Location? nearest in LinkFolders.Distinct().Select(Look).Prepend(Parent))
        {
            Location? folder = nearest;
            for (int depth = 0; depth < DeepestMember && folder is not null; depth++, folder = folder.Parent)
            {
                yield return folder;
            }
        }
    }

    /// <summary>Looks at the same real path again.</summary>
    public Location Again() => Look(RealPath) with { Given = Given };

    /// <summary>Throws if it is not as it was. A backup of our own may have given it one more name.</summary>
    public void EnsureUnchanged()
    {
        if (Again().Status with { Names = Status.Names } != Status)
        {
            throw new IOException("another program changed it meanwhile");
        }
    }

    /// <summary>Whether the two are one file, under whatever names.</summary>
    public bool IsSameFile(Location other) =>
        Status.IsKnown && other.Status.IsKnown
            ? Status.Number == other.Status.Number && Status.NumberHigh == other.Status.NumberHigh && Status.Device == other.Status.Device
            : RealPath.Equals(other.RealPath, Platform.Current.NameComparison);

    /// <summary>Whether replacing one replaces the other, which is not so for two hard links.</summary>
    public bool IsSameName(Location other) =>
        IsSameFile(other) && (Status.Names <= 1 || RealPath.Equals(other.RealPath, StringComparison.OrdinalIgnoreCase));

    public bool IsWithin(Location folder) =>
        RealPath.StartsWith(
            Path.EndsInDirectorySeparator(folder.RealPath) ? folder.RealPath : folder.RealPath + Path.DirectorySeparatorChar,
            Platform.Current.NameComparison
        );

    /// <summary>The names in a folder, in ordinal order.</summary>
    public string[] List()
    {
        SystemCalls.Announce("getdents");
        string[] names = Array.ConvertAll(Directory.GetFileSystemEntries(RealPath), path => Path.GetFileName(path));
        Array.Sort(names, StringComparer.Ordinal);
        return names;
    }

    /// <exception cref="IOException">It is no file, or an interrupted save may have left it half written.</exception>
    public Stream OpenRead()
    {
        DiskStream stream = this switch
        {
            { Kind: FileKind.Missing } => throw new FileNotFoundException($"Cannot open '{Given}': there is no such file or folder.", Given),
            { Kind: FileKind.Folder } => throw new IOException($"Cannot open '{Given}': it is a folder; name the file in it."),
            { Inside.Length: > 0 } => throw new FileNotFoundException($"Cannot open '{Given}': '{Container.Given}' is no folder.", Given),
            _ => Open(),
        };
        try
        {
            if (Kind == FileKind.File)
            {
                RefillNote.EnsureWhole(this);
            }

            return stream;
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public ReadOnlyMemory<byte> Read(ReadLimits limits, RentedBuffers? pool = null)
    {
        using Stream stream = OpenRead();
        return BoundedInput.Read(stream, Given, limits, pool: pool);
    }

    /// <summary>Gives the start of a file, or of the one that the path goes on in. A pipe gives nothing, since it would be used up.</summary>
    public byte[] Peek()
    {
        if (Kind != FileKind.File)
        {
            return [];
        }

        using Stream stream = Container.OpenRead();
        return FileSigns.Peek(stream);
    }

    /// <summary>Whether a file ends with a zip's directory, as a split or a self-extracting one does.</summary>
    public bool EndsAsZip()
    {
        using Stream? stream = Kind == FileKind.File ? Container.OpenRead() : null;
        return stream is not null && FileSigns.EndsAsZip(stream);
    }

    private DiskStream Open()
    {
        try
        {
            return Platform.Current.OpenRead(RealPath, Given);
        }
        catch (IOException failure) when (failure is not (FileNotFoundException or DirectoryNotFoundException or PathTooLongException))
        {
            throw new DiskException($"Cannot open '{Given}': {SystemCalls.CauseOf(failure)}.", failure.HResult);
        }
    }
}
