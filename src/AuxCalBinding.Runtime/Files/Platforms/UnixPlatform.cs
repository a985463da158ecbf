using System.Globalization;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace AuxCalBinding.Runtime;

/// <summary>What all systems but Windows share. On its own it knows only what the BCL tells, so no file's number or owner.</summary>
[UnsupportedOSPlatform("windows")]
internal partial class UnixPlatform : Platform
{
    protected const string Libc = "libc";

    private const int NoEntry = 2;
    private const int NoAccess = 13;
    private const int NoFolder = 20;
    private const int KindBits = 0xF000;

    public override StringComparison NameComparison => StringComparison.Ordinal;

    // The BCL takes ".." and a link's target as text, which leads elsewhere if a folder on the way is a link.
    public sealed override Location Resolve(string path, string? from, string given)
    {
        string real = path.StartsWith('/') ? "/" : from ?? Directory.GetCurrentDirectory();
        string rest = path.Contains('\0') ? throw new ArgumentException("A path cannot hold a null character.", nameof(path)) : path;
        for (int links = 0; rest.Length > 0;)
        {
            int slash = rest.IndexOf('/');
            string step = slash < 0 ? rest : rest[..slash];
            rest = slash < 0 ? "" : rest[(slash + 1)..];
            if (step is "" or "." or "..")
            {
                real = step == ".." ? Path.GetDirectoryName(real) ?? real : real;
                continue;
            }

            // What a link under /proc points to may have no name here, so only the system can follow it.
            string next = Path.Join(real, step);
            FileStatus status = StatusOf(next, followsLink: next.StartsWith("/proc/", StringComparison.Ordinal), given);
            switch (status.Kind)
            {
                case FileKind.Folder:
                    real = next;
                    break;
                case FileKind.Link:
                    string target = ++links > MostLinks ? throw Circular(given) : new FileInfo(next).LinkTarget ?? step;
                    real = target.StartsWith('/') ? "/" : real;
                    rest = $"{target}/{rest}";
                    break;
                case FileKind.Missing:
                    return Missing(given, next, Steps(rest));
                default:
                    return HoldsDescriptors(real) ? OfDescriptor(given, next, status) : new Location(given, next, status, Steps(rest));
            }
        }

        return new Location(given, real, StatusOf(real, followsLink: true, given));
    }

    public sealed override bool TryInherit(Location old, string path, SafeFileHandle file)
    {
        FileStatus fresh = StatusOf(path, followsLink: false, old.Given);
        (uint owner, uint group) = (old.Status.Owner, old.Status.Group);
        if (
            ((fresh.Owner != owner || fresh.Group != group) && ChangeOwner(file, owner, group) != 0)
            || !TryCopyAttributes(old.RealPath, path)
        )
        {
            return false;
        }

        // The mode comes last, since a change of owner clears some of its bits.
        if (File.GetUnixFileMode(file) != old.Status.Mode)
        {
            File.SetUnixFileMode(file, old.Status.Mode);
        }

        return true;
    }

    protected static FileStatus OfMode(int mode) =>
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

    protected static FileStatus OfError(int error, string given) =>
        error switch
        {
            NoEntry or NoFolder => FileStatus.Missing,
            NoAccess => throw Denied(given),
            _ => throw new IOException($"Cannot open '{given}': {Marshal.GetPInvokeErrorMessage(error)}."),
        };

    // The BCL cannot tell a device from an empty file, which has nothing to lose by being written to.
    protected virtual FileStatus StatusOf(string path, bool followsLink, string given)
    {
        var file = new FileInfo(path);
        return !followsLink && file.LinkTarget is not null ? new FileStatus(FileKind.Link)
            : Directory.Exists(path) ? new FileStatus(FileKind.Folder)
            : !file.Exists ? FileStatus.Missing
            : new FileStatus(file.Length == 0 ? FileKind.Stream : FileKind.File)
            {
                Length = file.Length,
                Written = file.LastWriteTimeUtc.Ticks,
                Mode = file.UnixFileMode,
            };
    }

    /// <summary>Copies the access control list and the extended attributes. It is false if the new file could give other access.</summary>
    protected virtual bool TryCopyAttributes(string from, string to) => true;

    private static bool HoldsDescriptors(string folder) =>
        folder == "/dev/fd" || (folder.StartsWith("/proc/", StringComparison.Ordinal) && Path.GetFileName(folder) == "fd");

    private static string Steps(string rest) =>
        rest.Length == 0 ? "" : string.Join('/', Array.FindAll(rest.Split('/'), step => step is not ("" or ".")));

    // The system does not climb out of a folder that is not there.
    private static Location Missing(string given, string path, string rest) =>
        Array.IndexOf(rest.Split('/'), "..") >= 0
            ? throw new DirectoryNotFoundException($"Cannot open '{given}': the folder '{path}' does not exist.")
            : new Location(given, Path.Join(path, rest), FileStatus.Missing);

    private static Location OfDescriptor(string given, string path, FileStatus status) =>
        new(given, path, status with { Kind = FileKind.Stream })
        {
            Descriptor =
                Path.GetDirectoryName(path) is "/proc/self/fd" or "/proc/thread-self/fd" or "/dev/fd"
                && int.TryParse(Path.GetFileName(path), NumberStyles.None, CultureInfo.InvariantCulture, out int number)
                    ? number
                    : -1,
        };

    [LibraryImport(Libc, EntryPoint = "fchown")]
    private static partial int ChangeOwner(SafeFileHandle file, uint owner, uint group);
}
