namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>What the BCL does not offer about files: their identity, their kind, their owner, and the system's reading of a path.</summary>
internal abstract class Platform
{
    protected const int MostLinks = 40;

    public static Platform Current { get; } =
        OperatingSystem.IsWindows() ? new WindowsPlatform()
        : OperatingSystem.IsLinux() || OperatingSystem.IsAndroid() ? new LinuxPlatform()
        : OperatingSystem.IsMacOS() ? new MacPlatform()
        : new UnixPlatform();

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

    protected static IOException Circular(string given) => new($"Cannot open '{given}': its symbolic links go round in a circle.");

    protected static UnauthorizedAccessException Denied(string given) => new($"Cannot open '{given}': permission is denied.");
}
