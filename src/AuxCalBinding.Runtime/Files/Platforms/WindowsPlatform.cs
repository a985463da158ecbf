using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace AuxCalBinding.Runtime;

[SupportedOSPlatform("windows")]
internal sealed unsafe partial class WindowsPlatform : Platform
{
    private const string Kernel = "kernel32.dll";
    private const string DevicePrefix = @"\\.\";
    private const string LongPrefix = @"\\?\";
    private const string LongSharePrefix = @"\\?\UNC\";
    private const int LongestPath = 32768;
    private const uint OpenFoldersToo = 0x02000000;
    private const int AccessDenied = 5;

    public override StringComparison NameComparison => StringComparison.OrdinalIgnoreCase;

    // Windows itself takes ".." as text, before it follows any link.
    public override Location Resolve(string path, string? from, string given)
    {
        string full = Path.TrimEndingDirectorySeparator(from is null ? Path.GetFullPath(path) : Path.GetFullPath(path, from));
        if (full.StartsWith(DevicePrefix, StringComparison.Ordinal) && !full.Contains(':'))
        {
            return new Location(given, full, new FileStatus(FileKind.Stream));
        }

        string rest = "";
        for (int links = 0; ;)
        {
            if (Open(full, given) is { } found)
            {
                return rest.Length == 0 ? found
                    : found.Kind == FileKind.Folder ? new Location(given, Path.Join(found.RealPath, rest), FileStatus.Missing)
                    : found with { Inside = rest.Replace('\\', '/') };
            }

            if (Path.GetDirectoryName(full) is not { } parent)
            {
                return new Location(given, Path.Join(full, rest), FileStatus.Missing);
            }

            if (Path.Exists(full) && new FileInfo(full).LinkTarget is { } dangling)
            {
                full = ++links > MostLinks ? throw Circular(given) : Path.GetFullPath(dangling, Open(parent, given)?.RealPath ?? parent);
            }
            else
            {
                (full, rest) = (parent, Path.Join(Path.GetFileName(full), rest));
            }
        }
    }

    // ReplaceFile carries the access list, the attributes and the named streams over.
    public override bool TryInherit(Location old, string path, SafeFileHandle file) => true;

    private static Location? Open(string path, string given)
    {
        string extended =
            path.StartsWith(LongPrefix, StringComparison.Ordinal) || path.StartsWith(DevicePrefix, StringComparison.Ordinal) ? path
            : path.StartsWith(@"\\", StringComparison.Ordinal) ? LongSharePrefix + path[2..]
            : LongPrefix + path;
        using SafeFileHandle handle = CreateFile(extended, 0, FileShare.ReadWrite | FileShare.Delete, 0, FileMode.Open, OpenFoldersToo, 0);
        if (handle.IsInvalid)
        {
            return Marshal.GetLastPInvokeError() == AccessDenied ? throw Denied(given) : null;
        }

        Information found;
        FileStatus status =
            GetInformation(handle, &found) == 0
                ? new FileStatus(FileKind.Stream)
                : new FileStatus(found.Attributes.HasFlag(FileAttributes.Directory) ? FileKind.Folder : FileKind.File)
                {
                    Device = found.Volume,
                    Number = ((ulong)found.NumberHigh << 32) | found.NumberLow,
                    Length = ((long)found.LengthHigh << 32) | found.LengthLow,
                    Written = found.Written,
                    Names = found.Names,
                };
        return new Location(given, FinalPath(handle) ?? path, status);
    }

    // It has the stored case of each name, and no link or short name. Some drivers cannot give it.
    private static string? FinalPath(SafeFileHandle handle)
    {
        char[] buffer = new char[LongestPath];
        int length = GetFinalPath(handle, buffer, LongestPath, 0);
        string path = length is > 0 and < LongestPath ? new string(buffer, 0, length) : "";
        return path.StartsWith(LongSharePrefix, StringComparison.Ordinal) ? @"\\" + path[LongSharePrefix.Length..]
            : path.StartsWith(LongPrefix, StringComparison.Ordinal) ? path[LongPrefix.Length..]
            : null;
    }

    [LibraryImport(Kernel, EntryPoint = "CreateFileW", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    private static partial SafeFileHandle CreateFile(
        string path,
        uint access,
        FileShare share,
        nint security,
        FileMode mode,
        uint flags,
        nint template
    );

    [LibraryImport(Kernel, EntryPoint = "GetFileInformationByHandle")]
    private static partial int GetInformation(SafeFileHandle file, Information* found);

    [LibraryImport(Kernel, EntryPoint = "GetFinalPathNameByHandleW", StringMarshalling = StringMarshalling.Utf16)]
    private static partial int GetFinalPath(SafeFileHandle file, [Out] char[] path, int room, uint flags);

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private struct Information
    {
        public FileAttributes Attributes;
        public long Created;
        public long Read;
        public long Written;
        public uint Volume;
        public uint LengthHigh;
        public uint LengthLow;
        public uint Names;
        public uint NumberHigh;
        public uint NumberLow;
    }
}
