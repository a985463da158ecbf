using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>
/// Calls to the C library of any Unix, for the operations whose errors the BCL hides or works around unsafely. A method that
/// returns an integer returns the call's error number, or 0 on success.
/// </summary>
internal static partial class Libc
{
    public const string Name = "libc";

    /// <summary>Passed to <see cref="ChangeOwner"/> as the owner or the group, to leave that one as it is.</summary>
    public const uint UnchangedId = uint.MaxValue;

    private const int LockShared = 1; // LOCK_SH
    private const int LockExclusive = 2; // LOCK_EX
    private const int LockNonBlocking = 4; // LOCK_NB
    private const int OpenReadOnly = 0; // O_RDONLY
    private const int OpenReadWrite = 2; // O_RDWR
    private const int FullSyncCommand = 51; // F_FULLFSYNC

    public static bool IsAvailable => !OperatingSystem.IsWindows() && !OperatingSystem.IsBrowser() && !OperatingSystem.IsWasi();

    // O_CLOEXEC
    private static int OpenCloseOnExec =>
        Errno.IsLinux ? 0x80000
        : OperatingSystem.IsFreeBSD() ? 0x100000
        : 0x1000000;

    /// <summary>Opens a file or a folder. Unlike the BCL, it takes no lock.</summary>
    public static int Open(string path, FileAccess access, out SafeFileHandle file)
    {
        int flags = OpenCloseOnExec | (access == FileAccess.Read ? OpenReadOnly : OpenReadWrite);
        int descriptor = -1;
        int error = SystemCalls.Invoke("open", () => descriptor = NativeOpen(path, flags));
        file = new SafeFileHandle(descriptor, ownsHandle: error == 0);
        return error;
    }

    /// <summary>Opens a file as a stream, even if another program has locked it. Returns null on an error.</summary>
    public static DiskStream? TryOpenUnlocked(string path, string displayPath, FileAccess access, out int error)
    {
        error = Open(path, access, out SafeFileHandle file);
        return error == 0 ? new DiskStream(new FileStream(file, access, bufferSize: 0), displayPath) : null;
    }

    /// <summary>Closes a file. The descriptor is released even on an error, so an interrupted call is not repeated.</summary>
    public static int Close(SafeFileHandle file)
    {
        int descriptor = (int)file.DangerousGetHandle();
        file.SetHandleAsInvalid();
        if (NativeClose(descriptor) != 0)
        {
            return Marshal.GetLastPInvokeError();
        }

        return SystemCalls.GetInjectedError("close");
    }

    public static int Sync(SafeFileHandle file) => SystemCalls.Invoke("fsync", () => NativeFsync(file));

    /// <summary>Empties the drive's own cache. This exists only on macOS.</summary>
    public static int FullSync(SafeFileHandle file) => SystemCalls.Invoke("fcntl", () => NativeFcntl(file, FullSyncCommand));

    /// <summary>Takes an advisory lock without waiting. The error is <see cref="Errno.WouldBlock"/> if another lock prevents it.</summary>
    public static int Lock(SafeFileHandle file, bool isExclusive) =>
        SystemCalls.Invoke("flock", () => NativeFlock(file, LockNonBlocking | (isExclusive ? LockExclusive : LockShared)));

    public static int Rename(string source, string destination) => SystemCalls.Invoke("rename", () => NativeRename(source, destination));

    /// <summary>Creates a hard link.</summary>
    public static int Link(string existingPath, string newPath) => SystemCalls.Invoke("link", () => NativeLink(existingPath, newPath));

    public static int ChangeOwner(SafeFileHandle file, uint owner, uint group) =>
        SystemCalls.Invoke("fchown", () => NativeFchown(file, owner, group));

    public static int ChangeMode(SafeFileHandle file, UnixFileMode mode) =>
        SystemCalls.Invoke("fchmod", () => NativeFchmod(file, (int)mode));

    // open and fcntl are variadic. On Apple's processors they can be called like this only without their optional arguments.
    [LibraryImport(Name, EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int NativeOpen(string path, int flags);

    [LibraryImport(Name, EntryPoint = "fcntl", SetLastError = true)]
    private static partial int NativeFcntl(SafeFileHandle file, int command);

    [LibraryImport(Name, EntryPoint = "close", SetLastError = true)]
    private static partial int NativeClose(int descriptor);

    [LibraryImport(Name, EntryPoint = "fsync", SetLastError = true)]
    private static partial int NativeFsync(SafeFileHandle file);

    [LibraryImport(Name, EntryPoint = "flock", SetLastError = true)]
    private static partial int NativeFlock(SafeFileHandle file, int operation);

    [LibraryImport(Name, EntryPoint = "rename", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int NativeRename(string source, string destination);

    [LibraryImport(Name, EntryPoint = "link", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int NativeLink(string existingPath, string newPath);

    [LibraryImport(Name, EntryPoint = "fchown", SetLastError = true)]
    private static partial int NativeFchown(SafeFileHandle file, uint owner, uint group);

    [LibraryImport(Name, EntryPoint = "fchmod", SetLastError = true)]
    private static partial int NativeFchmod(SafeFileHandle file, int mode);
}
