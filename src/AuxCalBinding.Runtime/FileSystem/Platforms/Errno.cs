namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>The error numbers of Unix. Those above 34 differ between Linux, which Android follows, and the BSDs, which macOS follows.</summary>
internal static class Errno
{
    public const int NotPermitted = 1;
    public const int NoEntry = 2;
    public const int Interrupted = 4;
    public const int InputOutput = 5;
    public const int BadDescriptor = 9;
    public const int NoAccess = 13;
    public const int Busy = 16;
    public const int Exists = 17;
    public const int OtherDevice = 18;
    public const int NoFolder = 20;
    public const int Invalid = 22;
    public const int NoSpace = 28;
    public const int ReadOnly = 30;

    public static bool IsLinux => OperatingSystem.IsLinux() || OperatingSystem.IsAndroid();

    public static int WouldBlock => IsLinux ? 11 : 35;

    public static int NameTooLong => IsLinux ? 36 : 63;

    /// <summary>Whether the system does not offer the call, for this file at least.</summary>
    public static bool IsUnsupported(int error) => error == Invalid || (IsLinux ? error is 38 or 95 or 524 : error is 45 or 78 or 102);

    public static bool IsDenial(int error) => error is NotPermitted or NoAccess;

    /// <summary>Whether the disk is broken, full or shut, so that no other way of writing would be safer.</summary>
    public static bool IsOfABadDisk(int error) => error is InputOutput or NoSpace or ReadOnly || error == (IsLinux ? 122 : 69);
}
