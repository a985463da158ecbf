using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>Resolves paths and reads the status of files through the Windows API, for <see cref="WindowsPlatform"/>.</summary>
[SupportedOSPlatform("windows")]
internal static unsafe partial class WindowsPathResolver
{
    private const string Kernel32 = "kernel32.dll";
    private const string DevicePrefix = @"\\.\";
    private const string ExtendedPrefix = @"\\?\";
    private const string ExtendedUncPrefix = @"\\?\UNC\";
    private const int MaxPathLength = 32768;
    private const int MaxAttempts = 20;
    private const uint AllowFolders = 0x02000000; // FILE_FLAG_BACKUP_SEMANTICS
    private const int FileIdInfoClass = 18; // FileIdInfo
    private const int DiskFileType = 1; // FILE_TYPE_DISK
    private const int Win32HResultBase = unchecked((int)0x80070000);

    private enum Win32Error
    {
        FileNotFound = 2,
        PathNotFound = 3,
        AccessDenied = 5,
        InvalidDrive = 15,
        DriveNotReady = 21,
        NetworkPathNotFound = 53,
        ShareNotFound = 67,
        InvalidName = 123,
        InvalidPath = 161,
        NameTooLong = 206,
        NotADirectory = 267,
        CannotResolveLink = 1921,
    }

    /// <inheritdoc cref="Platform.Resolve"/>
    public static ResolvedPath Resolve(string path, string? baseFolder, string displayPath)
    {
        // GetFullPath is right here, since Windows itself removes ".." as text before it follows any link.
        string fullPath = baseFolder is null ? Path.GetFullPath(path) : Path.GetFullPath(path, baseFolder);
        fullPath = Path.TrimEndingDirectorySeparator(fullPath);
        if (fullPath.StartsWith(DevicePrefix, StringComparison.Ordinal) && !fullPath.Contains(':'))
        {
            return new ResolvedPath(displayPath, fullPath, new FileStatus(FileKind.Stream));
        }

        // Shorten the path until it names something that exists, and collect the removed segments.
        string prefix = fullPath;
        string remaining = "";
        int danglingLinks = 0;
        while (true)
        {
            if (FindExisting(prefix, displayPath) is { } existing)
            {
                if (remaining.Length == 0)
                {
                    // Windows follows links without saying where they are, so any folder above the path may hold one.
                    bool hasLinks = danglingLinks > 0 || !existing.RealPath.Equals(prefix, StringComparison.OrdinalIgnoreCase);
                    return existing with { LinkFolders = hasLinks ? GetAncestors(fullPath) : [] };
                }

                if (existing.Kind == FileKind.Folder)
                {
                    return new ResolvedPath(displayPath, Path.Join(existing.RealPath, remaining), FileStatus.Missing);
                }

                return existing with
                {
                    PathInArchive = remaining.Replace('\\', '/'),
                };
            }

            if (Path.GetDirectoryName(prefix) is not { } parent)
            {
                return new ResolvedPath(displayPath, Path.Join(prefix, remaining), FileStatus.Missing);
            }

            if (Path.Exists(prefix) && new FileInfo(prefix).LinkTarget is { } missingTarget)
            {
                danglingLinks++;
                if (danglingLinks > Platform.MaxLinks)
                {
                    throw Platform.CreateLinkLoopException(displayPath);
                }

                prefix = Path.GetFullPath(missingTarget, FindExisting(parent, displayPath)?.RealPath ?? parent);
            }
            else
            {
                remaining = Path.Join(Path.GetFileName(prefix), remaining);
                prefix = parent;
            }
        }
    }

    /// <inheritdoc cref="Platform.GetStatus"/>
    public static FileStatus GetStatus(string path)
    {
        using SafeFileHandle? handle = OpenForStatus(path, path);
        return handle is null ? FileStatus.Missing : ReadStatus(handle, path);
    }

    /// <summary>Opens a file or a folder, whatever the length of its path. The handle is invalid if that fails.</summary>
    public static SafeFileHandle OpenFileOrFolder(string path, uint access)
    {
        const FileShare ShareAll = FileShare.ReadWrite | FileShare.Delete;
        return CreateFile(ToExtendedPath(path), access, ShareAll, security: 0, FileMode.Open, AllowFolders, template: 0);
    }

    private static string ToExtendedPath(string path)
    {
        if (path.StartsWith(ExtendedPrefix, StringComparison.Ordinal) || path.StartsWith(DevicePrefix, StringComparison.Ordinal))
        {
            return path;
        }

        return path.StartsWith(@"\\", StringComparison.Ordinal) ? ExtendedUncPrefix + path[2..] : ExtendedPrefix + path;
    }

    private static List<string> GetAncestors(string path)
    {
        List<string> ancestors = [];
        for (string? folder = Path.GetDirectoryName(path); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            ancestors.Add(folder);
        }

        return ancestors;
    }

    // While another writer replaces a file, the file is briefly missing or has the name of its backup. So a result of "missing" or
    // "has another name" is accepted only when it occurs twice with no replacement in between.
    private static ResolvedPath? FindExisting(string path, string displayPath)
    {
        ResolvedPath? current = FindExistingOnce(path, displayPath);
        for (int attempt = 1; attempt < MaxAttempts && !HasSameFileName(current, path); attempt++)
        {
            bool wasReplaced = ReplacementMarker.WaitForReplacement(path);
            ResolvedPath? previous = current;
            current = FindExistingOnce(path, displayPath);
            if (!wasReplaced && current?.RealPath == previous?.RealPath)
            {
                break;
            }
        }

        return current;
    }

