using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>Resolves paths and reads the status of files through the Windows API.</summary>
[SupportedOSPlatform("windows")]
internal static unsafe partial class WindowsPathResolver
{
    private const string Kernel = "kernel32.dll";
    private const string DevicePrefix = @"\\.\";
    private const string LongPrefix = @"\\?\";
    private const string LongSharePrefix = @"\\?\UNC\";
    private const int LongestPath = 32768;
    private const uint OpenFoldersToo = 0x02000000;
    private const int AccessDenied = 5;
    private const int FileIdInfo = 18;
    private const int OnADisk = 1;
    private const int MostLooks = 20;

    // Windows itself takes ".." as text, before it follows any link.
    public static Location Resolve(string path, string? from, string given)
    {
        string full = Path.TrimEndingDirectorySeparator(from is null ? Path.GetFullPath(path) : Path.GetFullPath(path, from));
        if (full.StartsWith(DevicePrefix, StringComparison.Ordinal) && !full.Contains(':'))
        {
            return new Location(given, full, new FileStatus(FileKind.Stream));
        }

        // Windows follows the links by itself, so any of the folders above may hold one.
        List<string> above = [];
        for (string? folder = Path.GetDirectoryName(full); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            above.Add(folder);
        }

        string rest = "";
        for (int links = 0; ;)
        {
            if (Open(full, given) is { } found)
            {
                if (rest.Length == 0)
                {
                    return found with { LinkFolders = found.RealPath.Equals(full, StringComparison.OrdinalIgnoreCase) && links == 0 ? [] : above };
                }

                return found.Kind == FileKind.Folder
                    ? new Location(given, Path.Join(found.RealPath, rest), FileStatus.Missing)
                    : found with
                    {
                        Inside = rest.Replace('\\', '/'),
                    };
            }

            if (Path.GetDirectoryName(full) is not { } parent)
            {
                return new Location(given, Path.Join(full, rest), FileStatus.Missing);
            }

            if (Path.Exists(full) && new FileInfo(full).LinkTarget is { } dangling)
            {
                full = ++links > Platform.MostLinks ? throw Platform.Circular(given) : Path.GetFullPath(dangling, Open(parent, given)?.RealPath ?? parent);
            }
            else
            {
                (full, rest) = (parent, Path.Join(Path.GetFileName(full), rest));
            }
        }
    }

    public static FileStatus StatusAt(string path)
    {
        using SafeFileHandle? handle = OpenToLook(path, path);
        return handle is null ? FileStatus.Missing : StatusOf(handle, path);
    }

    /// <summary>Opens a file or a folder. The handle is invalid if that fails.</summary>
    public static SafeFileHandle OpenAny(string path, uint access)
    {
        string extended =
            path.StartsWith(LongPrefix, StringComparison.Ordinal) || path.StartsWith(DevicePrefix, StringComparison.Ordinal) ? path
            : path.StartsWith(@"\\", StringComparison.Ordinal) ? LongSharePrefix + path[2..]
            : LongPrefix + path;
        return CreateFile(extended, access, FileShare.ReadWrite | FileShare.Delete, 0, FileMode.Open, OpenFoldersToo, 0);
    }

    // While another writer replaces a file, it is missing or has its backup's name. So such an answer counts only if it lasts.
    private static Location? Open(string path, string given)
    {
        Location? found = OpenOnce(path, given);
        for (int look = 1; look < MostLooks && !HasName(found, path); look++)
        {
            bool wasReplaced = ReplacementGap.WaitOut(path);
            (Location? before, found) = (found, OpenOnce(path, given));
            if (!wasReplaced && found?.RealPath == before?.RealPath)
            {
                break;
            }
        }

        return found;
    }

    private static bool HasName(Location? found, string path) =>
        Path.GetFileName(path).Equals(Path.GetFileName(found?.RealPath), StringComparison.OrdinalIgnoreCase);

    private static Location? OpenOnce(string path, string given)
    {
        using SafeFileHandle? handle = OpenToLook(path, given);
        return handle is null ? null : new Location(given, FinalPath(handle) ?? path, StatusOf(handle, given));
    }

    private static SafeFileHandle? OpenToLook(string path, string given)
    {
        SafeFileHandle handle = OpenAny(path, access: 0);
        if (!handle.IsInvalid)
        {
            return handle;
        }

        int error = Marshal.GetLastPInvokeError();
        handle.Dispose();
        return error == AccessDenied ? throw Platform.Denied(given)
            : MeansMissing(error) ? null
            : throw Unanswered(error, given);
    }

    // No such file, folder, drive or share; no valid name; a file in place of a folder; a link that leads nowhere.
    private static bool MeansMissing(int error) => error is 2 or 3 or 15 or 21 or 53 or 67 or 123 or 161 or 206 or 267 or 1921;

    private static DiskException Unanswered(int error, string given) =>
        new($"Cannot open '{given}': {Marshal.GetPInvokeErrorMessage(error).TrimEnd().TrimEnd('.')}.", unchecked((int)0x80070000) | error);

    private static FileStatus StatusOf(SafeFileHandle handle, string given)
    {
        Information found;
        if (GetInformation(handle, &found) == 0)
        {
            int error = Marshal.GetLastPInvokeError();
            return GetFileType(handle) == OnADisk ? throw Unanswered(error, given) : new FileStatus(FileKind.Stream);
        }

        // On ReFS only the long ID is unique. FAT and older shares have none.
        LongId id;
        bool hasLongId = GetMoreInformation(handle, FileIdInfo, &id, sizeof(LongId)) != 0 && (id.Low | id.High) != 0;
        return new FileStatus(found.Attributes.HasFlag(FileAttributes.Directory) ? FileKind.Folder : FileKind.File)
        {
            Device = found.Volume,
            Number = hasLongId ? id.Low : ((ulong)found.NumberHigh << 32) | found.NumberLow,
            NumberHigh = hasLongId ? id.High : 0,
            Length = ((long)found.LengthHigh << 32) | found.LengthLow,
            Written = found.Written,
            Names = found.Names,
        };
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

    [LibraryImport(Kernel, EntryPoint = "GetFileInformationByHandle", SetLastError = true)]
    private static partial int GetInformation(SafeFileHandle file, Information* found);

    [LibraryImport(Kernel, EntryPoint = "GetFileInformationByHandleEx")]
    private static partial int GetMoreInformation(SafeFileHandle file, int kind, LongId* found, int room);

    [LibraryImport(Kernel)]
    private static partial int GetFileType(SafeFileHandle file);

    [LibraryImport(Kernel, EntryPoint = "GetFinalPathNameByHandleW", StringMarshalling = StringMarshalling.Utf16)]
    private static partial int GetFinalPath(SafeFileHandle file, [Out] char[] path, int room, uint flags);

    [StructLayout(LayoutKind.Sequential)]
    private struct LongId
    {
        public ulong Volume;
        public ulong Low;
        public ulong High;
    }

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
