using System.Globalization;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>Unix paths through the BCL alone, as in a browser. It knows no file's number or owner.</summary>
[UnsupportedOSPlatform("windows")]
internal class ManagedPlatform : Platform
{
    public override StringComparison NameComparison => StringComparison.Ordinal;

    // The BCL takes ".." and a link's target as text, which leads elsewhere if a folder on the way is a link.
    public sealed override Location Resolve(string path, string? from, string given)
    {
        string real = path.StartsWith('/') ? "/" : from ?? Directory.GetCurrentDirectory();
        string rest = path.Contains('\0') ? throw new ArgumentException("A path cannot hold a null character.", nameof(path)) : path;
        if (from is null && UnixNames.IsDoubtful(real))
        {
            (real, rest) = ("/", $"{real}/{rest}");
        }

        string[] linkFolders = [];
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
            if (UnixNames.IsDoubtful(step))
            {
                UnixNames.EnsureMeant(real, step, status, given);
            }

            switch (status.Kind)
            {
                case FileKind.Folder:
                    real = next;
                    break;
                case FileKind.Link:
                    string target = ++links > MostLinks ? throw Circular(given) : new FileInfo(next).LinkTarget ?? step;
                    linkFolders = [.. linkFolders, real];
                    real = target.StartsWith('/') ? "/" : real;
                    rest = $"{target}/{rest}";
                    break;
                case FileKind.Missing:
                    return Missing(given, next, Steps(rest)) with { LinkFolders = linkFolders };
                default:
                    return HoldsDescriptors(real)
                        ? OfDescriptor(given, next, status)
                        : new Location(given, next, status, Steps(rest)) { LinkFolders = linkFolders };
            }
        }

        return new Location(given, real, StatusOf(real, followsLink: true, given));
    }

    public sealed override FileStatus StatusAt(string path) => StatusOf(path, followsLink: false, path);

    public override bool TryInherit(Location old, DiskStream file) => false;

    protected static FileStatus OfError(int error, string given) =>
        error switch
        {
            Errno.NoEntry or Errno.NoFolder => FileStatus.Missing,
            Errno.NoAccess or Errno.NotPermitted => throw Denied(given),
            _ => throw new DiskException($"Cannot open '{given}': {Marshal.GetPInvokeErrorMessage(error)}.", error),
        };

    // The BCL cannot tell a device from an empty file, which has nothing to lose by being written to.
    protected virtual FileStatus StatusOf(string path, bool followsLink, string given)
    {
        // Exists would be false for any error, where Attributes throws for all but a missing file.
        var file = new FileInfo(path);
        return (int)file.Attributes == -1 ? FileStatus.Missing
            : !followsLink && file.Attributes.HasFlag(FileAttributes.ReparsePoint) ? new FileStatus(FileKind.Link)
            : file.Attributes.HasFlag(FileAttributes.Directory) ? new FileStatus(FileKind.Folder)
            : new FileStatus(file.Length == 0 ? FileKind.Stream : FileKind.File)
            {
                Length = file.Length,
                Written = file.LastWriteTimeUtc.Ticks,
                Mode = file.UnixFileMode,
            };
    }

    private static bool HoldsDescriptors(string folder) =>
        folder == "/dev/fd" || (folder.StartsWith("/proc/", StringComparison.Ordinal) && Path.GetFileName(folder) == "fd");

    private static string Steps(string rest) =>
        rest.Length == 0 ? "" : string.Join('/', Array.FindAll(rest.Split('/'), step => step is not ("" or ".")));

    // The system does not climb out of a folder that is not there.
    private static Location Missing(string given, string path, string rest) =>
        Array.IndexOf(rest.Split('/'), "..") >= 0
            ? throw new DirectoryNotFoundException($"Cannot open '{given}': the folder '{path}' does not exist.")
        : UnixNames.IsDoubtful(rest) ? throw UnixNames.Refusal(rest, given)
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
}
