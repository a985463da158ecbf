using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>The calls of every Unix whose errors the BCL hides or works round unsafely. Each gives its error number, or 0.</summary>
internal static partial class Libc
{
    public const string Name = "libc";

    /// <summary>In place of an owner or a group: leave it as it is.</summary>
    public const uint Unchanged = uint.MaxValue;

    private const int LockShared = 1;
    private const int LockExclusive = 2;
    private const int NoWaiting = 4;
    private const int ReadAndWrite = 2;
    private const int FullSync = 51;

    public static bool IsPresent => !OperatingSystem.IsWindows() && !OperatingSystem.IsBrowser() && !OperatingSystem.IsWasi();

    private static int CloseOnExec =>
        Errno.IsLinux ? 0x80000
        : OperatingSystem.IsFreeBSD() ? 0x100000
        : 0x1000000;

    /// <summary>Opens a file or a folder, and takes no lock on it.</summary>
    public static int Open(string path, FileAccess access, out SafeFileHandle file)
    {
        int descriptor = -1;
        int error = SystemCalls.Make("open", () =>
            descriptor = OpenCall(path, CloseOnExec | (access == FileAccess.Read ? 0 : ReadAndWrite))
        );
        file = new SafeFileHandle(descriptor, ownsHandle: error == 0);
        return error;
    }

    /// <summary>Opens a file whoever has locked it, or gives null and the error.</summary>
    public static DiskStream? TryOpenUnlocked(string path, string given, FileAccess access, out int error)
    {
        error = Open(path, access, out SafeFileHandle file);
        return error == 0 ? new DiskStream(new FileStream(file, access, bufferSize: 0), given) : null;
    }

    /// <summary>The descriptor is gone whatever the result, so the call is never repeated.</summary>
    public static int Close(SafeFileHandle file)
    {
        int descriptor = (int)file.DangerousGetHandle();
        file.SetHandleAsInvalid();
        int error = CloseCall(descriptor) == 0 ? 0 : Marshal.GetLastPInvokeError();
        return error != 0 ? error : SystemCalls.Intercept("close");
    }

    public static int Sync(SafeFileHandle file) => SystemCalls.Make("fsync", () => SyncCall(file));

    /// <summary>On macOS, empties the drive's own cache.</summary>
    public static int SyncDrive(SafeFileHandle file) => SystemCalls.Make("fcntl", () => ControlCall(file, FullSync));

    public static int Lock(SafeFileHandle file, bool isExclusive) =>
        SystemCalls.Make("flock", () => LockCall(file, NoWaiting | (isExclusive ? LockExclusive : LockShared)));

    public static int Rename(string from, string to) => SystemCalls.Make("rename", () => RenameCall(from, to));

    public static int Link(string from, string to) => SystemCalls.Make("link", () => LinkCall(from, to));

    public static int ChangeOwner(SafeFileHandle file, uint owner, uint group) =>
        SystemCalls.Make("fchown", () => OwnerCall(file, owner, group));

    public static int ChangeMode(SafeFileHandle file, UnixFileMode mode) => SystemCalls.Make("fchmod", () => ModeCall(file, (int)mode));

    // This and fcntl are variadic, which on Apple's processors is safe only without further arguments.
    [LibraryImport(Name, EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int OpenCall(string path, int flags);

    [LibraryImport(Name, EntryPoint = "fcntl", SetLastError = true)]
    private static partial int ControlCall(SafeFileHandle file, int command);

    [LibraryImport(Name, EntryPoint = "close", SetLastError = true)]
    private static partial int CloseCall(int descriptor);

    [LibraryImport(Name, EntryPoint = "fsync", SetLastError = true)]
    private static partial int SyncCall(SafeFileHandle file);

    [LibraryImport(Name, EntryPoint = "flock", SetLastError = true)]
    private static partial int LockCall(SafeFileHandle file, int operation);

    [LibraryImport(Name, EntryPoint = "rename", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RenameCall(string from, string to);

    [LibraryImport(Name, EntryPoint = "link", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int LinkCall(string from, string to);

    [LibraryImport(Name, EntryPoint = "fchown", SetLastError = true)]
    private static partial int OwnerCall(SafeFileHandle file, uint owner, uint group);

    [LibraryImport(Name, EntryPoint = "fchmod", SetLastError = true)]
    private static partial int ModeCall(SafeFileHandle file, int mode);
}
