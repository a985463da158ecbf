using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>Adds file IDs, owners, extended attributes and access control lists on macOS.</summary>
[SupportedOSPlatform("macos")]
internal sealed unsafe partial class MacPlatform : UnixPlatform
{
    private const int CurrentFolder = -2; // AT_FDCWD
    private const int NoFollow = 0x20; // AT_SYMLINK_NOFOLLOW
    private const uint CopyAccessList = 1; // COPYFILE_ACL
    private const uint CopyAttributes = 4; // COPYFILE_XATTR

    public override StringComparison PathComparison => StringComparison.OrdinalIgnoreCase;

    protected override FileStatus ReadStatus(string path, bool followLink, string displayPath)
    {
        Stat stat;
        int flags = followLink ? 0 : NoFollow;
        int result =
            RuntimeInformation.ProcessArchitecture == Architecture.X64
                ? FstatatInode64(CurrentFolder, path, &stat, flags)
                : Fstatat(CurrentFolder, path, &stat, flags);
        if (result != 0)
        {
            return InterpretStatError(Marshal.GetLastPInvokeError(), displayPath);
        }

        return FileStatus.FromUnixMode(stat.Mode) with
        {
            Device = stat.Device,
            FileId = stat.Inode,
            Length = stat.Length,
            LastWriteTime = (stat.ModifiedSeconds * 1_000_000_000) + stat.ModifiedNanoseconds,
            LinkCount = stat.LinkCount,
            Owner = stat.Owner,
            Group = stat.Group,
        };
    }

    protected override bool TryCopyAttributes(string source, string destination)
    {
        int error = SystemCalls.Invoke("copyfile", () => CopyFile(source, destination, state: 0, CopyAccessList | CopyAttributes));
        return SystemCalls.CheckOptionalCall(error);
    }

    [LibraryImport(Libc.Name, EntryPoint = "fstatat", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Fstatat(int folder, string path, Stat* stat, int flags);

    // On Intel processors, the symbol without the suffix fills in an older layout of the structure.
    [LibraryImport(Libc.Name, EntryPoint = "fstatat$INODE64", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int FstatatInode64(int folder, string path, Stat* stat, int flags);

    [LibraryImport(Libc.Name, EntryPoint = "copyfile", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int CopyFile(string source, string destination, nint state, uint flags);

    /// <summary>The needed fields of <c>struct stat</c>.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 144)]
    private struct Stat
    {
        [FieldOffset(0)]
        public uint Device;

        [FieldOffset(4)]
        public ushort Mode;

        [FieldOffset(6)]
        public ushort LinkCount;

        [FieldOffset(8)]
        public ulong Inode;

        [FieldOffset(16)]
        public uint Owner;

        [FieldOffset(20)]
        public uint Group;

        [FieldOffset(48)]
        public long ModifiedSeconds;

        [FieldOffset(56)]
        public long ModifiedNanoseconds;

        [FieldOffset(96)]
        public long Length;
    }
}
