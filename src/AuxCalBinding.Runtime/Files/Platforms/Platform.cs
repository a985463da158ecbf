using Microsoft.Win32.SafeHandles;

namespace AuxCalBinding.Runtime;

/// <summary>What the BCL does not offer about files: their identity, their kind, their owner, and the system's reading of a path.</summary>
internal abstract class Platform
{
    protected const int MostLinks = 40;

    public static Platform Current { get; } =
        OperatingSystem.IsWindows() ? new WindowsPlatform()
        : OperatingSystem.IsLinux() ? new LinuxPlatform()
        : OperatingSystem.IsMacOS() ? new MacPlatform()
        : new UnixPlatform();

    /// <summary>How names are compared where there is no file to ask.</summary>
    public abstract StringComparison NameComparison { get; }

    /// <param name="path">The path to resolve.</param>
    /// <param name="from">The real folder that a relative path starts in, or null for the current one.</param>
    /// <param name="given">What messages call it.</param>
    public abstract Location Resolve(string path, string? from, string given);

    /// <summary>Gives a new file the owner, permissions and attributes of the one that it will replace, and says whether it could.</summary>
    public abstract bool TryInherit(Location old, string path, SafeFileHandle file);

    protected static IOException Circular(string given) => new($"Cannot open '{given}': its symbolic links go round in a circle.");

    protected static UnauthorizedAccessException Denied(string given) => new($"Cannot open '{given}': permission is denied.");
}
