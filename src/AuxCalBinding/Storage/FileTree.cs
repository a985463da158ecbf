namespace AuxCalBinding;

/// <summary>A folder or an archive. Names are relative, with forward slashes and no dots for steps.</summary>
internal abstract class FileTree(string? location)
{
    /// <summary>The path, or null for a stream.</summary>
    public string? Location { get; } = location;

    public virtual string PathOf(string name) => Location is null ? name : $"{Location}/{name}".TrimEnd('/');

    public abstract bool Contains(string name);

    /// <summary>The files directly in a folder, whose name ends with a slash, in ordinal order.</summary>
    public abstract IEnumerable<string> FilesIn(string folder);

    public abstract ReadOnlyMemory<byte> Read(string name, ReadLimits limits, RentedBuffers? pool = null);

    /// <summary>Gives files new content. All is prepared before anything is replaced.</summary>
    public abstract void Replace(IReadOnlyList<PackageFile> files);

    /// <summary>Whether the name leads out of the tree through a symbolic link.</summary>
    public virtual bool LeadsOutside(string name) => false;
}

/// <summary>A file in memory, by its name within a package or an archive.</summary>
internal sealed record PackageFile(string Name, ReadOnlyMemory<byte> Content);
