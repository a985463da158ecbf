namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>The error numbers of Unix. Those above 34, and EWOULDBLOCK, differ between Linux or Android and the BSDs or macOS.</summary>
internal static class Errno
{
    public const int NotPermitted = 1; // EPERM
    public const int NoSuchFile = 2; // ENOENT
    public const int Interrupted = 4; // EINTR
    public const int InputOutput = 5; // EIO
    public const int BadDescriptor = 9; // EBADF
    public const int AccessDenied = 13; // EACCES
    public const int Busy = 16; // EBUSY
    public const int AlreadyExists = 17; // EEXIST
    public const int CrossDevice = 18; // EXDEV
    public const int NotADirectory = 20; // ENOTDIR
    public const int InvalidArgument = 22; // EINVAL
    public const int NoSpace = 28; // ENOSPC
    public const int ReadOnlyFileSystem = 30; // EROFS

    public static bool IsLinux => OperatingSystem.IsLinux() || OperatingSystem.IsAndroid();

    public static int WouldBlock => IsLinux ? 11 : 35; // EWOULDBLOCK

    public static int NameTooLong => IsLinux ? 36 : 63; // ENAMETOOLONG

    private static int QuotaExceeded => IsLinux ? 122 : 69; // EDQUOT

    /// <summary>Whether the error means that the system does not support the call, at least for this file.</summary>
    public static bool IsUnsupported(int error)
    {
        if (error == InvalidArgument)
        {
            return true;
        }

        // Linux has ENOSYS, EOPNOTSUPP and the kernel's own ENOTSUPP. The BSDs have ENOTSUP, ENOSYS and EOPNOTSUPP.
        return IsLinux ? error is 38 or 95 or 524 : error is 45 or 78 or 102;
    }

    public static bool IsPermissionError(int error) => error is NotPermitted or AccessDenied;

    /// <summary>Whether the disk is broken, full or read-only, so that no other way of writing would be safer.</summary>
    public static bool IsDiskFailure(int error) => error is InputOutput or NoSpace or ReadOnlyFileSystem || error == QuotaExceeded;
}