    private static bool HasSameFileName(ResolvedPath? resolved, string path) =>
        Path.GetFileName(path).Equals(Path.GetFileName(resolved?.RealPath), StringComparison.OrdinalIgnoreCase);

    private static ResolvedPath? FindExistingOnce(string path, string displayPath)
    {
        using SafeFileHandle? handle = OpenForStatus(path, displayPath);
        return handle is null ? null : new ResolvedPath(displayPath, GetRealPath(handle) ?? path, ReadStatus(handle, displayPath));
    }

    /// <summary>Opens a file or a folder without access to its content. Returns null if it does not exist.</summary>
    private static SafeFileHandle? OpenForStatus(string path, string displayPath)
    {
        SafeFileHandle handle = OpenFileOrFolder(path, access: 0);
        if (!handle.IsInvalid)
        {
            return handle;
        }

        int error = Marshal.GetLastPInvokeError();
        handle.Dispose();
        if ((Win32Error)error == Win32Error.AccessDenied)
        {
            throw Platform.CreateAccessDeniedException(displayPath);
        }

        if (!MeansMissing((Win32Error)error))
        {
            throw CreateDiskException(error, displayPath);
        }

        return null;
    }

    private static bool MeansMissing(Win32Error error) =>
        error
            is Win32Error.FileNotFound
                or Win32Error.PathNotFound
                or Win32Error.InvalidDrive
                or Win32Error.DriveNotReady
                or Win32Error.NetworkPathNotFound
                or Win32Error.ShareNotFound
                or Win32Error.InvalidName
                or Win32Error.InvalidPath
                or Win32Error.NameTooLong
                or Win32Error.NotADirectory
                or Win32Error.CannotResolveLink;

    private static DiskException CreateDiskException(int error, string displayPath)
    {
        string cause = Marshal.GetPInvokeErrorMessage(error).TrimEnd().TrimEnd('.');
        return new DiskException($"Cannot open '{displayPath}': {cause}.", Win32HResultBase | error);
    }

    private static FileStatus ReadStatus(SafeFileHandle handle, string displayPath)
    {
        ByHandleFileInformation information;
        if (GetFileInformationByHandle(handle, &information) == 0)
        {
            int error = Marshal.GetLastPInvokeError();
            if (GetFileType(handle) == DiskFileType)
            {
                throw CreateDiskException(error, displayPath);
            }

            return new FileStatus(FileKind.Stream);
        }

        // On ReFS only the 128-bit ID is unique. FAT and older network shares have only the 64-bit file index.
        FileIdInfo id;
        bool hasLongId = GetFileInformationByHandleEx(handle, FileIdInfoClass, &id, sizeof(FileIdInfo)) != 0 && (id.Low | id.High) != 0;
        return new FileStatus(information.Attributes.HasFlag(FileAttributes.Directory) ? FileKind.Folder : FileKind.File)
        {
            Device = information.VolumeSerialNumber,
            FileId = hasLongId ? id.Low : ((ulong)information.FileIndexHigh << 32) | information.FileIndexLow,
            FileIdHigh = hasLongId ? id.High : 0,
            Length = ((long)information.FileSizeHigh << 32) | information.FileSizeLow,
            LastWriteTime = information.LastWriteTime,
            LinkCount = information.NumberOfLinks,
        };
    }

    /// <summary>
    /// Returns the path of an open file with the stored case of each name, and without links or 8.3 names. Returns null if the
    /// file system's driver cannot tell it.
    /// </summary>
    private static string? GetRealPath(SafeFileHandle handle)
    {
        char[] buffer = new char[MaxPathLength];
        int length = GetFinalPathNameByHandle(handle, buffer, MaxPathLength, flags: 0);
        string path = length is > 0 and < MaxPathLength ? new string(buffer, 0, length) : "";
        if (path.StartsWith(ExtendedUncPrefix, StringComparison.Ordinal))
        {
            return @"\\" + path[ExtendedUncPrefix.Length..];
        }

        return path.StartsWith(ExtendedPrefix, StringComparison.Ordinal) ? path[ExtendedPrefix.Length..] : null;
    }

    [LibraryImport(Kernel32, EntryPoint = "CreateFileW", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    private static partial SafeFileHandle CreateFile(
        string path,
        uint access,
        FileShare share,
        nint security,
        FileMode mode,
        uint flags,
        nint template
    );

    [LibraryImport(Kernel32, SetLastError = true)]
    private static partial int GetFileInformationByHandle(SafeFileHandle file, ByHandleFileInformation* information);

    [LibraryImport(Kernel32)]
    private static partial int GetFileInformationByHandleEx(SafeFileHandle file, int informationClass, FileIdInfo* information, int size);

    [LibraryImport(Kernel32)]
    private static partial int GetFileType(SafeFileHandle file);

    [LibraryImport(Kernel32, EntryPoint = "GetFinalPathNameByHandleW", StringMarshalling = StringMarshalling.Utf16)]
    private static partial int GetFinalPathNameByHandle(SafeFileHandle file, [Out] char[] path, int capacity, uint flags);

    /// <summary>The <c>FILE_ID_INFO</c> structure.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct FileIdInfo
    {
        public ulong VolumeSerialNumber;
        public ulong Low;
        public ulong High;
    }

    /// <summary>The <c>BY_HANDLE_FILE_INFORMATION</c> structure.</summary>
    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private struct ByHandleFileInformation
    {
        public FileAttributes Attributes;
        public long CreationTime;
        public long LastAccessTime;
        public long LastWriteTime;
        public uint VolumeSerialNumber;
        public uint FileSizeHigh;
        public uint FileSizeLow;
        public uint NumberOfLinks;
        public uint FileIndexHigh;
        public uint FileIndexLow;
    }
}
